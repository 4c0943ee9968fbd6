// GJS 1.74 drops every callback and signal while its collector is sweeping. After heavy allocation
// a sweep can be left half done, and since no JavaScript then runs, it stays so and the program
// hangs. Work that allocates much therefore ends with `finishSweep()`.
import Gio from 'gi://Gio';

/** Closed as a sweep begins, by the loss of the unreferenced stream that wraps it. */
let canary: Gio.InputStream | null = null;

/** Call before the work, from a callback: that it runs shows that earlier sweeps are over. */
export function watchForSweep(): void {
  if (canary && !canary.is_closed()) return;
  canary = new Gio.MemoryInputStream();
  Gio.BufferedInputStream.new(canary);
}

export function finishSweep(): void {
  if (canary?.is_closed()) collectGarbage();
  else watchForSweep();
}

export function collectGarbage(): void {
  // Importing `system` would oblige each host to tell its bundler about that module.
  // eslint-disable-next-line no-restricted-globals
  imports.system.gc();
  watchForSweep();
}
