import Gdk from 'gi://Gdk?version=3.0';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=3.0';

import { _ } from '../glib/gettext.js';
import { APP_ID } from './identity.js';

export function openDisplay(): void {
  // The desktop finds a window's icon and name by these.
  GLib.set_prgname(APP_ID);
  GLib.set_application_name(_('Object Entry'));
  Gdk.set_program_class(APP_ID);
  if (!Gtk.init_check(null)[0]) {
    throw new Error(_('cannot open a display; --complete and --resolve work without one'));
  }
  // The first context has Pango start fontconfig in a thread, which then runs while GTK reads its theme.
  Gdk.pango_context_get();
  Gtk.Window.set_default_icon_name(APP_ID);
}
