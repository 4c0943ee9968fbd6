import GLib from 'gi://GLib';

import { collectGarbage, watchForSweep } from '../../src/glib/sweep.js';
import { LONG_RUN } from './property.js';

jasmine.DEFAULT_TIMEOUT_INTERVAL = 180_000 * LONG_RUN;
const PATIENCE_SECONDS = 30;

// On GJS 1.74, a spec's garbage could leave a collection half done during any later one.
beforeEach(watchForSweep);
afterEach(collectGarbage);

/** Lets the main loop handle everything that is due. */
export function drain(milliseconds = 0) {
  return new Promise((resolve) => {
    GLib.timeout_add(GLib.PRIORITY_LOW, milliseconds, () => {
      resolve(undefined);
      return GLib.SOURCE_REMOVE;
    });
  });
}

/** Polls `read` until it gives `expected`, and fails with what it gave last if it never does. */
export async function eventually(read, expected = true) {
  const deadline = GLib.get_monotonic_time() + PATIENCE_SECONDS * 1e6;
  const isExpected = (value) =>
    expected instanceof RegExp
      ? expected.test(value)
      : JSON.stringify(value) === JSON.stringify(expected);
  let value = await read();
  while (!isExpected(value)) {
    if (GLib.get_monotonic_time() > deadline) {
      throw new Error(
        `${read} stayed ${JSON.stringify(value)}; expected ${expected instanceof RegExp ? expected : JSON.stringify(expected)}`,
      );
    }
    await drain(5);
    value = await read();
  }
  expect(isExpected(value)).toBe(true);
}

/** Lets promise jobs run, where there is no main loop to wait for. */
export async function flushJobs() {
  for (let turn = 0; turn < 20; turn++) await Promise.resolve();
}

/** A provider that answers when the spec says so. */
export function manualProvider() {
  const requests = [];
  const provide = (prefix, { limit, cancellable }) =>
    new Promise((resolve, reject) =>
      requests.push({ prefix, limit, cancellable, resolve, reject }),
    );
  return { requests, provide, prefixes: () => requests.map(({ prefix }) => prefix) };
}
