import GLib from 'gi://GLib';

import { exists, readText, scratchFolder } from './files.js';
import { APP, run, spawn } from './process.js';
import { eventually } from './wait.js';

/** The X id of a window. A search fails if any window goes away during it, so it is repeated. */
export async function findWindow(...criteria) {
  let found;
  await eventually(async () => {
    found = await run(['xdotool', 'search', '--onlyvisible', ...criteria]);
    return found.status === 0;
  });
  return found.out.split('\n')[0];
}

/** Waits until the window manager has given the focus to a window that matches. */
export async function awaitFocus(...criteria) {
  await eventually(async () => {
    const found = await run(['xdotool', 'search', '--onlyvisible', ...criteria]);
    const focused = await run(['xdotool', 'getactivewindow']);
    return focused.status === 0 && found.out.split('\n').includes(focused.out.trim());
  });
}

/**
 * Gives the function that reads a process's widgets. Its reader connects once, as a screen reader
 * does: at each new connection, GTK 3 warns of every label and link that has lately gone.
 */
export function screenOf(pid) {
  const options = { env: { G_DEBUG: null }, keepsInputOpen: true, mayWarn: true };
  let reader;
  return async () => {
    const path = `${scratchFolder()}/screen.json`;
    reader ??= spawn(['gjs', '-m', `${SUPPORT}/read-screen.js`, pid], options);
    reader.write(`${path}\n`);
    await eventually(() => exists(path));
    return JSON.parse(readText(path));
  };
}

/** Starts a program with a window, which the spec then sees through the accessibility bus. */
export function launchProgram(argv, options = {}) {
  const child = spawn(argv, {
    ...options,
    env: { NO_AT_BRIDGE: null, GTK_A11Y: null, G_DEBUG: null, ...options.env },
  });
  const screen = screenOf(child.pid);
  const withRole = async (role) => (await screen()).filter((node) => node.role === role);

  return {
    ...child,
    screen,
    windowId: () => findWindow('--pid', child.pid),
    entry: async () => (await withRole('text')).at(0),
    /** All the text on show, a label to a line. */
    labels: async () =>
      (await withRole('label')).map(({ text }) => text.replace(/[\u2068\u2069]/g, '')).join('\n'),
    cells: async () => (await withRole('table cell')).filter(({ text }) => text !== ''),
    async focus() {
      await awaitFocus('--pid', child.pid);
      await eventually(async () => (await screen()).some(({ isFocused }) => isFocused));
      return this;
    },
  };
}

export const launch = (args, options = undefined) =>
  launchProgram(['gjs', '-m', APP, ...args], options).focus();

/** Starts a nested compositor, and gives the environment of a program that is to use it. */
export async function startWeston(...options) {
  const socket = `wayland-${GLib.uuid_string_random().slice(0, 8)}`;
  const backend = ['--backend=x11-backend.so', '--use-pixman', '--no-config'];
  spawn(['weston', ...backend, `--socket=${socket}`, ...options], { env: { G_DEBUG: null } });
  await eventually(() => exists(`${GLib.get_user_runtime_dir()}/${socket}`));
  await awaitFocus('--class', 'Weston Compositor');
  return { GDK_BACKEND: 'wayland', WAYLAND_DISPLAY: socket };
}

export const ANNOUNCEMENTS = 'object:announcement';
export const DESCRIPTIONS = 'object:property-change:accessible-description';

/** Gives the function that reads, a line for each, those events that have come since. */
export async function listenTo(...events) {
  const listener = spawn(['gjs', '-m', `${SUPPORT}/listen.js`, ...events], {
    env: { G_DEBUG: null },
  });
  await eventually(listener.out, /^listening\n/);
  return () => listener.out().split('\n').slice(1, -1);
}
