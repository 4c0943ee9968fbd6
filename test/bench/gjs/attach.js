// The library on a plain entry, in the window that the peers have: `attach.js LIST`.
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=3.0';
import System from 'system';

import { attachCompletion } from '../../../dist/index.js';

const lines = new TextDecoder()
  .decode(GLib.file_get_contents(System.programArgs[0])[1])
  .trim()
  .split('\n');
Gtk.init(null);
const entry = new Gtk.Entry({ margin: 18, valign: Gtk.Align.START });
const window = new Gtk.Window({
  child: entry,
  default_width: 560,
  default_height: 140,
  window_position: Gtk.WindowPosition.CENTER,
});
attachCompletion(entry, {
  ids: lines.splice(0).map((line) => {
    const [id, name] = line.split('\t');
    return { id, name };
  }),
});
window.show_all();
Gtk.main();
