import Gdk from 'gi://Gdk?version=3.0';
import type Gtk from 'gi://Gtk?version=3.0';

import type { Selection } from '../binding/text-watch.js';

export function readSelection(widget: Gtk.Widget, selection: Selection): Promise<unknown> {
  const clipboard = widget.get_clipboard(Gdk.Atom.intern(selection.toUpperCase(), false));
  return new Promise((resolve) => clipboard.request_text(resolve));
}

/** Selects from `start` to the end, and leaves the primary selection to whoever has it. */
export function selectTail(entry: Gtk.Entry, start: number): void {
  const isRealized = entry.get_realized();
  entry.freeze_notify();
  entry.set_position(-1);
  // GTK claims the primary selection for a realized entry alone. No handler runs in between.
  entry.set_realized(false);
  entry.select_region(start, -1);
  entry.set_realized(isRealized);
  entry.thaw_notify();
}
