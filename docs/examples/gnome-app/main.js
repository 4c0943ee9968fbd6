// Completes from a Gio.ListStore, which grows while the entry is attached.
import Adw from 'gi://Adw?version=1';
import Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=4.0';

import { attachCompletion } from './object-entry.js';

const Planet = GObject.registerClass(
  class Planet extends GObject.Object {
    constructor(name, moons) {
      super();
      Object.assign(this, { name, moons });
    }
  },
);

function createWindow(application) {
  const planets = Gio.ListStore.new(Planet);
  for (const [name, moons] of Object.entries({ Mercury: 0, Venus: 0, Earth: 1, Mars: 2 }))
    planets.append(new Planet(name, moons));

  const row = new Adw.EntryRow({ title: 'Planet' });
  attachCompletion(row, {
    names: planets,
    allowNew: true,
    detailText: ({ data }) => `Moons: ${data.moons}`,
    onPick: ({ name, data, isNew }) => {
      if (isNew) planets.append(new Planet(name, 0));
      else console.log(`Picked ${name}; moons: ${data.moons}`);
    },
  });

  const group = new Adw.PreferencesGroup();
  const page = new Adw.PreferencesPage({ vexpand: true });
  const content = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL });
  group.add(row);
  page.add(group);
  content.append(new Adw.HeaderBar());
  content.append(page);
  const size = { default_width: 420, default_height: 300 };
  new Adw.ApplicationWindow({ application, content, title: 'Planets', ...size }).present();
  row.grab_focus();
}

export function main() {
  const application = new Adw.Application({ application_id: 'org.example.Planets' });
  application.connect('activate', createWindow);
  application.run([]);
}
