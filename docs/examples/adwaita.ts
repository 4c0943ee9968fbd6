// A libadwaita row that completes, with a detail for each row and an action below them.
import Adw from 'gi://Adw?version=1';
import Gtk from 'gi://Gtk?version=4.0';
import { attachCompletion, createCatalog, pickObject } from 'object-entry/gtk4';

const KINDS: Record<string, string> = {
  packet_body: 'attribute',
  packet_json: 'class',
  packet_size: 'attribute',
  parent: 'symbol',
};
const catalog = createCatalog({ names: Object.keys(KINDS) });

const application = new Adw.Application({ application_id: 'org.example.Completion' });
application.connect('activate', () => {
  const row = new Adw.EntryRow({ title: 'Object' });
  const group = new Adw.PreferencesGroup({ title: 'New Link' });
  const page = new Adw.PreferencesPage({ vexpand: true });
  const content = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL });
  group.add(row);
  page.add(group);
  content.append(new Adw.HeaderBar());
  content.append(page);
  const window = new Adw.ApplicationWindow({
    application,
    content,
    title: 'Completion',
    default_width: 480,
    default_height: 390,
  });

  const browse = async () => {
    const picked = await pickObject({ parent: window, catalog });
    if (picked?.name) row.set_text(picked.name);
  };
  attachCompletion(row, {
    catalog,
    detailText: ({ name }) => KINDS[name ?? ''],
    actions: [{ label: 'Browse…', onActivate: browse }],
    onPick: ({ name }) => console.log(`Picked ${name}`),
  });
  row.grab_focus();
  window.present();
});
application.run([]);
