import Gtk from 'gi://Gtk?version=3.0';

import type { Picked } from '../../core/item.js';
import type { SourcedItem } from '../../core/origin.js';
import { Picker } from '../../gtk3/picker.js';
import type { StoreSet } from '../../stores/store-set.js';
import { Banner } from '../banner.js';
import type { Invocation } from '../command/command-line.js';
import { ContentRows } from '../content-rows.js';
import { showPicker } from '../desktop.js';
import { ListedNotes } from '../listed-notes.js';
import { LoadingBar } from '../loading-bar.js';
import { Marking } from './marking.js';
import { Marks } from './marks.js';
import type { PreviewPane } from './preview-pane.js';

export { openDisplay } from '../display.js';

/** The library's dialog, with a bar for the progress of the load and one for its warnings. */
export class PickWindow {
  readonly picker: Picker;
  readonly bar: LoadingBar;
  /** The objects to print, or none if the person has cancelled. */
  readonly result: Promise<readonly (Picked & SourcedItem)[]>;
  private banner: Banner | undefined;

  constructor(invocation: Invocation, stores: StoreSet, pane: PreviewPane | null) {
    const { text, title, match, order, limit: maxRows, allowNew, highlightFirst } = invocation;
    const { catalog } = stores;
    const options = { catalog, text, title, match, order, maxRows, allowNew, highlightFirst };
    const update = (): void => this.updateRows();
    const notes = new ListedNotes(stores, update);
    const content = invocation.matchesContent ? new ContentRows(stores, order, update) : null;
    const marks = invocation.picksSeveral ? new Marks() : null;
    this.picker = new Picker(options, 'picker', {
      notesOf: (rows) => notes.notesOf(rows),
      extend: content?.afterAllNames,
      isMarked: (row) => marks?.has(row) === true,
      onCurrent: (item) => pane?.follow(item),
    });
    this.picker.window.connect('destroy', () => content?.stop());
    pane?.placeIn(this.picker);
    const marking = marks && new Marking(this.picker, marks);
    this.result = this.picker.result.then((picked) => {
      if (marking?.isConfirmed) return marking.marks.items;
      return picked ? [picked] : [];
    });
    showPicker(this.picker);
    const progress = new Gtk.ProgressBar({ valign: Gtk.Align.CENTER });
    this.picker.statusBar.add(progress);
    this.bar = new LoadingBar(progress);
    this.bar.start();
  }

  updateRows(): void {
    this.picker.port.dispatch({ kind: 'rows-changed' });
  }

  warn(message: string): void {
    const { port, column } = this.picker;
    if (!port.isAttached) return;
    if (!this.banner) {
      this.banner = new Banner();
      column.add(this.banner.widget);
    }
    this.banner.show(message);
  }
}
