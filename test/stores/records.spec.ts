// Whole records, namesakes, and the files that once came back changed.
import { maskValue } from '../../src/stores/records/secrets.js';
import { textOf } from '../../src/stores/records/record.js';
import { scratchFile, script } from '../support/files.js';
import { ALPHA, meltDump } from '../support/fixtures.js';
import { createDatabase, objectEntry, succeed } from '../support/process.js';
import { errorOf, expectObjects, open, rowsInOrder } from '../support/stores.js';

const pairs = (...all) => all.map(([id, name]) => ({ id, name }));
const linesOf = async (...args) => (await objectEntry(args)).out.split('\n').slice(0, -1);

describe('A value is never changed by its neighbours:', () => {
  const cases = {
    'a map whose key is part of a value': [
      '{"CH":{"name":"Switzerland","currency":"CHF"},"NO":{"name":"Norway","currency":"NOK"}}',
      pairs(['CH', 'Switzerland'], ['NO', 'Norway']),
    ],
    'a number in a joined name': [
      '[{"id":"a1","name":"Plum","version":3.10},{"id":"a2","name":"Tide","version":2.0}]',
      pairs(['a1', 'Plum 3.10'], ['a2', 'Tide 2.0']),
      { nameColumn: 'name+version' },
    ],
    'a number under a repeated key': ['[{"id":1,"name":"Ann","id":2.50}]', pairs(['2.50', 'Ann'])],
    'a number that MongoDB has wrapped': [
      '[{"id":{"$numberLong":9007199254740993},"name":"Ann"}]',
      pairs(['9007199254740993', 'Ann']),
    ],
    'a padded quote after an empty cell': [
      'title,name,id\nDr,Ann,1\n, "Ray, Bob ""Bobby""" ,2\n',
      pairs(['1', 'Ann'], ['2', 'Ray, Bob "Bobby"']),
    ],
    'a repeated header that is not ASCII': [
      'код,название\n10001,хлеб\n10002,соль\n\ufeffкод,название\n10003,чай\n',
      pairs(['10001', 'хлеб'], ['10002', 'соль'], ['10003', 'чай']),
      { header: true },
    ],
    'a rule of plus signs': ['id,name\n1,Ann\n+++,+++\n2,Bob\n', pairs(['1', 'Ann'], ['2', 'Bob'])],
    'a title whose lines end in two carriage returns': [
      'Stock\r\r\n\r\r\nid,name\r\r\n1,Ann\r\r\n2,Bob\r\r\n',
      pairs(['1', 'Ann'], ['2', 'Bob']),
    ],
  };
  for (const [title, [text, objects, options]] of Object.entries(cases))
    it(title, () => expectObjects(text, objects, options));

  it('a short id that is not ASCII', async () => {
    const { complete } = await open(scratchFile('id,name\n東京,Tokyo\n東北,Tohoku\n'));
    expect(await complete('東北')).toEqual(pairs(['東北', 'Tohoku']));
  });
});

describe('--print record', () => {
  const cases = {
    'a padded table': ['id, name, note\n1, Ann, x\n', '{"id":"1","name":"Ann","note":"x"}'],
    'a short row': ['id,name,note\n1,Ann\n2,Bob,x\n', '{"id":"1","name":"Ann","note":""}'],
    'repeated headings': ['id,name,x,x\n1,Ann,a,b\n', '{"id":"1","name":"Ann","x":"a","x_4":"b"}'],
    'headings that are numbers': [
      'id,name,9,2\n1,Ann,a,b\n',
      '{"id":"1","name":"Ann","9":"a","2":"b"}',
    ],
    'a cell of several lines': [
      'id,name,x\r\n1,Ann,"a\r\nb\nc"\r\n',
      '{"id":"1","name":"Ann","x":"a\\r\\nb\\nc"}',
    ],
    'a secret': ['id,name,password\n1,Ann,s3\n', '{"id":"1","name":"Ann","password":"s3"}'],
    'a pair of a map': ['{"1":"Ann","2":"Bob"}', '"Ann"'],
    "Python's JSON": [
      '[{"id":1,"name":"Ann","x":[NaN,"\u2028"]}]',
      '{"id":1,"name":"Ann","x":[null,"\\u2028"]}',
    ],
    'the MELT monitor': [
      meltDump([{ ...ALPHA, name: 'Ann' }]),
      `{"ob_id":"${ALPHA.id}","ob_mtime":1500000000,"ob_jsoncont":"about Ann","ob_classid":"${ALPHA.id}"}`,
    ],
  };
  for (const [title, [text, record]] of Object.entries(cases)) {
    it(`prints ${title}`, async () =>
      expect(await linesOf('--resolve=Ann', '--print=record', scratchFile(text))).toEqual([
        record,
      ]));
  }

  it("prints a program's line", async () => {
    const program = script(`echo "${ALPHA.id}  Ann"`);
    expect(await linesOf('--resolve=_5Hf', '--print=record', `--command=${program}`)).toEqual([
      `"${ALPHA.id}  Ann"`,
    ]);
  });

  it('prints a value that is longer than the window shows', async () => {
    const path = await createDatabase(`CREATE TABLE t(id INTEGER PRIMARY KEY, name, text);
      INSERT INTO t VALUES (1, 'Ann', hex(zeroblob(15000)))`);
    const [line] = await linesOf('--resolve=1', '--print=record', path);
    expect(JSON.parse(line).text.length).toBe(30_000);
  });
});

const SALEMS = [
  ['Salem', 'Oregon', 1],
  ['Salem', 'Ohio', 2],
  ['Salem', 'Ohio', 3],
  ['Dover', 'Kent', 4],
  ['Dover', 'Kent', 4],
];
const FORMATS = {
  CSV: () => scratchFile(`name,state,size\n${SALEMS.join('\n')}\n`),
  JSON: () =>
    scratchFile(JSON.stringify(SALEMS.map(([name, state, size]) => ({ name, state, size })))),
  SQLite: () =>
    createDatabase(`CREATE TABLE t(name, state, size);
      INSERT INTO t VALUES ${SALEMS.map((row) => `('${row.join("','")}')`)}`),
};

for (const [format, create] of Object.entries(FORMATS)) {
  describe(`Namesakes with no id in ${format}`, () => {
    const DETAIL = ['--detail-column=state', '--print=detail'];
    const statusOf = async (...args) => (await objectEntry([...args, await create()])).status;

    it('count as one where they would print the same line', async () => {
      const path = await create();
      expect(await linesOf('--complete=', path)).toEqual(['\tDover', '\tSalem']);
      expect(await linesOf('--complete=', ...DETAIL, path)).toEqual(['Kent', 'Oregon', 'Ohio']);
      expect(await linesOf('--complete=', '--print=record', path)).toHaveSize(4);
    });

    it('resolve only where they count as one', async () => {
      const statuses = [];
      for (const name of ['Salem', 'Dover'])
        for (const options of [[], DETAIL, ['--print=record']])
          statuses.push(await statusOf(`--resolve=${name}`, ...options));
      expect(statuses).toEqual([0, 1, 1, 0, 0, 0]);
    });
  });
}

describe('Records of two files', () => {
  const files = () => [
    scratchFile('id,name,city\n1,Ann,Rome\n'),
    scratchFile('id,name,city\n1,Bob,Bern\n'),
  ];

  it('keep their own details, though their ids collide', async () => {
    const detail = ['--detail-column=city', '--print=detail', ...files()];
    expect(await linesOf('--complete=', ...detail)).toEqual(['Rome', 'Bern']);
    expect(await linesOf('--complete=1', ...detail)).toEqual(['Rome', 'Bern']);
    expect((await objectEntry(['--resolve=1', ...detail])).status).toBe(1);
  });

  it('are one row if they are equal, and take the place of a line that says no more', async () => {
    const [rome] = files();
    const { stores } = await open([scratchFile('1\tAnn\n'), rome, files()[0]], {}, 'shown');
    const rows = rowsInOrder(stores);
    expect((await stores.recordsOf(rows)).map((record) => record.fields())).toEqual([
      [['city', 'Rome']],
    ]);
  });
});

describe('A record with no id', () => {
  it('is listed beside a namesake that has one', async () =>
    expect(
      await linesOf('--complete=A', scratchFile('id,name,city\n1,Ann,Rome\n,Ann,Bern\n')),
    ).toEqual(['\tAnn', '1\tAnn']));

  it("is not taken for the row that a writer has given its row's place", async () => {
    const path = await createDatabase(
      `CREATE TABLE t(name, city); INSERT INTO t VALUES ('Ann', 'Rome')`,
    );
    const { stores } = await open(path, {}, 'shown');
    await succeed(['sqlite3', path, "DELETE FROM t; INSERT INTO t VALUES ('Bob', 'Bern')"]);
    expect(await stores.recordsOf(rowsInOrder(stores))).toEqual([undefined]);
  });
});

describe('A secret is masked', () => {
  const cases = [
    ['login_totp', 'JBSWY3DP', '••••••••'],
    ['x', '$2b$12$abcdefgh', '••••••••'],
    ['dsn', 'postgres://bob:p@ss@db/shop', 'postgres://bob:••••••••@db/shop'],
    ['dsn', 'Server=db;Pwd=s3;User=bob', 'Server=db;Pwd=••••••••;User=bob'],
    [
      'url',
      'https://example.org/?a=1&access_token=s3',
      'https://example.org/?a=1&access_token=••••••••',
    ],
    ['logins', '[{"user":"b","password":"s3"}]', '[{user: b, password: ••••••••}]'],
    ['cut', '{"user":"b","password":"s3", "mo', '{"user":"b","password":••••••••, "mo'],
    [
      'env',
      [
        new Map([
          ['name', 'DB_PASSWORD'],
          ['value', 's3'],
        ]),
      ],
      '[{name: DB_PASSWORD, value: ••••••••}]',
    ],
    ['token_id', '12', '12'],
    ['url', 'https://example.org:8080/a@b?q=1', 'https://example.org:8080/a@b?q=1'],
  ];
  for (const [heading, value, shown] of cases)
    it(`as ${heading}: ${shown}`, () =>
      expect(textOf(maskValue(new Map([[heading, value]])).get(heading))).toBe(shown));
});

describe('A source with nothing to list', () => {
  for (const header of ['id,name', 'name,state', 'id;qty'])
    it(`is empty if it has only the header ${header}`, async () =>
      expect(await errorOf(scratchFile(`${header}\n`))).toMatch(/the source is empty/));

  it('says that it has no names, if it has only ids', async () => {
    const { status, err } = await objectEntry(['--complete=', scratchFile(ALPHA.id)]);
    expect([status, err]).toEqual([1, jasmine.stringMatching(/has no names/)]);
  });

  it("counts a name's limit in bytes", async () =>
    expect(await errorOf(scratchFile(JSON.stringify(['a', 'ж'.repeat(900_000)])))).toMatch(
      /a name is longer than the limit/,
    ));
});
