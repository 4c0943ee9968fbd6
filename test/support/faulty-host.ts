// A host whose callback of the given name throws. F2 resolves, and F1 ends it.
import Gdk from 'gi://Gdk?version=3.0';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=3.0';
import System from 'system';

import { outputStream } from '../../src/glib/unix.js';
import { attachCompletion } from '../../src/index.js';
import { ALPHA } from './fixtures.js';

const say = (line) => void outputStream(1).write_all(new TextEncoder().encode(`${line}\n`), null);
const loop = new GLib.MainLoop(null, false);
let reply;

Gtk.init(null);
const entry = new Gtk.Entry();
const completion = attachCompletion(entry, {
  names: ['alpha', 'alpine'],
  ids: () => new Promise((resolve) => (reply = resolve)),
  allowNew: true,
  [System.programArgs[0]]: () => {
    throw new Error('out of order');
  },
});
entry.connect('activate', () => say('activated'));

const window = new Gtk.Window({ child: entry });
window.connect('key-press-event', (_window, event) => {
  const [, key] = event.get_keyval();
  if (key === Gdk.KEY_F1) loop.quit();
  if (key !== Gdk.KEY_F2) return false;
  completion.resolve().then(({ name }) => say(`resolved ${name}`));
  reply([ALPHA]);
  return true;
});
window.show_all();
loop.run();
window.destroy();
