// `toolkit` is test/gtk3/adapter or test/gtk4/adapter, as the build chooses.
import * as toolkit from 'toolkit';

import { launchProgram } from './desktop.js';
import { succeed } from './process.js';
import { drain, eventually } from './wait.js';
import { column, createDialog } from './widgets.js';

const { Gdk, Gtk, library, sizeOf } = toolkit;

toolkit.init();

afterEach(() => {
  for (let [window] = toolkit.openWindows(); window; [window] = toolkit.openWindows())
    window.destroy();
});

/** `it`, for a case that cannot apply to one major version of GTK. */
export const exceptOn = (version, reason) =>
  Gtk.get_major_version() === version ? (name) => it(name, () => pending(reason)) : it;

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

export async function pressWithDeadKeys(keys) {
  await succeed(['setxkbmap', 'us', '-variant', 'intl']);
  await press(keys);
  await succeed(['setxkbmap', 'us', '-variant', '']);
}

const windowIdOf = (widget) => String(toolkit.surfaceOf(widget).get_xid());
export const moveWindow = (window, x, y) => xdotool('windowmove', windowIdOf(window), x, y);

/** Where a widget is on the screen. */
export async function originOf(widget) {
  const geometry = await succeed(['xdotool', 'getwindowgeometry', windowIdOf(widget)]);
  const corner = /Position: (-?\d+),(-?\d+)/.exec(geometry).slice(1);
  return toolkit.placeInSurface(widget).map((offset, axis) => offset + Number(corner[axis]));
}

export async function click(widget, y = undefined, x = 10, button = 1) {
  await eventually(() => sizeOf(widget)[0] > 1);
  const [left, top] = toolkit.placeInSurface(widget);
  const [across, down] = [left + x, top + (y ?? sizeOf(widget)[1] / 2)].map(Math.round);
  // GTK 4 loses a click that follows a single jump into a popover.
  for (const offset of [2, 1, 0])
    await xdotool('mousemove', '--window', windowIdOf(widget), across + offset, down);
  await xdotool('click', button);
  await xdotool('mousemove', 1279, 799);
}

/** Adds the means to click a row or an action. */
export function withClicks(list) {
  const clickAt = async (findSpot, button) => {
    await eventually(() => Boolean(findSpot()));
    await click(...findSpot(), 10, button);
  };
  return {
    ...list,
    clickRow: (index, button = 1) => clickAt(() => list.rowSpot(index), button),
    clickAction: (index) => clickAt(() => list.actionSpot(index)),
  };
}

export const arrowOf = (combo) =>
  toolkit.descendants(combo).find((part) => part instanceof Gtk.ToggleButton);

/** Pastes `text` as a person would. */
export async function paste(host, text) {
  toolkit.setClipboard(text);
  await press('ctrl+v');
  await eventually(() => host.entry.text.includes(text));
}

export async function present(window) {
  toolkit.show(window);
  // With no window manager, the X server ignores the timestamp that `present()` would give.
  await eventually(() => {
    if (!window.is_active) toolkit.requestFocus(window);
    return window.is_active;
  });
  return window;
}

/** Starts test/support/host, for the specs that need a process of its own. */
export const launchHost = (args, options = undefined) =>
  launchProgram(['gjs', '-m', `${SUPPORT}/host.js`, ...args], options);

/** A host's dialog, with completion on `widget`, another entry after it, and a button that resolves. */
export async function openHost(options, widget = new Gtk.Entry(), layOut = column) {
  const [picks, responses, resolved] = [[], [], []];
  const accessible = toolkit.watchAccessible(
    widget instanceof Gtk.ComboBox ? widget.get_child() : widget,
  );
  const completion = library.attachCompletion(widget, {
    onPick: (item) => picks.push(item),
    ...options,
  });
  const { entry, stock, catalog } = completion;
  const next = new Gtk.Entry();
  const ok = Gtk.Button.new_with_mnemonic('_OK');
  const dialog = createDialog(layOut(widget, next), ok);
  dialog.connect('response', () => responses.push('cancel'));
  toolkit.textOf(entry).connect('activate', () => responses.push('submit'));
  ok.connect('clicked', async () => resolved.push(await completion.resolve()));
  entry.grab_focus();
  await present(dialog);

  return {
    ...withClicks(toolkit.listOf(entry)),
    ...{ completion, entry, stock, catalog, dialog, next, picks, responses, ok, resolved },
    /** The text, with the selection in brackets. */
    text: () => {
      const [, start, end] = entry.get_selection_bounds();
      const characters = [...entry.text];
      if (start < end)
        characters.splice(start, end - start, `[${characters.slice(start, end).join('')}]`);
      return characters.join('');
    },
    description: () => accessible().description,
    tooltip: () => entry.get_icon_tooltip_text(Gtk.EntryIconPosition.SECONDARY),
  };
}
