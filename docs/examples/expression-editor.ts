// An editor for expressions over a store's names and ids: `expression-editor.js [STORE]`.
// For GTK 3, import Gtk with version=3.0 and the library as 'object-entry'.
import Gio from 'gi://Gio';
import Gtk from 'gi://Gtk?version=4.0';
import System from 'system';
import { attachWordCompletion, type Item } from 'object-entry/gtk4';

const [store = '--demo'] = System.programArgs;

/** Asks the installed command, which reads any kind of store. */
function ask(options: string[], cancellable: Gio.Cancellable | null): Promise<Item[]> {
  const argv = ['object-entry', store, '--json', ...options];
  const command = Gio.Subprocess.new(argv, Gio.SubprocessFlags.STDOUT_PIPE);
  return new Promise<Gio.AsyncResult>((resolve) =>
    command.communicate_utf8_async(null, cancellable, (_command, result) => resolve(result)),
  ).then((result) => {
    const lines = command.communicate_utf8_finish(result)[1].split('\n');
    return lines.filter(Boolean).map((line) => JSON.parse(line) as Item);
  });
}

function openEditor(names: Item[]): void {
  const margins = { top_margin: 12, left_margin: 12, right_margin: 12 };
  const view = new Gtk.TextView({ visible: true, monospace: true, ...margins });
  attachWordCompletion(view, {
    names,
    ids: (prefix, { limit, cancellable }) =>
      ask([`--complete=${prefix}`, `--limit=${limit}`], cancellable),
    onPick: ({ id, name }, { start, end }) => console.log(`${name ?? id} is at ${start}-${end}`),
  });
  const child = new Gtk.ScrolledWindow({ visible: true, child: view });
  const size = { default_width: 640, default_height: 300 };
  new Gtk.ApplicationWindow({ application, child, title: 'Expression', ...size }).present();
}

const application = new Gtk.Application();
application.connect('activate', () => {
  application.hold();
  // With no text, the command prints every name.
  ask(['--complete='], null)
    .then(openEditor)
    .catch((error: unknown) => console.error(error))
    .finally(() => application.release());
});
application.run([]);
