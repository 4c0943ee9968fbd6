import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import { descendants } from '../../src/gtk/popup.js';
import { attachCompletion } from '../../src/index.js';
import { succeed } from './process.js';
import { drain, eventually } from './wait.js';

Gtk.init(null);

afterEach(() => {
  const findOpen = () =>
    Gtk.Window.list_toplevels().find(
      ({ type, visible }) => visible && type === Gtk.WindowType.TOPLEVEL,
    );
  for (let window = findOpen(); window; window = findOpen()) window.destroy();
});

/** Returns once this process has handled the events. */
export async function xdotool(...args) {
  // GTK takes in new accelerators, for one, only when idle.
  await drain();
  await succeed(['xdotool', ...args.map(String)]);
  Gdk.Display.get_default().sync();
  await drain();
}

/** Key names, separated by spaces. */
export const press = (keys) => xdotool('key', '--delay', '2', ...keys.split(' '));
export const type = (text) => xdotool('type', '--delay', '2', '--', text.replaceAll('\n', '\r'));

export async function click(widget, y = widget.get_allocated_height() / 2, x = 10, button = 1) {
  const toplevel = widget.get_toplevel();
  await eventually(() => widget.get_allocated_width() > 1);
  const [, left, top] = toplevel.get_window().get_origin();
  const [, across, down] = widget.translate_coordinates(toplevel, x, y);
  await xdotool('mousemove', left + across, top + down, 'click', button, 'mousemove', 1279, 799);
}

export const arrowOf = (combo) =>
  descendants(combo).find((part) => part instanceof Gtk.ToggleButton);

/** Pastes `text` as a person would. */
export async function paste(host, text) {
  host.entry.get_clipboard(Gdk.Atom.intern('CLIPBOARD', false)).set_text(text, -1);
  await press('ctrl+v');
  await eventually(() => host.entry.text.includes(text));
}

export async function present(window) {
  window.show_all();
  // With no window manager, the X server ignores the timestamp that `present()` would give.
  await eventually(() => {
    if (!window.is_active) window.get_window().focus(Gdk.CURRENT_TIME);
    return window.is_active;
  });
  return window;
}

/** The list of an entry, as it is on the screen. */
export function listOf(entry) {
  const popup = Gtk.Window.list_toplevels().find(
    (window) =>
      window.get_attached_to() === entry &&
      descendants(window).some((child) => child instanceof Gtk.TreeView),
  );
  const parts = descendants(popup);
  const [rowView, actionView] = parts.filter((part) => part instanceof Gtk.TreeView);
  const texts = (view, column = 0) => {
    const found = [];
    if (popup.get_mapped())
      view.model.foreach((model, _path, iter) => found.push(model.get_value(iter, column)) < 0);
    return found;
  };
  const footer = parts.filter((part) => part instanceof Gtk.Label).at(-1);
  return {
    popup,
    rowView,
    actionView,
    isOpen: () => popup.get_mapped(),
    rows: (column = 0) => texts(rowView, column),
    actions: () => texts(actionView),
    footer: () => (footer.get_mapped() ? footer.label : ''),
    highlighted: () => {
      const [isSelected, model, iter] = rowView.get_selection().get_selected();
      return isSelected ? model.get_value(iter, 0) : null;
    },
  };
}

/** A host's dialog, with completion on `widget`, another entry after it, and a button that resolves. */
export async function openHost(options, widget = new Gtk.Entry()) {
  const picks = [];
  const responses = [];
  const completion = attachCompletion(widget, { onPick: (item) => picks.push(item), ...options });
  const { entry, stock, catalog } = completion;
  const next = new Gtk.Entry();
  const dialog = new Gtk.Dialog({
    default_width: 500,
    use_header_bar: 1,
    transient_for: new Gtk.Window(),
  });
  dialog.get_content_area().add(widget);
  dialog.get_content_area().add(next);
  dialog.connect('response', () => responses.push('cancel'));
  dialog.connect('delete-event', () => true);
  entry.connect('activate', () => responses.push('submit'));
  const ok = Gtk.Button.new_with_mnemonic('_OK');
  const resolved = [];
  ok.connect('clicked', async () => resolved.push(await completion.resolve()));
  dialog.get_header_bar().pack_end(ok);
  entry.grab_focus();
  await present(dialog);

  return {
    ...listOf(entry),
    ...{ completion, entry, stock, catalog, dialog, next, picks, responses, ok, resolved },
    /** The text, with the selection in brackets. */
    text: () => {
      const [, start, end] = entry.get_selection_bounds();
      const characters = [...entry.text];
      if (start < end)
        characters.splice(start, end - start, `[${characters.slice(start, end).join('')}]`);
      return characters.join('');
    },
    description: () => entry.get_accessible().accessible_description,
    tooltip: () => entry.get_icon_tooltip_text(Gtk.EntryIconPosition.SECONDARY),
  };
}
