import Gdk from 'gi://Gdk?version=3.0';
import GdkPixbuf from 'gi://GdkPixbuf';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=3.0';

import iconSvg from '../../../data/icons/org.objectentry.ObjectEntry.svg?raw';
import { toUtf8 } from '../../core/text.js';
import { _ } from '../../glib/gettext.js';
import { build } from '../builder.js';
import aboutXml from './about.ui?raw';
import shortcutsXml from './shortcuts.ui?raw';

/** The icon from the bundle, since a run from the checkout has none installed. */
export function appIcon(): Gio.BytesIcon {
  return Gio.BytesIcon.new(new GLib.Bytes(toUtf8(iconSvg)));
}

export function showAbout(parent: Gtk.Window): void {
  const about = build(aboutXml)('about', Gtk.AboutDialog);
  const logo = GdkPixbuf.Pixbuf.new_from_stream(appIcon().load(128, null)[0], null);
  about.set({ transient_for: parent, logo, version: VERSION });
  about.connect('response', () => about.destroy());
  about.present();
}

export function showShortcuts(parent: Gtk.Window): void {
  const shortcuts = build(shortcutsXml)('shortcuts', Gtk.ShortcutsWindow);
  shortcuts.transient_for = parent;
  shortcuts.present();
}

/** Asks for files to open. The list is empty if the person cancels. */
export function chooseFiles(parent: Gtk.Window): Promise<Gio.File[]> {
  const chooser = new Gtk.FileChooserNative({
    title: _('Open a Store'),
    transient_for: parent,
    modal: true,
    select_multiple: true,
  });
  // The set keeps a native dialog from the garbage collector while it is shown.
  shown.add(chooser);
  return new Promise((resolve) => {
    chooser.connect('response', (_chooser, response: Gtk.ResponseType) => {
      shown.delete(chooser);
      resolve(response === Gtk.ResponseType.ACCEPT ? chooser.get_files() : []);
    });
    chooser.show();
  });
}

const shown = new Set<Gtk.FileChooserNative>();

export function copyText(widget: Gtk.Widget, text: string): void {
  widget.get_clipboard(Gdk.Atom.intern('CLIPBOARD', false)).set_text(text, -1);
}
