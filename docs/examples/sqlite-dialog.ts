// A combo in a modal dialog over an SQLite store: its names are listed, and its ids fetched on demand.
// Run it with a database that has the table `objects(id TEXT PRIMARY KEY, name TEXT)`.
import Gio from 'gi://Gio';
import Gtk from 'gi://Gtk?version=3.0';
import { attachCompletion, type Item, type ProviderFunction } from 'object-entry';
import System from 'system';

const [database] = System.programArgs;

function select(where: string, cancellable: Gio.Cancellable | null = null): Promise<Item[]> {
  const sql = `SELECT json_group_array(json_object('id', id, 'name', name))
    FROM (SELECT id, name FROM objects WHERE ${where})`;
  const argv = ['sqlite3', '-readonly', '-init', '/dev/null', database, sql];
  const { STDOUT_PIPE, STDERR_PIPE } = Gio.SubprocessFlags;
  const child = Gio.Subprocess.new(argv, STDOUT_PIPE | STDERR_PIPE);
  cancellable?.connect(() => child.force_exit());
  return new Promise((resolve, reject) =>
    child.communicate_utf8_async(null, null, (_child, result) => {
      const [, output, complaint] = child.communicate_utf8_finish(result);
      if (child.get_successful()) resolve(JSON.parse(output));
      else reject(new Error(complaint));
    }),
  );
}

// A range uses the primary key's index, where LIKE would read every row and ignore case.
const fetchIds: ProviderFunction = (prefix, { limit, cancellable }) => {
  const start = `'${prefix.replace(/'/g, "''")}'`;
  const range = `id >= ${start} AND id < ${start} || char(1114111)`;
  return select(`${range} ORDER BY id LIMIT ${limit}`, cancellable);
};

function openDialog(names: Item[]): void {
  const combo = Gtk.ComboBoxText.new_with_entry();
  const completion = attachCompletion(combo, { names, ids: fetchIds, scheme: 'melt' });
  completion.entry.activates_default = true;

  const dialog = new Gtk.Dialog({ title: 'Show Object', modal: true, default_width: 400 });
  dialog.get_content_area().add(combo);
  dialog.add_button('_Show', Gtk.ResponseType.OK);
  dialog.set_default_response(Gtk.ResponseType.OK);
  dialog.connect('response', async (_dialog, response) => {
    if (response === Gtk.ResponseType.OK) {
      const picked = await completion.resolve();
      if (!picked) return;
      console.log(`Picked ${picked.id} ${picked.name ?? '(no name)'}`);
    }
    dialog.destroy();
    Gtk.main_quit();
  });
  dialog.show_all();
}

Gtk.init(null);
select('name IS NOT NULL').then(openDialog, (error) => {
  console.error(error.message);
  Gtk.main_quit();
});
Gtk.main();
