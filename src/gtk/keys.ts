import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import type { Key } from '../core/entry-state.js';

const PLAIN_KEYS: Partial<Record<string, Key>> = {
  Tab: 'tab',
  Return: 'enter',
  Enter: 'enter',
  Escape: 'escape',
  Up: 'up',
  Down: 'down',
  Page_Up: 'page-up',
  Page_Down: 'page-down',
  Prior: 'page-up',
  Next: 'page-down',
};

export interface KeyPress {
  readonly event: Gdk.Event;
  readonly key: Key;
  /** Whether the window, not the entry, may have a use for it. */
  readonly isShortcut: boolean;
}

/** GJS passes the whole event, where the types promise its key part. */
export function readKey(keyEvent: Gdk.EventKey): KeyPress {
  const event = keyEvent as unknown as Gdk.Event;
  const name = (Gdk.keyval_name(event.get_keyval()[1]) ?? '').replace(/^(KP|ISO)_/, '');
  const modifiers = event.get_state()[1] & Gtk.accelerator_get_default_mod_mask();
  const [CONTROL_MASK, SHIFT_MASK]: number[] = [
    Gdk.ModifierType.CONTROL_MASK,
    Gdk.ModifierType.SHIFT_MASK,
  ];
  const isModifier = /_[LR]$|^Level\d/.test(name);
  const isShortcut = !isModifier && ((modifiers & ~SHIFT_MASK) !== 0 || /^F\d+$/.test(name));

  let key = PLAIN_KEYS[name] ?? 'other';
  if (name === 'Left_Tab' || (name === 'Tab' && modifiers === SHIFT_MASK)) key = 'back-tab';
  if (isShortcut && key !== 'enter')
    key = name === 'space' && modifiers === CONTROL_MASK ? 'open' : 'other';
  return { event, key, isShortcut };
}
