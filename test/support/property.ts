import fc from 'fast-check';

/** Expects an asynchronous property to hold, and shows the counterexample if it does not. */
export async function expectToHold(property, { seed, numRuns }) {
  const run = fc.assert(property, { seed, numRuns });
  expect(
    await run.catch(({ message, cause }) => `${cause?.message ?? ''}\n${message}`),
  ).toBeUndefined();
}
