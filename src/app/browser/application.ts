import Gdk from 'gi://Gdk?version=3.0';
import Gio from 'gi://Gio';
import Gtk from 'gi://Gtk?version=3.0';

import type { Invocation } from '../command/command-line.js';
import { openDisplay } from '../display.js';
import { APP_ID, EXIT } from '../identity.js';
import { MainWindow } from './window.js';

const ACCELERATORS = {
  'win.open': ['<Control>o'],
  'win.reload': ['<Control>r', 'F5'],
  'win.find': ['<Control>l', '<Control>f'],
  'win.back': ['<Alt>Left', 'Back'],
  'win.forward': ['<Alt>Right', 'Forward'],
  'win.copy-id': ['<Control><Shift>c'],
  'win.copy-name': ['<Control><Shift>n'],
  'win.menu': ['F10'],
  'win.shortcuts': ['<Control>question', '<Control>F1'],
  'win.close': ['<Control>w', '<Control>q'],
};

/** Shows the main window until it is closed. Each run is a process of its own. */
export async function runApplication(invocation: Invocation): Promise<number> {
  openDisplay();
  const application = new Gtk.Application({
    application_id: APP_ID,
    flags: Gio.ApplicationFlags.NON_UNIQUE,
  });
  // The application is registered and not run, because the main loop of `run()` would stall every
  // promise.
  application.register(null);
  for (const [action, keys] of Object.entries(ACCELERATORS))
    application.set_accels_for_action(action, keys);

  // A label that selects its text on focus would make Tab skip its links.
  Gtk.Settings.get_default()?.set({ gtk_label_select_on_focus: false });

  await new MainWindow(application, invocation).closed;
  // Storing lets a clipboard manager keep what was copied.
  Gtk.Clipboard.get_default(Gdk.Display.get_default() as Gdk.Display).store();
  return EXIT.found;
}
