// A libadwaita row that completes, with a detail for each row and an action below them.
import Adw from 'gi://Adw?version=1';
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
  const content = new Adw.PreferencesPage();
  group.add(row);
  content.add(group);
  const window = new Adw.ApplicationWindow({
    application,
    content,
    default_width: 480,
    default_height: 320,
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
