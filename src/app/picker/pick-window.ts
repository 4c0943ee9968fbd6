import Gtk from 'gi://Gtk?version=3.0';

import type { LiveCatalog } from '../../core/query/catalog.js';
import { Picker } from '../../gtk3/picker.js';
import type { Invocation } from '../command/command-line.js';
import { LoadingBar } from '../loading-bar.js';

export { openDisplay } from '../display.js';

/** The library's dialog, with a bar for the progress of the load. */
export function createPicker(
  { text, title, match, order, limit, allowNew }: Invocation,
  catalog: LiveCatalog,
): { picker: Picker; bar: LoadingBar } {
  const picker = new Picker({ catalog, text, title, match, order, maxRows: limit, allowNew });
  const progress = new Gtk.ProgressBar({ valign: Gtk.Align.CENTER });
  picker.statusBar.add(progress);
  const bar = new LoadingBar(progress);
  bar.start();
  return { picker, bar };
}
