// The peers written in GJS: `stock.js empty|entry|floor`, `stock.js recipe LIST`.
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=3.0';
import System from 'system';

const [mode, path] = System.programArgs;

function storeOf(words) {
  const store = Gtk.ListStore.new([GObject.TYPE_STRING]);
  for (const word of words) store.insert_with_valuesv(-1, [0], [word]);
  return store;
}

function createPlainEntry() {
  const entry = new Gtk.Entry();
  entry.connect('activate', () => {
    globalThis.print(entry.text);
    Gtk.main_quit();
  });
  return entry;
}

function createRecipe() {
  const words = new TextDecoder().decode(GLib.file_get_contents(path)[1]).trim().split(/\s/);
  const entry = new Gtk.Entry({ margin: 18, valign: Gtk.Align.START });
  const completion = new Gtk.EntryCompletion({ model: storeOf([]) });
  completion.set_text_column(0);
  entry.set_completion(completion);
  entry.connect('changed', () => {
    const { text } = entry;
    completion.minimum_key_length = /^[_\d]/.test(text) ? 4 : 1;
    if (text.length < completion.minimum_key_length) return;
    completion.model = storeOf(words.filter((word) => word.startsWith(text)).slice(0, 100));
  });
  return entry;
}

/** The least that a stock completion can do: it opens at once, on 12 rows that are made up. */
function createFloor() {
  const entry = new Gtk.Entry({ margin: 18, valign: Gtk.Align.START });
  const store = storeOf(Array(12).fill(''));
  const completion = new Gtk.EntryCompletion({ model: store, minimum_key_length: 4 });
  const cell = new Gtk.CellRendererText();
  completion.pack_start(cell, true);
  completion.add_attribute(cell, 'markup', 0);
  completion.set_match_func(() => true);
  entry.set_completion(completion);
  entry.connect('changed', () => {
    if (entry.text.length < 4) return;
    store.foreach((_store, row, iter) => {
      store.set(
        iter,
        [0],
        [
          `<b>${entry.text}</b>${GLib.compute_checksum_for_string(0, entry.text + row.to_string(), -1).slice(0, 14)}`,
        ],
      );
      return false;
    });
    completion.complete();
  });
  return entry;
}

Gtk.init(null);
const window = new Gtk.Window({
  default_width: 560,
  default_height: 140,
  window_position: Gtk.WindowPosition.CENTER,
});
const create = { entry: createPlainEntry, floor: createFloor, recipe: createRecipe }[mode];
if (create) window.add(create());
window.show_all();
Gtk.main();
