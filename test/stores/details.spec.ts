// The columns beside the id and the name: joined names, and `--detail-column`.
import { scratchFile } from '../support/files.js';
import { createDatabase, objectEntry } from '../support/process.js';
import { errorOf, expectObjects } from '../support/stores.js';

const CITIES = [
  [1, 'Springfield', 'Illinois', 'US'],
  [2, 'Springfield', 'Ohio', 'US'],
  [3, 'Salem', '', ''],
];
const records = CITIES.map(([id, name, state, land]) => ({ id, name, place: { state, land } }));
const SOURCES = {
  CSV: () => scratchFile(`id,name,state,land\n${CITIES.join('\n')}\n`),
  JSON: () => scratchFile(JSON.stringify(records, null, 1)),
  'JSON Lines': () => scratchFile(records.map((record) => `${JSON.stringify(record)}\n`).join('')),
  SQLite: () =>
    createDatabase(`CREATE TABLE t(id INTEGER PRIMARY KEY, name, state, land);
      INSERT INTO t VALUES ${CITIES.map((row) => `('${row.join("','")}')`)}`),
};

for (const [format, create] of Object.entries(SOURCES)) {
  const column = (name) => (format.startsWith('JSON') ? `place.${name}` : name);
  const out = async (...args) => (await objectEntry([...args, await create()])).out;

  describe(`From ${format},`, () => {
    it('a detail is printed only on request', async () => {
      const detail = `--detail-column=${column('state')}+${column('land')}`;
      expect(await out('--complete=s', detail, '--print=detail')).toBe('\nIllinois US\nOhio US\n');
      expect(await out('--resolve=2', detail, '--json')).toBe(
        '{"id":"2","name":"Springfield","detail":"Ohio US"}\n',
      );
      expect(await out('--resolve=2', detail)).toBe('2\tSpringfield\n');
      expect(await out('--resolve=2', '--json')).toBe('{"id":"2","name":"Springfield"}\n');
    });

    it('a name is joined from two columns', async () => {
      const joined = `--name-column=name+${column('state')}`;
      expect(await out('--complete=springfield ill', joined)).toBe('1\tSpringfield Illinois\n');
    });

    it('a missing detail column is named', async () => {
      expect(await errorOf(await create(), { detailColumn: 'county' })).toMatch(
        /no column “county” for --detail-column/,
      );
    });
  });
}

describe('The details of many matches', () => {
  it('come from one scan of a database', async () => {
    const path = await createDatabase(`CREATE TABLE t(id TEXT PRIMARY KEY, name, size);
      INSERT INTO t SELECT 'K' || value, 'n', value FROM generate_series(100, 199)`);
    const { out } = await objectEntry([
      '--complete=n',
      '--detail-column=size',
      '--print=detail',
      path,
    ]);
    expect(out).toBe(Array.from({ length: 100 }, (_, at) => `${100 + at}\n`).join(''));
  });
});

describe('A limit', () => {
  const nested = (depth) =>
    `{"id":1,"name":"a","x":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;

  it('of 200 levels counts the array around a record', async () => {
    await expectObjects(`[${'{"id":1,"name":"a"},'.repeat(2000)}${nested(199)}]`, [
      { id: '1', name: 'a' },
    ]);
    const deep = `[${'{"id":1,"name":"a"},'.repeat(2000)}${nested(200)}]`;
    expect(await errorOf(scratchFile(deep))).toMatch(/nested deeper than the limit of 200/);
  });

  it('of 1 MiB holds for a quoted row of many lines', async () => {
    const text = `id,name,note\n1,Ann,x\n2,Bob,"${`${'y'.repeat(999)}\n`.repeat(1100)}"\n3,Cy,z\n`;
    expect(await errorOf(scratchFile(text))).toMatch(/line 3: .*longer than the limit of 1 MiB/);
  });
});

describe('A guess', () => {
  const rows = (count, write) =>
    Array.from({ length: count }, (_, at) => `${write(at + 1)}\n`).join('');
  for (const [title, text, found, warning] of [
    ['takes leading ids that do not rise', '140|Mend\n3|Paint\n9000|Oil\n', '3\tPaint'],
    [
      'prefers an address to a few repeated words',
      `id,email,role\n${rows(12, (n) => `${n},u${n}@example.org,${['admin', 'guest'][n % 2]}`)}`,
      '3\tu3@example.org',
    ],
    [
      'keeps the ids above a total',
      'sku,product\nAB-1,Oak\nAB-2,Pine\nAB-3,Wool\n,Total\n',
      'AB-3\tWool',
    ],
    [
      'prefers addresses to two repeated words, even in four rows',
      'id,email,role\n1,a@x.org,admin\n2,b@x.org,user\n3,c@x.org,user\n4,d@x.org,admin\n',
      '3\tc@x.org',
    ],
    [
      'prefers addresses to later words that repeat once, in four rows',
      'id,email,role\n1,a@x.org,admin\n2,b@x.org,user\n3,c@x.org,user\n4,d@x.org,editor\n',
      '3\tc@x.org',
    ],
    [
      'doubts earlier words that repeat once, beside addresses that do not',
      'id,role,email\n1,admin,a@x.org\n2,user,b@x.org\n3,user,c@x.org\n4,editor,d@x.org\n',
      '3\tuser',
      /another: email/,
    ],
    [
      'takes no note on the first record for the names',
      JSON.stringify(
        Array.from({ length: 40 }, (_unused, id) => ({
          id,
          note: id === 0 ? 'By courtesy' : undefined,
          land: id < 36 ? 'Peru' : 'Mali',
        })),
      ),
      '3\tPeru',
    ],
    [
      'forgives one namesake',
      'id,town,other\n1,Ash,Ka\n2,Elm,Ki\n3,Elm,Ku\n4,Oak,Ke\n',
      '3\tElm',
      /another: other/,
    ],
    [
      'doubts a later code',
      'name,zip code\nAnn,10001\nBob,30003\n',
      '30003\tBob',
      /--id-column= none/,
    ],
    [
      'doubts half a name',
      'id;Vorname;Nachname\n1;Anna;Meier\n2;Bernd;Meier\n3;Clara;Vogt\n',
      '3\tClara',
      /Nachname/,
    ],
    ['reads a stray quote as text', 'id,name,label\n1,Ann,x\n3,"Kite","AO "Heron""\n', '3\tKite'],
    [
      'notices a second header',
      'id,name,url\n3,Ann,x\n\ndate,title,year\n',
      '3\tAnn',
      /line 4 looks like another header/,
    ],
    [
      'notices tables whose ids collide',
      '{"a":[{"id":1,"name":"Ann"},{"id":3,"name":"Cy"}],"b":[{"id":1,"name":"Oak"}]}',
      '3\tCy',
      /--table reads one of them: a, b/,
    ],
    [
      "says nothing of a record's details",
      JSON.stringify(
        [1, 3].map((id) => ({
          id,
          title: `T${id}`,
          notes: ['Ann', 'Bob'].map((who) => ({ userName: who + 'x'.repeat(id) })),
        })),
      ),
      '3\tT3',
    ],
  ]) {
    it(title, async () => {
      const { out, err } = await objectEntry([
        `--resolve=${found.split('\t')[0]}`,
        scratchFile(text),
      ]);
      expect([out, err]).toEqual([`${found}\n`, warning ? jasmine.stringMatching(warning) : '']);
    });
  }

  it('leaves a heading with a plus in one piece', () =>
    expectObjects('id,a,b,a+b\n1,x,y,Ann\n', [{ id: '1', name: 'Ann' }], { nameColumn: 'a+b' }));
});
