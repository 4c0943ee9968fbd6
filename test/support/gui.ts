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

/** `layout` is the arguments of setxkbmap. */
export async function withLayout(layout, action) {
  await succeed(['setxkbmap', ...layout]);
  await action();
  await succeed(['setxkbmap', 'us', '-variant', '']);
}

export const pressWithDeadKeys = (keys) =>
  withLayout(['us', '-variant', 'intl'], () => press(keys));

/**
 * Stands in for IBus, which commits what it is composing when it is reset. Returns the function
 * for the next key, which commits it in any case.
 */
export function compose(widget, preedit) {
  const text = toolkit.textOf(widget);
  const pending = [preedit];
  const commit = () => {
    for (const each of pending.splice(0)) {
      text.emit('preedit-changed', '');
      text.emit('insert-at-cursor', each);
    }
  };
  toolkit.spyOnInputReset(text).and.callFake(commit);
  text.emit('preedit-changed', preedit);
  return commit;
}

const windowIdOf = (widget) => String(toolkit.surfaceOf(widget).get_xid());
export const moveWindow = (window, x, y) => xdotool('windowmove', windowIdOf(window), x, y);

/** Where a widget is on the screen. xdotool would count a window's frame twice. */
export async function originOf(widget) {
  const geometry = await succeed(['xwininfo', '-id', windowIdOf(widget)]);
  const corner = /Absolute upper-left X: +(-?\d+)\s+Absolute upper-left Y: +(-?\d+)/
    .exec(geometry)
    .slice(1);
  return toolkit.placeInSurface(widget).map((offset, axis) => offset + Number(corner[axis]));
}

/** A widget can be mapped, and take keys, before it has a size. A word in it is not in sight till then. */
export const laidOut = (widget) => eventually(() => sizeOf(widget)[0] > 1);

/** Moves the pointer there in one jump. */
export async function pointAt(widget, y = undefined, x = 10) {
  await laidOut(widget);
  const [left, top] = toolkit.placeInSurface(widget);
  const [across, down] = [left + x, top + (y ?? sizeOf(widget)[1] / 2)].map(Math.round);
  await xdotool('mousemove', '--window', windowIdOf(widget), across, down);
}

const pointAway = () => xdotool('mousemove', 1279, 799);

export async function click(widget, y = undefined, x = 10, button = 1) {
  await pointAt(widget, y, x);
  await xdotool('click', button);
  await pointAway();
}

/**
 * Call once a popover of GTK's own has closed. GTK 4.8 looks for a tooltip where it last saw the
 * pointer, and fails if that popover's window has gone by then. So it is shown the pointer leaving.
 */
export async function leaveMenu(window) {
  await pointAt(window, 4, 100);
  await pointAway();
}

export async function nextFrame(widget) {
  const clock = widget.get_frame_clock();
  const frame = Number(clock.get_frame_counter());
  widget.queue_draw();
  await eventually(() => clock.get_frame_counter() > frame);
}

/** Adds the means to click a row or an action. */
export function withClicks(list) {
  const clickAt = async (findSpot, button = 1) => {
    // A list that has just opened can move its parts over more than one frame.
    const placeOf = (spot) => spot && [...toolkit.placeInSurface(spot[0]), spot[1]].join();
    await eventually(async () => {
      const spot = findSpot();
      if (!spot) return false;
      const place = placeOf(spot);
      await pointAt(...spot);
      await nextFrame(spot[0]);
      return placeOf(findSpot()) === place;
    });
    await xdotool('click', button);
    await pointAway();
  };
  return {
    ...list,
    clickRow: (index, button) => clickAt(() => list.rowSpot(index), button),
    clickAction: (index) => clickAt(() => list.actionSpot(index)),
  };
}

export const arrowOf = (combo) =>
  toolkit.descendants(combo).find((part) => part instanceof Gtk.ToggleButton);

/** Only for GTK 3. */
export function clipboardText() {
  const clipboard = Gtk.Clipboard.get_default(Gdk.Display.get_default());
  return new Promise((resolve) => clipboard.request_text((_clipboard, text) => resolve(text)));
}

/** Pastes `text` as a person would. */
export async function paste(host, text) {
  toolkit.setClipboard(text);
  await press('ctrl+v');
  await eventually(() => host.entry.text.includes(text));
}

export async function present(window) {
  toolkit.show(window);
  await eventually(() => window.is_active);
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
