// A GTK 4 entry: `gtk4.js attach LIST` with the library, `gtk4.js recipe LIST` with a stock completion.
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=4.0';
import System from 'system';

import { attachCompletion } from '../../../dist/gtk4.js';

const [mode, path] = System.programArgs;
const readList = () => new TextDecoder().decode(GLib.file_get_contents(path)[1]).trim();

function attach(entry) {
  const objects = readList()
    .split('\n')
    .map((line) => line.split('\t'));
  attachCompletion(entry, { ids: objects.map(([id, name]) => ({ id, name })) });
}

function followRecipe(entry) {
  const words = readList().split(/\s/);
  const completion = new Gtk.EntryCompletion({ minimum_key_length: 4 });
  completion.set_text_column(0);
  entry.set_completion(completion);
  entry.connect('changed', () => {
    const { text } = entry;
    const store = Gtk.ListStore.new([GObject.TYPE_STRING]);
    const found = text.length < 4 ? [] : words.filter((word) => word.startsWith(text));
    for (const word of found.slice(0, 100)) store.set(store.append(), [0], [word]);
    completion.model = store;
  });
}

Gtk.init();
const margins = { margin_top: 18, margin_start: 18, margin_end: 18 };
const entry = new Gtk.Entry({ ...margins, valign: Gtk.Align.START });
if (mode === 'attach') attach(entry);
else followRecipe(entry);
new Gtk.Window({ child: entry, default_width: 560, default_height: 140 }).present();
new GLib.MainLoop(null, false).run();
