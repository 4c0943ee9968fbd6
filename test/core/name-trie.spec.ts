import fc from 'fast-check';

import { compareEntries, NameTrie } from '../../src/core/index/name-trie.js';
import { commonPrefix } from '../../src/core/text.js';

const keys = fc.string({ unit: fc.constantFrom('a', 'b', '_', 'é'), maxLength: 7 });
const entryOf = (key, at) => ({ key, name: key, id: String(at) });

function matches(trie, prefix) {
  const found = [];
  trie.walk(prefix, (entry) => found.push(entry) > 0);
  return found;
}

describe('NameTrie', () => {
  it('agrees with a naive filter, through inserts and removals', () => {
    const property = fc.property(
      fc.array(keys, { maxLength: 500, size: 'max' }),
      fc.array(fc.nat(), { maxLength: 400, size: 'max' }),
      fc.array(keys),
      (all, removals, prefixes) => {
        const trie = new NameTrie();
        const entries = all.map(entryOf);
        for (const entry of entries) trie.insert(entry);
        for (const at of removals)
          for (const entry of entries.splice(at % entries.length, 1)) trie.remove(entry);

        for (const prefix of ['', ...prefixes.map((text) => text.slice(0, 3))]) {
          const expected = entries.filter(({ key }) => key.startsWith(prefix)).sort(compareEntries);
          expect(
            matches(trie, prefix)
              .map(({ id }) => id)
              .join(),
          ).toBe(expected.map(({ id }) => id).join());
          expect(trie.count(prefix)).toBe(expected.length);
          expect(trie.commonPrefix(prefix)).toBe(
            expected.length > 0 ? expected.map(({ key }) => key).reduce(commonPrefix) : null,
          );
          expect(trie.exact(prefix).length).toBe(
            expected.filter(({ key }) => key === prefix).length,
          );
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('holds long names that differ only at their end', () => {
    const trie = new NameTrie();
    const stem = 'x'.repeat(9000);
    for (let at = 100; at < 300; at++) trie.insert(entryOf(stem + at, at));
    expect(trie.commonPrefix('x')).toBe(stem);
    expect(trie.count(`${stem}1`)).toBe(100);
  });
});
