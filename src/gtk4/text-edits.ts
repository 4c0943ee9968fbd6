import Gtk from 'gi://Gtk?version=4.0';

import { commonPrefix, countCharacters } from '../core/text.js';

/** Through the buffer, since the widget's own methods wipe its undo history. */
export function replaceText(text: Gtk.Text, replacement: string): void {
  const { buffer } = text;
  const kept = commonPrefix(text.text, replacement);
  const start = countCharacters(kept);
  // Deleting a part of a selection would take the primary selection.
  text.set_position(-1);
  if (buffer.length > start) buffer.delete_text(start, -1);
  if (replacement !== kept) buffer.insert_text(start, replacement.slice(kept.length), -1);
  text.set_position(-1);
}

/** Selects from `start` to the end, and leaves the primary selection to whoever has it. */
export function selectTail(text: Gtk.Text, start: number): void {
  if (!text.get_mapped()) {
    text.select_region(start, -1);
    return;
  }
  // GTK claims the primary selection for a realized text alone. These four methods of the base
  // class change that state with no signal, and leave the input method as it is.
  const base = Gtk.Widget.prototype;
  text.freeze_notify();
  base.vfunc_unmap.call(text);
  base.vfunc_unrealize.call(text);
  text.select_region(start, -1);
  base.vfunc_realize.call(text);
  base.vfunc_map.call(text);
  text.thaw_notify();
  // Has it do what it skips while unrealized: scroll, stop the cursor's blinking, and draw.
  text.set_attributes(text.get_attributes());
}

export function inputMethodOf(text: Gtk.Text): Gtk.IMContext | null {
  const controllers = text.observe_controllers();
  for (let at = 0; at < controllers.get_n_items(); at++) {
    const controller = controllers.get_item(at);
    const context = controller instanceof Gtk.EventControllerKey && controller.get_im_context();
    if (context) return context;
  }
  return null;
}
