import fc from 'fast-check';
import GLib from 'gi://GLib';

const factor = Number(GLib.getenv('OBJECT_ENTRY_LONG_RUN') ?? 1);
if (!(Number.isInteger(factor) && factor >= 1))
  throw new Error('OBJECT_ENTRY_LONG_RUN takes a whole number from 1');

/** How many times as many cases a long run tries. */
export const LONG_RUN = factor;

/** Expects a property to hold, and shows the counterexample if it does not. */
export async function expectToHold(property, { seed, numRuns }) {
  let failure;
  try {
    await fc.assert(property, { seed, numRuns: numRuns * LONG_RUN });
  } catch ({ message, cause }) {
    failure = `${cause?.message ?? ''}\n${message}`;
  }
  expect(failure).toBeUndefined();
}
