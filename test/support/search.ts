// Calls the search provider as GNOME Shell does, over the session bus of the test run.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { ready } from '../../src/glib/async.js';
import { APP, spawn } from './process.js';
import { eventually } from './wait.js';

const NAME = 'org.objectentry.ObjectEntry.SearchProvider';
const PROVIDER = [NAME, `/${NAME.replaceAll('.', '/')}`, 'org.gnome.Shell.SearchProvider2'];
const BUS = ['org.freedesktop.DBus', '/org/freedesktop/DBus', 'org.freedesktop.DBus'];

async function callOn(target, method, signature, ...values) {
  const bus = Gio.DBus.session;
  const parameters = new GLib.Variant(`(${signature})`, values);
  const result = await ready((done) =>
    bus.call(...target, method, parameters, null, 0, -1, null, done),
  );
  return bus.call_finish(result).recursiveUnpack()[0];
}

export async function startProvider(env, seconds = 600) {
  const hasOwner = () => callOn(BUS, 'NameHasOwner', 's', NAME);
  await eventually(hasOwner, false);
  const provider = spawn([APP, `--serve-search=${seconds}`], { env });
  await eventually(hasOwner);
  const call = (...values) => callOn(PROVIDER, ...values);
  const find = (text) => call('GetInitialResultSet', 'as', text.split(' '));
  /** Gives each result's two lines, joined by a bar. */
  const show = async (text) => {
    const metas = await call('GetResultMetas', 'as', await find(text));
    return metas.map(({ name, description }) => `${name} | ${description}`);
  };
  return { ...provider, call, find, show };
}
