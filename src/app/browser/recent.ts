import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=3.0';

import { printable } from '../../glib/printable.js';
import { fileAt } from '../../stores/input/paths.js';

const MAX_ITEMS = 8;

export function addRecent(path: string): void {
  // GTK warns if it has no folder to keep its list in.
  if (GLib.mkdir_with_parents(GLib.get_user_data_dir(), 0o700) !== 0) return;
  Gtk.RecentManager.get_default().add_item(fileAt(path).get_uri());
}

/** Keeps a box filled with the files that this program has opened, newest first. */
export function showRecentIn(box: Gtk.Box, action: string): void {
  // The buttons are reused: a destroyed one makes GTK's accessibility code complain.
  const buttons = Array.from({ length: MAX_ITEMS }, () => new Gtk.ModelButton());
  for (const button of buttons) box.add(button);

  const manager = Gtk.RecentManager.get_default();
  const fill = (): void => {
    const files = manager
      .get_items()
      .filter((file) => file.has_application(GLib.get_application_name() ?? '') && file.exists())
      .sort((a, b) => b.get_modified() - a.get_modified());
    box.visible = files.length > 0;
    buttons.forEach((button, at) => {
      const file = files.at(at);
      button.visible = file !== undefined;
      if (!file) return;
      // A single underscore would mark a mnemonic.
      button.text = printable(file.get_display_name()).replaceAll('_', '__');
      button.tooltip_text = file.get_uri_display();
      button.set_action_target_value(GLib.Variant.new_string(file.get_uri()));
      button.set_action_name(action);
    });
  };
  manager.connect('changed', fill);
  fill();
}
