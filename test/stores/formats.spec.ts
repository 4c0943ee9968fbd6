import fc from 'fast-check';

import { lookUp } from '../../src/core/query/look-up.js';
import { SourceError } from '../../src/stores/store.js';
import { readBytes, scratchFile, scratchFolder, utf8, writeFile } from '../support/files.js';
import { lineOf, meltDump, OBJECTS, sqlText } from '../support/fixtures.js';
import { createDatabase } from '../support/process.js';
import { expectToHold } from '../support/property.js';
import { contentsOf, open, sorted } from '../support/stores.js';

const quote = (text) => `"${(text ?? '').replaceAll('"', '""')}"`;
const delimited = (delimiter) => (objects) =>
  scratchFile(
    [{ id: 'id', name: 'name' }, ...objects]
      .map(({ id, name }) => `${quote(name)}${delimiter}${id}\r\n`)
      .join(''),
  );

function writeRefPerSys(objects) {
  const prologue = { format: 'RefPerSysFormat2024A', spaceid: 'x', nbobjects: objects.length };
  return writeFile(
    `${scratchFolder()}/space`,
    [prologue, ...objects.map(({ id, name }) => ({ oid: id, symb_name: name }))]
      .map((value) => JSON.stringify(value, null, 1))
      .join('\n'),
  );
}

/** Each writes a file and gives its path. */
const WRITERS = {
  list: (objects) => scratchFile(objects.map(lineOf).join('').replaceAll('\t', ' ')),
  CSV: delimited(','),
  TSV: delimited('\t'),
  JSON: (objects) => scratchFile(JSON.stringify(objects, null, 1)),
  'JSON Lines': (objects) =>
    scratchFile(objects.map((object) => `${JSON.stringify(object)}\n`).join('')),
  dump: (objects) => scratchFile(meltDump(objects)),
  SQLite: (objects) => createDatabase(meltDump(objects)),
  RefPerSys: writeRefPerSys,
};

const SCHEME_IDS = [
  /^_[0-9][0-9A-Za-z]{17}$/,
  /^_[0-9][0-9A-Za-z]{16}$/,
  /^[0-9a-f]{8}-([0-9a-f]{4}-){3}[0-9a-f]{12}$/,
  /^a1[0-9a-f]{38}$/,
].map((pattern) => fc.stringMatching(pattern));
// In a list, an id followed by a delimiter would be the start of a table's row.
const names = fc
  .string({ unit: fc.constantFrom(...'abZ09_ ,;|"\'#<&\\{[é日😀'), maxLength: 12 })
  .map((name) => name.replace(/^[ ,;|]+| +$/g, '') || null);
const catalogsOf = (ids) =>
  fc.uniqueArray(fc.record({ id: ids, name: names }, { noNullPrototype: true }), {
    minLength: 1,
    maxLength: 12,
    selector: ({ id }) => id,
  });

const mutations = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(3),
    fc.oneof(
      fc.constantFrom('', '\n', '"', "'", ',', '{', ']', '\0', ';', '#').map(utf8),
      fc.uint8Array({ maxLength: 3 }),
    ),
  ),
  { minLength: 1, maxLength: 4 },
);

const sqlOf = (headings, rows) =>
  `CREATE TABLE t (${headings.map(quote)});\n${rows.map((row) => `INSERT INTO t VALUES (${row.map(sqlText)});\n`).join('')}`;
const cellsOf = (delimiter) => (headings, rows) => {
  const toCell = (text) => (/[",;|\t\n]/.test(text) ? quote(text) : text);
  return scratchFile(
    [headings, ...rows].map((row) => `${row.map(toCell).join(delimiter)}\n`).join(''),
  );
};
const recordsOf = (headings, rows) =>
  rows.map((row) => Object.fromEntries(headings.map((heading, at) => [heading, row[at]])));
/** Each writes a table with any headings, and gives its path. */
const TABLE_WRITERS = {
  CSV: cellsOf(','),
  TSV: cellsOf('\t'),
  JSON: (headings, rows) => scratchFile(JSON.stringify({ t: recordsOf(headings, rows) }, null, 1)),
  'JSON Lines': (headings, rows) =>
    scratchFile(
      recordsOf(headings, rows)
        .map((record) => `${JSON.stringify(record)}\n`)
        .join(''),
    ),
  SQLite: (headings, rows) => createDatabase(sqlOf(headings, rows)),
  dump: (headings, rows) => scratchFile(sqlOf(headings, rows)),
};

/** The names of the object with exactly this id; none if the ids lack it. */
async function namesOf(catalog, id) {
  const { idSources, labels } = await lookUp(catalog, id, 100);
  const isFound = idSources.some(({ ids, prefix }) => prefix === id && ids.has(id));
  return isFound ? labels.flatMap((objects) => objects.namesOf(id)).map(({ name }) => name) : [];
}

describe('The same table', () => {
  it('gives the same objects in every format', async () => {
    const awkward = [
      'id',
      'name',
      'ID',
      '#',
      '# x',
      '//',
      '"',
      '"a"',
      "'",
      'a,b',
      'é;',
      '[]',
      '{"a":',
    ];
    const values = fc.oneof(
      fc.constantFrom(...awkward),
      fc.nat(99).map(String),
      fc.stringMatching(/^[A-Z][a-z]{2,5}$/),
    );
    const headings = fc.constantFrom(
      ['id', 'name'],
      ['Name', 'note', 'ID'],
      ['customer_id', 'password', 'customer_name'],
      ['code', 'first_name', 'last_name'],
    );
    const rows = fc.uniqueArray(fc.array(values, { minLength: 3, maxLength: 3 }), {
      minLength: 1,
      maxLength: 8,
      selector: ([first]) => first,
    });
    const property = fc.asyncProperty(headings, rows, async (header, wide) => {
      const table = wide.map((row) => row.slice(0, header.length));
      const [idAt, ...nameAt] = { id: [0, 1], Name: [2, 0], customer_id: [0, 2], code: [0, 1, 2] }[
        header[0]
      ];
      const expected = sorted(
        table.map((row) => ({ id: row[idAt], name: nameAt.map((at) => row[at]).join(' ') })),
      );
      for (const [format, write] of Object.entries(TABLE_WRITERS)) {
        const { complete, stores } = await open(await write(header, table));
        const byName = sorted(await complete(''));
        if (byName.join() !== expected.join()) throw new Error(`${format}: ${byName}`);
        const byId = [];
        for (const id of new Set(table.map((row) => row[idAt])))
          byId.push(...(await namesOf(stores.catalog, id)).map((name) => ({ id, name })));
        if (sorted(byId).join() !== [...new Set(expected)].join())
          throw new Error(`${format}, by id: ${sorted(byId)}`);
        stores.close();
      }
    });
    await expectToHold(property, { seed: 10, numRuns: 15 });
  });
});

describe('Each format', () => {
  for (const [format, write] of Object.entries(WRITERS)) {
    it(`gives back a random catalog: ${format}`, async () => {
      const catalogs = fc.oneof(
        ...SCHEME_IDS.slice(0, format === 'RefPerSys' ? 1 : undefined).map(catalogsOf),
      );
      const property = fc.asyncProperty(catalogs, async (objects) => {
        const read = await contentsOf(
          await write(objects),
          objects.map(({ id }) => id.slice(0, 4)),
        );
        if (JSON.stringify(read) !== JSON.stringify({ objects: sorted(objects), warnings: [] }))
          throw new Error(JSON.stringify(read));
      });
      await expectToHold(property, { seed: 7, numRuns: /dump|SQL/.test(format) ? 8 : 100 });
    });

    it(`gives a result or a clear error when mutated: ${format}`, async () => {
      const objects =
        format === 'RefPerSys' ? OBJECTS.map(({ id, name }) => ({ id: `${id}x`, name })) : OBJECTS;
      const original = [...readBytes(await write(objects))];
      const property = fc.asyncProperty(
        mutations,
        fc.option(fc.nat(original.length)),
        async (edits, cut) => {
          const bytes = original.slice(0, cut ?? undefined);
          for (const [at, count, added] of edits)
            bytes.splice(
              at % (bytes.length + 1),
              format === 'SQLite' ? added.length : count,
              ...added,
            );
          const path = scratchFile(Uint8Array.from(bytes));
          await contentsOf(path, ['_5Hf']).catch((error) => {
            if (!(error instanceof SourceError && error.message.startsWith(path))) throw error;
          });
        },
      );
      await expectToHold(property, { seed: 8, numRuns: /dump|SQL/.test(format) ? 30 : 150 });
    });
  }
});
