import fc from 'fast-check';

import { IdBytes } from '../../src/core/index/id-bytes.js';
import { IdIndex } from '../../src/core/index/id-index.js';
import { idKey, SCHEMES, toScheme } from '../../src/core/scheme.js';
import { commonPrefix } from '../../src/core/text.js';
import { numbered } from '../support/fixtures.js';

const texts = fc.string({ unit: fc.constantFrom('a', 'A', 'b', 'é'), minLength: 1, maxLength: 7 });
const edits = fc.array(fc.tuple(fc.constantFrom('add', 'remove'), texts), {
  maxLength: 100,
  size: 'max',
});

describe('IdIndex', () => {
  for (const caseSensitive of [true, false]) {
    it(`agrees with a naive filter when case ${caseSensitive ? 'matters' : 'is ignored'}`, () => {
      const scheme = toScheme({ pattern: /.+/, caseSensitive });
      const heads = fc.constantFrom('', 'samehead');
      const property = fc.property(
        heads,
        fc.array(texts, { maxLength: 1500, size: 'max' }),
        edits,
        fc.array(texts),
        (head, tails, changes, probes) => {
          const index = IdIndex.of(
            scheme,
            tails.map((tail) => head + tail),
          );
          const keys = new Set(tails.map((tail) => idKey(scheme, head + tail)));
          for (const [change, tail] of changes) {
            index[change](head + tail);
            keys[change === 'add' ? 'add' : 'delete'](idKey(scheme, head + tail));
          }

          for (const prefix of [
            '',
            ...probes.flatMap((probe) => [head + probe, head + probe.slice(0, 2)]),
          ]) {
            const expected = [...keys]
              .filter((key) => key.startsWith(idKey(scheme, prefix)))
              .sort();
            const shared = index.commonPrefix(prefix);
            expect(idKey(scheme, index.find(prefix, Infinity).join())).toBe(expected.join());
            expect(idKey(scheme, index.find(prefix, 3).join())).toBe(expected.slice(0, 3).join());
            expect(index.count(prefix)).toBe(expected.length);
            expect(index.has(prefix)).toBe(keys.has(idKey(scheme, prefix)));
            expect(shared && idKey(scheme, shared)).toBe(
              expected.length > 0 ? expected.reduce(commonPrefix) : null,
            );
          }
        },
      );
      fc.assert(property, { seed: 2, numRuns: 60 });
    });
  }

  it('splits a shard of ids that begin alike, so that a search looks at few of them', () => {
    const index = IdIndex.of(SCHEMES.text, numbered('018f3a2b-', 50_000));
    const reads = spyOn(IdBytes.prototype, 'at').and.callThrough();
    expect(index.find('018f3a2b-4321', 100).length).toBe(10);
    expect(reads.calls.count()).toBeLessThan(10_000);
  });

  it('can be searched while it is being prepared', () => {
    const list = numbered('id', 99_999).reverse();
    const ids = new IdBytes(true);
    const index = new IdIndex(
      SCHEMES.text,
      ids,
      Uint32Array.from(list, (id) => ids.write(id)),
    );
    const steps = index.prepare();
    for (let step = 0; step < 9; step++) steps.next();
    expect(index.count('id5')).toBe(10_000);
    Array.from(steps);
    expect(index.find('', Infinity).join()).toBe(list.sort().join());
  });

  it('refuses an id with a control character', () => {
    expect(() => IdIndex.of(SCHEMES.text, ['a\nb'])).toThrowError(TypeError, /Not an id/);
  });
});
