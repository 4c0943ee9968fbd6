import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { finishSweep } from './sweep.js';

/** Makes a promise of a Gio call. `Gio._promisify` would change the prototypes for the host too. */
export function promised<T>(
  start: (done: (source: unknown, result: Gio.AsyncResult) => void) => void,
  finish: (result: Gio.AsyncResult) => T,
): Promise<T> {
  return new Promise<Gio.AsyncResult>((resolve) =>
    start((_source, result) => resolve(result)),
  ).then(finish);
}

/** Long work that yields often. A number says how far it has come, from 0 to 1. */
export type Steps<Result = void> = Generator<unknown, Result>;

const SLICE_MICROSECONDS = 8000;

/** Runs `steps` in slices, between which the main loop takes keys and paints. */
export async function runInSlices<Result>(
  steps: Steps<Result>,
  cancellable: Gio.Cancellable,
  onProgress?: (fraction: number) => void,
): Promise<Result> {
  finishSweep();
  for (;;) {
    cancellable.set_error_if_cancelled();
    const deadline = GLib.get_monotonic_time() + SLICE_MICROSECONDS;
    let step = steps.next();
    while (!step.done && GLib.get_monotonic_time() < deadline) step = steps.next();
    finishSweep();
    if (step.done) return step.value;
    if (typeof step.value === 'number') onProgress?.(step.value);
    await idle();
  }
}

export function idle(): Promise<void> {
  return new Promise((resolve) => {
    GLib.idle_add(GLib.PRIORITY_DEFAULT_IDLE, () => {
      resolve();
      return GLib.SOURCE_REMOVE;
    });
  });
}

/** Runs `steps` to their end at once, where they are known to be few. */
export function finish<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}
