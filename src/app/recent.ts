import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=3.0';

import { printable } from '../glib/printable.js';
import { COMMAND } from './identity.js';

const MAX_ITEMS = 8;

export function addRecent(path: string): void {
  // GTK warns if it has no folder to keep its list in.
  if (GLib.mkdir_with_parents(GLib.get_user_data_dir(), 0o700) !== 0) return;
  const data = new Gtk.RecentData();
  data.app_name = COMMAND;
  data.app_exec = `${COMMAND} %f`;
  data.mime_type = Gio.content_type_guess(path, null)[0];
  Gtk.RecentManager.get_default().add_full(Gio.File.new_for_path(path).get_uri(), data);
}

/** Fills a menu with the files that this program has opened, newest first. */
export function fillRecentMenu(menu: Gio.Menu, action: string): void {
  const items = Gtk.RecentManager.get_default()
    .get_items()
    .filter((item) => item.has_application(COMMAND) && item.exists())
    .sort((a, b) => b.get_modified() - a.get_modified());
  menu.remove_all();
  for (const info of items.slice(0, MAX_ITEMS)) {
    // A menu takes a single underscore for a mnemonic.
    const item = Gio.MenuItem.new(printable(info.get_display_name()).replaceAll('_', '__'), null);
    item.set_action_and_target_value(action, GLib.Variant.new_string(info.get_uri()));
    menu.append_item(item);
  }
}
