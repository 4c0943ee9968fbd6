// A scan finds what reading every record would. The expected value is always the table that was drawn.
import fc from 'fast-check';
import Gio from 'gi://Gio';

import { ReferrerSearch } from '../../src/stores/links/referrers.js';
import { ContentSearch } from '../../src/stores/scan/content-search.js';
import { Sieve } from '../../src/stores/scan/sieve.js';
import { sqlText } from '../support/fixtures.js';
import { createDatabase, succeed } from '../support/process.js';
import { expectToHold } from '../support/property.js';
import { open } from '../support/stores.js';
import {
  SQL_LAYOUTS,
  tables,
  TEXT_LAYOUTS,
  writeDatabase,
  writeText,
  writeTree,
} from '../support/tables.js';

const SCANS = { scansRecords: true };
const TEXTS = [
  'id',
  'note',
  'ZOE',
  'zoé ab',
  'Ж',
  '北 k-1',
  '😀',
  '7 name',
  '"ab',
  '\\',
  'n10 ab',
  'detail',
];

const keyOf = (text) =>
  text
    .normalize('NFD')
    .replace(/[\p{M}\ufeff]/gu, '')
    .toLowerCase();

/** The starts of words, for the characters that the tables are drawn from. */
const WORD_START =
  /^|(?<=[^\p{L}\p{N}]|\p{sc=Han})(?=\S)|(?=\p{sc=Han})|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?=\p{Lu}\p{Ll})/gu;

function hasWord(text, word) {
  const starts = Array.from(text.matchAll(WORD_START), ({ index }) => index);
  return starts.some((at) => keyOf(text.slice(at, at + 50)).startsWith(keyOf(word)));
}

function valuesIn(value) {
  if (value === null || value === '{"a":1}') return [];
  return typeof value === 'object' ? Object.values(value).flatMap(valuesIn) : [String(value)];
}

function assertSame(items, rows, { storedId = (id) => id }, what) {
  const linesOf = (pairs) =>
    JSON.stringify([...new Set(pairs.map((pair) => pair.join('\t')))].sort());
  const found = linesOf(items.map(({ id, name }) => [id, name]));
  const expected = linesOf(rows.map(({ id, name }) => [storedId(id), name]));
  if (found !== expected)
    throw new Error(`${what}: ${found.slice(0, 400)}, not ${expected.slice(0, 400)}`);
}

async function compareContent({ path, rows, layout }, use) {
  const { stores } = await open(path, layout.options, use, SCANS);
  const values = rows.map((row) => valuesIn(JSON.parse(layout.recordOf(row))));
  for (const text of TEXTS) {
    const hasAll = (texts) =>
      text.split(' ').every((word) => texts.some((each) => hasWord(each, word)));
    const search = new ContentSearch(text);
    await search.run(stores, new Gio.Cancellable());
    const expected = rows.filter((row, at) => hasAll(values[at]) && !hasAll([row.name]));
    assertSame(search.rows, expected, layout, text);
  }
  stores.close();
}

/** Puts an id into the details of the rows: as a word, within a longer one, or not at all. */
function mentioning(id, table) {
  const mentions = [
    id,
    `é${id}ж`,
    `${id}0`,
    `a${id}`,
    `"${id}"`,
    `${id}-`,
    id.slice(0, -1),
    id.toUpperCase(),
  ];
  const rows = table.rows.map((row) => ({
    ...row,
    detail: `${row.detail} ${mentions[row.style % mentions.length]}`,
  }));
  return { ...table, rows };
}

async function compareReferrers({ path, rows, layout }, id) {
  const { stores } = await open(path, layout.options, 'shown', SCANS);
  const target = await stores.withTable({ id, name: 'First row 1' });
  const search = new ReferrerSearch(stores, target);
  await search.run(new Gio.Cancellable());
  const word = new RegExp(`(?<![\\w-])${id}(?![\\w-])`, layout.storedId ? 'i' : '');
  const expected = rows.filter(({ detail }) => word.test(detail));
  assertSame(
    search.groups.flatMap(({ items }) => items),
    expected,
    layout,
    id,
  );
  stores.close();
}

const holdsFor = (draws, check, numRuns) =>
  expectToHold(fc.asyncProperty(tables(draws), check), { seed: 37, numRuns });

describe('A scan finds the content and the referrers that were written,', () => {
  for (const [title, given] of Object.entries(TEXT_LAYOUTS)) {
    // A list has nothing beside its ids and names.
    if (given.detailColumn === undefined) continue;
    // JSON may write the a of these ids as an escape.
    const layout = { firstId: (at) => `Fa-${1000 + at}`, ...given };
    const id = layout.firstId(1);
    const check = async (table) => {
      const source = { ...(await writeText(layout, mentioning(id, table))), layout };
      await compareContent(source, table.isPacked ? 'none' : 'shown');
      if (!title.endsWith('alone')) await compareReferrers(source, id);
    };
    it(`in ${title}`, () => holdsFor(layout.draws ?? {}, check, 4));
  }

  it('in a JSON tree', () => holdsFor({}, (table) => compareContent(writeTree(table), 'shown'), 8));

  for (const [title, schemaOf] of Object.entries(SQL_LAYOUTS)) {
    const check = async (table) => {
      const source = await writeDatabase(schemaOf, mentioning('F-1001', table));
      await compareContent(source, table.share < 0.5 ? 'none' : 'whole');
      await compareReferrers(source, 'F-1001');
    };
    it(`in ${title}, in a database or a dump`, () => holdsFor({}, check, 4));
  }
});

describe('A scan of the demo store', () => {
  it('passes over no record that holds a text', async () => {
    const { stores } = await open([], { demo: true }, 'shown', SCANS);
    const [collection] = await stores.collections('store');
    const scan = async (words) => {
      const texts = new Map();
      const visit = ({ id, name }, values) => {
        const parts = [id, name ?? '', ...values.fields().map(([, value]) => value)];
        texts.set(id, parts.join(' ').toLowerCase());
        return true;
      };
      await collection.scan(Sieve.forWords(words), visit, new Gio.Cancellable());
      return texts;
    };
    // A sieve with no words lets every record pass.
    const all = [...(await scan([]))];
    expect(all).toHaveSize((await stores.count())[0].ids);

    // The named objects come first, and only they have names and members.
    const records = fc.oneof(fc.nat(100), fc.nat(all.length - 1));
    const check = async (at) => {
      const words = all[at][1].split(/\s+/).filter(Boolean);
      const found = await scan(words);
      const missed = all.find(
        ([id, text]) => !found.has(id) && words.every((word) => text.includes(word)),
      );
      if (missed) throw new Error(`${missed[0]} was passed over`);
    };
    await expectToHold(fc.asyncProperty(records, check), { seed: 37, numRuns: 6 });
  });
});

describe('A foreign key', () => {
  const TYPES = ['INTEGER', 'TEXT', 'TEXT COLLATE NOCASE', 'REAL', 'BLOB', ''];
  const VALUES = ['7', '7.0', '8', "x'37'", 'NULL', ...['7', '007', 'ab', 'AB', ''].map(sqlText)];
  const column = fc.record({
    type: fc.constantFrom(...TYPES),
    values: fc.array(fc.constantFrom(...VALUES), { minLength: 3, maxLength: 8 }),
  });
  const rowsOf = ({ values }) => values.map((value, at) => `(${at + 1}, 'row ${at}', ${value})`);

  async function compare(parent, child) {
    const path = await createDatabase(`
      CREATE TABLE p (id INTEGER PRIMARY KEY, name, k ${parent.type} UNIQUE);
      CREATE TABLE c (id INTEGER PRIMARY KEY, name, k ${child.type} REFERENCES P (K));
      INSERT OR IGNORE INTO p VALUES ${rowsOf(parent)}; INSERT INTO c VALUES ${rowsOf(child)};`);
    // Where SQLite finds a row's key broken once a parent is deleted, that was the row's parent.
    const brokenWithout = async (id) => {
      const sql = `BEGIN; DELETE FROM p WHERE id = ${id}; SELECT "rowid" FROM pragma_foreign_key_check; ROLLBACK;`;
      return (await succeed(['sqlite3', path, sql])).split('\n');
    };
    const dangling = await brokenWithout(0);
    const { stores } = await open(
      path,
      { table: '*', idColumn: 'id', nameColumn: 'name' },
      'shown',
    );
    const cancellable = new Gio.Cancellable();
    const [parents, children] = await Promise.all(
      (await stores.tables()).map((table) => table.firstRows(99, cancellable)),
    );
    const links = await stores.keyLinksOf(children);
    for (const item of parents) {
      const expected = (await brokenWithout(item.id)).filter((id) => !dangling.includes(id)).join();
      const search = new ReferrerSearch(stores, item);
      await search.run(cancellable);
      const back = search.groups.flatMap(({ items }) => items.map(({ id }) => id)).join();
      const forth = children
        .flatMap(({ id }, at) => (links[at][0]?.item.id === item.id ? id : []))
        .join();
      if (back !== expected || forth !== expected)
        throw new Error(`to ${item.id}: ${forth} and ${back}, not ${expected}`);
    }
    stores.close();
  }

  it('links the rows that SQLite says it does, in both directions', () =>
    expectToHold(fc.asyncProperty(column, column, compare), { seed: 37, numRuns: 40 }));
});
