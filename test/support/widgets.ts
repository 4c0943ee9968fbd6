import { append, Gtk, keepOpen } from 'toolkit';

export function column(...children) {
  const box = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL });
  for (const child of children) append(box, child);
  return box;
}

export function createDialog(child, button) {
  const dialog = new Gtk.Dialog({
    default_width: 500,
    use_header_bar: 1,
    transient_for: new Gtk.Window(),
  });
  append(dialog.get_content_area(), child);
  dialog.get_header_bar().pack_end(button);
  keepOpen(dialog);
  return dialog;
}
