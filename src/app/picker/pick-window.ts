import Gtk from 'gi://Gtk?version=3.0';

import type { LiveCatalog } from '../../core/query/catalog.js';
import { Picker } from '../../gtk3/picker.js';
import { Banner } from '../banner.js';
import type { Invocation } from '../command/command-line.js';
import { showPicker } from '../desktop.js';
import { LoadingBar } from '../loading-bar.js';

export { openDisplay } from '../display.js';

/** The library's dialog, with a bar for the progress of the load and one for its warnings. */
export class PickWindow {
  readonly picker: Picker;
  readonly bar: LoadingBar;
  private banner: Banner | undefined;

  constructor({ text, title, match, order, limit, allowNew }: Invocation, catalog: LiveCatalog) {
    this.picker = new Picker({ catalog, text, title, match, order, maxRows: limit, allowNew });
    showPicker(this.picker);
    const progress = new Gtk.ProgressBar({ valign: Gtk.Align.CENTER });
    this.picker.statusBar.add(progress);
    this.bar = new LoadingBar(progress);
    this.bar.start();
  }

  warn(message: string): void {
    const { controller, window } = this.picker;
    if (!controller.isAttached) return;
    if (!this.banner) (window.get_child() as Gtk.Box).add((this.banner = new Banner()).widget);
    this.banner.show(message);
  }
}
