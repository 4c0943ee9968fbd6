import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import { keyPressOf, type KeyPress } from '../glib/entry/keys.js';

/** GJS passes the whole event, where the types promise its key part. */
export function readKey(
  keyEvent: Gdk.EventKey | Gdk.Event,
  isListInline = false,
): KeyPress & { event: Gdk.Event } {
  const event = keyEvent as Gdk.Event;
  const modifiers = event.get_state()[1] & Gtk.accelerator_get_default_mod_mask();
  return { event, ...keyPressOf(Gdk.keyval_name(event.get_keyval()[1]), modifiers, isListInline) };
}
