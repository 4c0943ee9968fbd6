import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import type { Controller } from '../glib/entry/controller.js';
import { keyPressOf, type KeyContext, type KeyPress } from '../glib/entry/keys.js';

/** GJS passes the whole event, where the types promise its key part. */
export function readKey(
  keyEvent: Gdk.EventKey | Gdk.Event,
  context?: KeyContext,
): KeyPress & { event: Gdk.Event } {
  const event = keyEvent as Gdk.Event;
  const modifiers = event.get_state()[1] & Gtk.accelerator_get_default_mod_mask();
  const name = Gdk.keyval_name(event.get_keyval()[1]);
  const isControl = (letter: string): boolean => isKeyOf(letter, event);
  return { event, ...keyPressOf({ name, modifiers, isControl }, context) };
}

/** Returns false if the key is the widget's own. One that has to wait comes again, as an event. */
export function pressKey(controller: Controller, keyEvent: Gdk.EventKey): boolean {
  const { event, key } = readKey(keyEvent, controller.keyContext);
  const copy = event.copy();
  return controller.press(key, () => {
    Gtk.main_do_event(copy);
    controller.sync();
  });
}

/** Whether a key types the letter or, in a layout that lacks it, is that letter's key in another. */
export function isKeyOf(letter: string, event: Gdk.Event): boolean {
  if (Gdk.keyval_name(event.get_keyval()[1])?.toLowerCase() === letter) return true;
  const keymap = Gdk.Keymap.get_for_display(event.get_screen().get_display());
  const [, keys] = keymap.get_entries_for_keyval(Gdk.keyval_from_name(letter));
  const [, keycode] = event.get_keycode();
  // GJS cannot read an event's layout, but X and Wayland also give it in bits 13 and 14 of the state.
  const layout = (event.get_state()[1] >> 13) & 3;
  return keys.some((key) => key.keycode === keycode) && keys.every(({ group }) => group !== layout);
}
