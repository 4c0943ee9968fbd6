import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import type { Key } from '../core/entry/widget.js';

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
  Left_Tab: 'dismiss',
  Left: 'dismiss',
  Right: 'dismiss',
};

/** In an entry with a popup, these are the host's. */
const INLINE_CONTROL_KEYS: Partial<Record<string, Key>> = { n: 'down', p: 'up' };

export interface KeyPress {
  readonly event: Gdk.Event;
  readonly key: Key;
  /** Whether an open list gets it ahead of the window's accelerators. */
  readonly isForList: boolean;
}

/** GJS passes the whole event, where the types promise its key part. */
export function readKey(keyEvent: Gdk.EventKey | Gdk.Event, isListInline = false): KeyPress {
  const event = keyEvent as Gdk.Event;
  const name = (Gdk.keyval_name(event.get_keyval()[1]) ?? '').replace(/^(KP|ISO)_/, '');
  const modifiers = event.get_state()[1] & Gtk.accelerator_get_default_mod_mask();
  const [CONTROL_MASK, SHIFT_MASK]: number[] = [
    Gdk.ModifierType.CONTROL_MASK,
    Gdk.ModifierType.SHIFT_MASK,
  ];

  let key = PLAIN_KEYS[name] ?? 'other';
  if (name === 'Tab' && modifiers === SHIFT_MASK) key = 'dismiss';
  if ((modifiers & ~SHIFT_MASK) !== 0 && key !== 'enter')
    key = name === 'space' && modifiers === CONTROL_MASK ? 'open' : 'other';
  if (isListInline && modifiers === CONTROL_MASK)
    key = INLINE_CONTROL_KEYS[name.toLowerCase()] ?? key;
  return { event, key, isForList: key !== 'other' && modifiers === 0 };
}
