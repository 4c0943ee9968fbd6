import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import { PAGE } from '../../core/entry/highlight.js';
import { readKey } from '../../gtk3/keys.js';

/** What one of dmenu's keys does. Any other key is the entry's. */
export type MenuKey =
  | { readonly kind: 'move'; readonly by: number }
  | { readonly kind: 'print'; readonly isText: boolean; readonly goesOn: boolean }
  | { readonly kind: 'erase'; readonly unit: Gtk.DeleteType; readonly by: number }
  | { readonly kind: 'copy' | 'cancel' };

const { CHARS, WORD_ENDS, PARAGRAPH_ENDS } = Gtk.DeleteType;

const PLAIN: Partial<Record<string, MenuKey>> = {
  up: { kind: 'move', by: -1 },
  down: { kind: 'move', by: 1 },
  'page-up': { kind: 'move', by: -PAGE },
  'page-down': { kind: 'move', by: PAGE },
  tab: { kind: 'copy' },
  escape: { kind: 'cancel' },
};

const WITH_CONTROL: Partial<Record<string, MenuKey>> = {
  c: PLAIN.escape,
  g: PLAIN.escape,
  bracketleft: PLAIN.escape,
  i: PLAIN.tab,
  h: { kind: 'erase', unit: CHARS, by: -1 },
  w: { kind: 'erase', unit: WORD_ENDS, by: -1 },
  u: { kind: 'erase', unit: PARAGRAPH_ENDS, by: -1 },
  k: { kind: 'erase', unit: PARAGRAPH_ENDS, by: 1 },
};

export function menuKeyOf(keyEvent: Gdk.EventKey): MenuKey | null {
  const { event, key } = readKey(keyEvent, { isListInline: true, hasAltDown: true });
  const [, state] = event.get_state();
  const isText = (state & Gdk.ModifierType.SHIFT_MASK) !== 0;
  const hasControl = (state & Gdk.ModifierType.CONTROL_MASK) !== 0;
  const name = Gdk.keyval_name(Gdk.keyval_to_lower(event.get_keyval()[1])) ?? '';
  if (key === 'enter') return { kind: 'print', isText, goesOn: hasControl };
  if (hasControl && ['j', 'm'].includes(name)) return { kind: 'print', isText, goesOn: false };
  return PLAIN[key] ?? (hasControl ? WITH_CONTROL[name] : null) ?? null;
}
