// Words in a text view: `words.js GTK LIST MEGABYTES`, with the cursor in the middle of that much text.
import GLib from 'gi://GLib';
import System from 'system';

const [version, path, megabytes] = System.programArgs;
const LINE = 'define(total, sum(map(weight_of, parts_of(assembly))))\n';

function run({ default: Gtk }, { attachWordCompletion }) {
  const ids = new TextDecoder()
    .decode(GLib.file_get_contents(path)[1])
    .trim()
    .split('\n')
    .map((line) => line.split('\t'))
    .map(([id, name]) => ({ id, name }));
  if (version === '3') Gtk.init(null);
  else Gtk.init();
  const view = new Gtk.TextView({ visible: true, left_margin: 18 });
  const { buffer } = view;
  const half = LINE.repeat(Math.ceil((Number(megabytes) * 1e6) / LINE.length / 2));
  buffer.set_text(`${half}f(${half && '\n'}${half}`, -1);
  buffer.place_cursor(buffer.get_iter_at_offset(half.length + 2));
  attachWordCompletion(view, { ids });
  const child = new Gtk.ScrolledWindow({ visible: true, child: view });
  new Gtk.Window({ child, default_width: 560, default_height: 140 }).present();
  view.scroll_to_mark(buffer.get_insert(), 0, true, 0, 0);
}

Promise.all([
  import(`gi://Gtk?version=${version}.0`),
  import(`../../../dist/${version === '3' ? 'index' : 'gtk4'}.js`),
])
  .then((modules) => run(...modules))
  .catch((error) => {
    console.error(error);
    System.exit(1);
  });
new GLib.MainLoop(null, false).run();
