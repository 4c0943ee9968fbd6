import fc from 'fast-check';

import { ObjectBytes } from '../../src/core/index/object-bytes.js';
import { ObjectSet } from '../../src/core/index/object-set.js';
import { idKey, SCHEMES, toScheme } from '../../src/core/scheme.js';
import { commonPrefix, toUtf8 } from '../../src/core/text.js';
import { numbered } from '../support/fixtures.js';
import { expectToHold } from '../support/property.js';

const texts = fc.string({ unit: fc.constantFrom('a', 'A', 'b', 'é'), minLength: 1, maxLength: 7 });
const edits = fc.array(fc.tuple(fc.constantFrom('add', 'remove'), texts), {
  maxLength: 100,
  size: 'max',
});
const setOf = (scheme, ids) =>
  new ObjectSet(
    scheme,
    ids.map((id) => ({ id, name: null })),
  );

describe('IdIndex', () => {
  for (const caseSensitive of [true, false]) {
    it(`agrees with a naive filter when case ${caseSensitive ? 'matters' : 'is ignored'}`, async () => {
      const scheme = toScheme({ pattern: /.+/, caseSensitive });
      const heads = fc.constantFrom('', 'samehead');
      const property = fc.property(
        heads,
        fc.array(texts, { maxLength: 1500, size: 'max' }),
        edits,
        fc.array(texts),
        (head, tails, changes, probes) => {
          const objects = setOf(
            scheme,
            tails.map((tail) => head + tail),
          );
          const { ids: index } = objects;
          const keys = new Set(tails.map((tail) => idKey(scheme, head + tail)));
          for (const [change, tail] of changes) {
            objects[change]({ id: head + tail, name: null });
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
            expect(idKey(scheme, index.find(prefix, 1200, 'source').join())).toBe(
              [...keys]
                .filter((key) => key.startsWith(idKey(scheme, prefix)))
                .slice(0, 1200)
                .join(),
            );
            expect(index.count(prefix)).toBe(expected.length);
            expect(index.has(prefix)).toBe(keys.has(idKey(scheme, prefix)));
            expect(shared && idKey(scheme, shared)).toBe(
              expected.length > 0 ? expected.reduce(commonPrefix) : null,
            );
          }
        },
      );
      await expectToHold(property, { seed: 2, numRuns: 60 });
    });
  }

  it('splits a shard of ids that begin alike, so that a search looks at few of them', () => {
    const { ids } = setOf(SCHEMES.text, numbered('018f3a2b-', 50_000));
    Array.from(ids.prepare());
    const reads = spyOn(ObjectBytes.prototype, 'at').and.callThrough();
    expect(ids.find('018f3a2b-4321', 100).length).toBe(10);
    expect(reads.calls.count()).toBeLessThan(10_000);
  });

  it('can be searched, and added to, while it is being prepared', () => {
    const list = numbered('id', 99_999).reverse();
    const objects = setOf(SCHEMES.text, list);
    const steps = objects.ids.prepare();
    for (let step = 0; step < 9; step++) steps.next();
    objects.write('id5x', []);
    expect(objects.ids.count('id5')).toBe(10_001);
    Array.from(steps);
    expect(objects.ids.find('', Infinity).join()).toBe([...list, 'id5x'].sort().join());
  });

  it('finds every id of a large source that was searched as it came in', () => {
    const { ids, text } = setOf(SCHEMES.text, []);
    const all = [];
    for (const count of [50_000, 40, 1_100_000, 90_000]) {
      // A prime stride gives distinct ids, in no order.
      const fresh = Array.from({ length: count }, (_unused, at) =>
        String(1e7 + (((all.length + at) * 7_919) % 9e7)),
      );
      ids.addSpaced(text.append(toUtf8(`${fresh.join('\n')}\n`)), 9, count);
      fresh.forEach((id) => all.push(id));
      expect(ids.find('5555', Infinity)).toEqual(all.filter((id) => id.startsWith('5555')).sort());
    }
    Array.from(ids.prepare());
    expect(ids.find('272', Infinity).join()).toBe(
      all
        .filter((id) => id.startsWith('272'))
        .sort()
        .join(),
    );
    expect(ids.count('')).toBe(all.length);
  });

  it('refuses an id with a control character', () => {
    expect(() => setOf(SCHEMES.text, ['a\nb'])).toThrowError(TypeError, /Not an id/);
  });
});
