import Gtk from 'gi://Gtk?version=3.0';
import { attachCompletion } from 'object-entry';

Gtk.init(null);
const entry = new Gtk.Entry({ margin: 18, width_chars: 40 });
const window = new Gtk.Window({ child: entry });
attachCompletion(entry, {
  names: ['comment', { name: 'packet_json', id: '_2Pk1eeeeeeeeeeeee' }],
  onPick: ({ id, name }) => console.log(`Picked ${name} ${id}`),
});
window.connect('destroy', () => Gtk.main_quit());
window.show_all();
Gtk.main();
