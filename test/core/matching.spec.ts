import fc from 'fast-check';

import { listMatches } from '../../src/core/query/listing.js';
import { resolve } from '../../src/core/query/resolve.js';
import { Search } from '../../src/core/query/search.js';
import { createCatalog } from '../../src/binding/host/create-catalog.js';
import { ALPHA, ALPINE, NAMED, numbered, shardOf, UNNAMED } from '../support/fixtures.js';
import { expectToHold } from '../support/property.js';

const gather = (catalog, text) =>
  new Search(catalog, 500, () => undefined).gather({ text, offersNames: true });
const list = (options, text, mode = 'words', limit = 100) =>
  listMatches(gather(createCatalog(options), text), { match: mode }, limit);
const texts = (...args) => list(...args).rows.map(({ text }) => text);

describe('Matching', () => {
  const names = [
    'a_json',
    'Json_b',
    'json_z',
    'json_a',
    'json',
    'toJsonText',
    'bjson',
    'JSON_a',
    'j_s_o_n',
  ];

  it('lists the exact name, the typed case, other prefixes, then later words', () => {
    expect(texts({ names }, 'json')).toEqual([
      'json',
      'json_a',
      'json_z',
      'JSON_a',
      'Json_b',
      'a_json',
      'toJsonText',
    ]);
  });

  it('leaves later words out in prefix mode', () => {
    expect(texts({ names }, 'json', 'prefix').length).toBe(5);
  });

  it('adds scattered matches last in fuzzy mode, with their characters marked', () => {
    const { rows } = list({ names }, 'json', 'fuzzy');
    expect(
      rows
        .slice(7)
        .map(({ text }) => text)
        .sort(),
    ).toEqual(['bjson', 'j_s_o_n']);
    expect(rows.find(({ text }) => text === 'j_s_o_n').spans.map(([start]) => start)).toEqual([
      0, 2, 4, 6,
    ]);
  });

  it('adds names that hold each word anywhere, after the words in any order', () => {
    const { rows } = list(
      { names: ['redump padded', 'dump it', 'added a Dump', 'Dümp added'] },
      'dump add',
      'substring',
    );
    expect(rows.map(({ text }) => text)).toEqual(['Dümp added', 'added a Dump', 'redump padded']);
    expect(rows[2].spans).toEqual([
      [2, 6],
      [8, 11],
    ]);
  });

  for (const [text, name] of [
    ['音乐', '网易云音乐'],
    ['player', '音乐player'],
    ['タワー', '東京タワー'],
    ['ภาษา', 'เรียนภาษาไทย'],
    ['乐 云', '网易云音乐'],
    ['𠮷', '居酒屋𠮷田'],
  ]) {
    it(`finds ${name}, which has no spaces, by ${text}`, () => {
      expect([texts({ names: [name] }, text), texts({ names: [name] }, text, 'prefix')]).toEqual([
        [name],
        [],
      ]);
    });
  }

  it('finds no part of a word in a script that has spaces', () => {
    expect(['국어', 'сква'].map((text) => texts({ names: ['한국어', 'Москва'] }, text))).toEqual([
      [],
      [],
    ]);
  });

  it("keeps the source's order within each group, however many rows come before the best", () => {
    const catalog = createCatalog({
      names: [...numbered('Ab', 3000).reverse(), 'abz', 'aba', 'AB', 'ab', 'abz'],
    });
    const { rows } = listMatches(gather(catalog, 'ab'), { match: 'words', order: 'source' }, 6);
    expect(rows.map(({ text }) => text)).toEqual(['ab', 'AB', 'abz', 'aba', 'Ab02999', 'Ab02998']);
  });

  it('finds the typed case beyond the row cap', () => {
    expect(texts({ names: [...numbered('a', 300), 'Az'] }, 'A', 'words', 2)).toEqual([
      'Az',
      'a00000',
    ]);
  });

  it('finds the typed case beyond all that are counted, in either Unicode form', () => {
    const names = [...numbered('e', 3000), 'Ez', 'E\u0301z'];
    expect(texts({ names }, 'E', 'words', 2)).toEqual(['Ez', 'E\u0301z']);
    expect(texts({ names }, '\u00c9', 'words', 2)).toEqual(['E\u0301z', 'e00000']);
    expect(texts({ names: names.slice(0, -2) }, 'E', 'words', 1)).toEqual(['e00000']);
  });

  it('agrees with a naive search for later words, in any number of names', async () => {
    const words = fc
      .array(fc.string({ unit: fc.constantFrom('a', 'b', 'c'), minLength: 1, maxLength: 6 }), {
        minLength: 1,
        maxLength: 3,
      })
      .map((parts) => parts.join('_'));
    const all = [...new Set(fc.sample(words, { seed: 3, numRuns: 9000 }))].sort();
    const catalog = createCatalog({ names: all });
    const check = (text) => {
      const expected = [
        ...all.filter((name) => name.startsWith(text)),
        ...all.filter((name) => !name.startsWith(text) && name.includes(`_${text}`)),
      ];
      expect(
        listMatches(gather(catalog, text), { match: 'words' }, Infinity)
          .rows.map((row) => row.text)
          .join(),
      ).toBe(expected.join());
      catalog.remove(all.splice(all.length >> 1, 1)[0]);
    };
    await expectToHold(fc.property(words, check), { seed: 4, numRuns: 40 });
  });

  const folded = [
    ['ang', 'Ångström', 'ström'],
    ['A\u030a', 'Ångström', 'ngström'],
    ['ang', 'A\u030angström', 'ström'],
    ['STRASS', 'Straße', 'e'],
    ['stras', 'Straße', ''],
    ['οδοσ', 'ΟΔΟΣ1', '1'],
    ['lo', 'Łódź', 'dź'],
    ['a', 'a😀b', '😀b'],
  ];
  for (const [typed, name, suffix] of folded) {
    it(`finds ${name} by ${typed}`, () =>
      expect(list({ names: [name] }, typed).stem).toEqual({ text: name, suffix }));
  }

  it('never shares half a character', () => {
    expect(list({ names: ['a😀', 'a😁'] }, 'a').stem.text).toBe('a');
  });

  it('lists names and then ids for a text that begins both, and shares only what both do', () => {
    const options = { names: ['deadline'], ids: ['DEADBEEF01', 'dead000001'], scheme: 'hex' };
    expect(texts(options, 'dead')).toEqual(['deadline', 'dead000001', 'DEADBEEF01']);
    expect(list(options, 'dead').stem.suffix).toBe('');
  });

  it('lists nothing twice', () => {
    const options = { names: ['alpha', ALPHA, ALPHA, 'alpha'], ids: [ALPHA.id, ALPHA.id] };
    expect(list(options, 'a').rows.map(({ id }) => id)).toEqual([ALPHA.id]);
    expect(texts(options, '_5Hf')).toEqual([ALPHA.id]);
  });

  it('counts beyond the rows, up to a thousand', () => {
    expect(list({ ids: shardOf(700) }, '_5Hf')).toEqual(
      jasmine.objectContaining({ count: 700, hasUncounted: false }),
    );
    expect(list({ ids: shardOf(3000) }, '_5Hf')).toEqual(
      jasmine.objectContaining({ count: 1000, hasUncounted: true }),
    );
  });
});

describe('Resolving', () => {
  const twins = [
    { id: '_1aaaaaaaaaaaaaaaa', name: 'twin' },
    { id: '_1bbbbbbbbbbbbbbbb', name: 'twin' },
  ];
  const aliases = ['zeta_one', 'zeta_two'].map((name) => ({
    id: '_3ccccccccccccccccc'.slice(0, 18),
    name,
  }));
  const catalog = createCatalog({
    names: [...NAMED, ...twins, ...aliases, 'item', 'Item', 'items', 'Word', 'wordy'],
    ids: [UNNAMED.id],
  });
  const cases = [
    ['an exact name', 'alpha', ALPHA],
    ['an exact name that begins others', 'item', { id: null, name: 'item' }],
    ['a name in another case', 'word', { id: null, name: 'Word' }],
    ['two names that differ by case alone', 'ITEM', 'ambiguous'],
    ['the only prefix match', 'alpi', ALPINE],
    ['a shared prefix', 'alp', 'ambiguous'],
    ['a later word', 'json', 'unknown'],
    ['one name of two objects', 'twin', 'ambiguous'],
    ['two names of one object', 'zeta', aliases[0]],
    ['the start of one id', '_7Zz', UNNAMED],
    ['the start of two ids', '_5Hf', 'ambiguous'],
    ['an id in the wrong case', '_7zz', 'unknown'],
    ['too little of an id', '_7Z', 'unknown'],
    ['a pasted id', ` "mo${ALPHA.id}" `, ALPHA],
    ['nothing', '', 'unknown'],
  ];
  for (const [title, text, expected] of cases) {
    it(title, () => {
      const resolution = resolve(gather(catalog, text));
      expect(resolution.item ?? resolution.kind).toEqual(expected);
    });
  }

  it('an id that has a quote of its own, from a list or a provider', () => {
    const all = ['C-12', "C-12'", '"C-12"'];
    for (const ids of [all, (prefix) => all.filter((id) => id.startsWith(prefix))]) {
      const quoted = createCatalog({ ids, scheme: 'text' });
      const meant = [...all, "'C-12'"].map((text) => resolve(gather(quoted, text)).item?.id);
      expect(meant).toEqual([...all, 'C-12']);
    }
  });
});
