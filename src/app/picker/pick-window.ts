import Gtk from 'gi://Gtk?version=3.0';
import Pango from 'gi://Pango';

import type { LiveCatalog } from '../../core/query/catalog.js';
import { printable } from '../../glib/printable.js';
import { Picker } from '../../gtk3/picker.js';
import type { Invocation } from '../command/command-line.js';
import { LoadingBar } from '../loading-bar.js';

export { openDisplay } from '../display.js';

/** The others are on standard error alone, so that the list keeps its room. */
const MOST_WARNINGS = 3;
const LONGEST_WARNING = 300;

export interface PickWindow {
  readonly picker: Picker;
  readonly bar: LoadingBar;
  /** Shows what the readers have warned of, since a picker is often started with no terminal. */
  readonly warn: (messages: readonly string[]) => void;
}

/** The library's dialog, with a bar for the progress of the load. */
export function createPicker(
  { text, title, match, order, limit, allowNew }: Invocation,
  catalog: LiveCatalog,
): PickWindow {
  const picker = new Picker({ catalog, text, title, match, order, maxRows: limit, allowNew });
  picker.show();
  const progress = new Gtk.ProgressBar({ valign: Gtk.Align.CENTER });
  picker.statusBar.add(progress);
  const bar = new LoadingBar(progress);
  bar.start();
  // A window is as tall as its text would be at the least width, so that is given.
  const label = new Gtk.Label({
    xalign: 0,
    wrap: true,
    wrap_mode: Pango.WrapMode.WORD_CHAR,
    width_chars: 60,
    max_width_chars: 60,
    hexpand: true,
  });
  const warn = (messages: readonly string[]): void => {
    if (messages.length === 0 || !picker.controller.isAttached) return;
    label.label = messages
      .slice(0, MOST_WARNINGS)
      .map((message) => printable(message.slice(-LONGEST_WARNING)))
      .join('\n');
    if (label.get_parent()) return;
    const banner = new Gtk.InfoBar({ message_type: Gtk.MessageType.WARNING });
    banner.get_content_area().add(label);
    (picker.window.get_child() as Gtk.Box).add(banner);
    banner.show_all();
  };
  return { picker, bar, warn };
}
