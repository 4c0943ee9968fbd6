// A path field: any text is valid, and the list shows what is in the folder typed so far.
// For GTK 3, import Gtk with version=3.0 and the library as 'object-entry'.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=4.0';
import { attachCompletion, type SuggestionFunction } from 'object-entry/gtk4';

Gio._promisify(Gio.File.prototype, 'enumerate_children_async');

const listFolder: SuggestionFunction = async (text, { cancellable }) => {
  const folder = text.slice(0, text.lastIndexOf('/') + 1);
  if (!GLib.file_test(folder, GLib.FileTest.IS_DIR)) return [];
  const children = await Gio.File.new_for_path(folder).enumerate_children_async(
    'standard::name,standard::type',
    Gio.FileQueryInfoFlags.NONE,
    GLib.PRIORITY_DEFAULT,
    cancellable,
  );
  const paths: string[] = [];
  for await (const child of children) {
    const isFolder = child.get_file_type() === Gio.FileType.DIRECTORY;
    paths.push(`${folder}${child.get_name()}${isFolder ? '/' : ''}`);
  }
  return paths.filter((path) => path.startsWith(text)).sort();
};

const application = new Gtk.Application();
application.connect('activate', () => {
  const entry = new Gtk.Entry({ visible: true, width_chars: 50, placeholder_text: 'Path' });
  attachCompletion(entry, {
    freeText: true,
    tabCompletes: true,
    suggestions: listFolder,
    iconName: ({ name }) => (name?.endsWith('/') ? 'folder-symbolic' : 'text-x-generic-symbolic'),
  });
  entry.connect('activate', () => console.log(`Opened ${entry.text}`));
  new Gtk.ApplicationWindow({ application, child: entry, title: 'Open' }).present();
});
application.run([]);
