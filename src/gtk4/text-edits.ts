import Gtk from 'gi://Gtk?version=4.0';

import { commonPrefix, countCharacters } from '../core/text.js';
import { promised } from '../glib/async.js';
import type { Selection } from '../glib/entry/text-watch.js';

/** Through the buffer, since the widget's own methods wipe its undo history. */
export function replaceText(text: Gtk.Text, replacement: string): void {
  const { buffer } = text;
  const kept = commonPrefix(text.text, replacement);
  const start = countCharacters(kept);
  if (buffer.length > start) buffer.delete_text(start, -1);
  if (replacement !== kept) buffer.insert_text(start, replacement.slice(kept.length), -1);
}

export function readSelection(text: Gtk.Widget, selection: Selection): Promise<unknown> {
  const clipboard = selection === 'primary' ? text.get_primary_clipboard() : text.get_clipboard();
  return promised(
    (done) => clipboard.read_text_async(null, done),
    (result) => clipboard.read_text_finish(result),
  );
}

export function inputMethodOf(text: Gtk.Widget): Gtk.IMContext | null {
  const controllers = text.observe_controllers();
  for (let at = 0; at < controllers.get_n_items(); at++) {
    const controller = controllers.get_item(at);
    const context = controller instanceof Gtk.EventControllerKey && controller.get_im_context();
    if (context) return context;
  }
  return null;
}
