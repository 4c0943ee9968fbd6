// Ordinary sources, and what each must give. A case is its content, its objects, and any options.
import { scratchFile, utf8 } from '../support/files.js';
import { numbered } from '../support/fixtures.js';
import { createDatabase, objectEntry, succeed } from '../support/process.js';
import { contentsOf, errorOf, open, sorted } from '../support/stores.js';

const UUID = '018f3a2b-1c2d-7e3f-8a4b-5c6d7e8f9a0b';
const HASHES = [
  '3f77def50f14aba8bd5a795c09a73d5a0ac789d6',
  '6d987ca0a5d37a90c597a5db8aba41f05fed77f3',
];
const PEOPLE = { 1: 'Ann', 2: 'Bob' };
const FULL = { 1: 'Ann Lee', 2: 'Bob Ray' };
const LANDS = { FR: 'France', ID: 'Indonesia', PE: 'Peru' };
const ALPHA = { 'CUST-0001': 'alpha' };
const OBJECTS =
  "CREATE TABLE objects(id TEXT PRIMARY KEY, name TEXT); INSERT INTO objects VALUES('CUST-0001','alpha');";

const lines = (names, options) => [names.map((name) => `${name}\n`).join(''), names, options];
const json = (value) => JSON.stringify(value);
const db = (sql) => () => createDatabase(sql);
/** A database of an application that has a collation and a function of its own. */
const foreignDb = (sql) =>
  db(`${sql}; PRAGMA writable_schema = ON;
    UPDATE sqlite_master SET sql = replace(replace(sql, 'RTRIM', 'appsort'), 'lower(', 'appkey(');`);
const gzip =
  (...parts) =>
  async () => {
    const path = scratchFile('');
    for (const input of parts) await succeed(['sh', '-c', 'gzip >>"$0"', path], { input });
    return path;
  };
const dump = (sql) => `BEGIN TRANSACTION;\n${sql}\nCOMMIT;\n`;

const CASES = {
  'No row is taken for a header or a comment in': {
    'a list of towns': lines(['Austin, TX', 'Boise, ID', 'Chicago, IL', 'Denver, CO']),
    'a list of algorithms': lines(['crc32', 'md5', 'sha1', 'sha256', 'sha512']),
    'one that begins with "hash"': lines(['hash', 'md5', 'sha1']),
    "a folder's listing": lines(['docs', 'etc', 'sha']),
    'a list of fields': lines(['id', 'name', 'email', 'address1', 'address2']),
    'translated fields': lines(['name,nom', 'email,courriel']),
    'language codes': lines(['id,indonesian', 'en,english']),
    'a table with no header': ['FR,France\nID,Indonesia\nPE,Peru\n', LANDS],
    'one that begins with ID': ['ID,Indonesia\nFR,France\nPE,Peru\n', LANDS],
    'columns by number': [
      'FR,France\nID,Indonesia\nPE,Peru\n',
      LANDS,
      { idColumn: '1', nameColumn: '2' },
    ],
    'a table under --no-header': [
      'id,name\n1,Ann\n',
      { id: 'name', 1: 'Ann' },
      { header: false, idColumn: '1' },
    ],
    'a map with the key ID': [json(LANDS), LANDS],
    'a map of lists with that key': [
      json({ FR: ['France'], ID: ['Indonesia'], PE: ['Peru'] }),
      LANDS,
    ],
    'cells that look like comments': [
      'name,id\n# of items,1\n// todo,2\nplain,3\n',
      { 1: '# of items', 2: '// todo', 3: 'plain' },
    ],
    'TSV with an open quote': [
      'id\tname\n1\t"Big Al\n2\tBob\n3\t12"\n',
      { 1: '"Big Al', 2: 'Bob', 3: '12"' },
    ],
    'ids that leave their scheme': [
      `id,name\n${UUID},Ann\nCUST-7,Bob\n`,
      { [UUID]: 'Ann', 'CUST-7': 'Bob' },
    ],
  },
  'The columns are found in': {
    customer_id: ['customer_id,name\n1,Ann\n2,Bob\n', PEOPLE],
    'customer_id and customer_name': [
      'customer_id,customer_name,title\n1,Ann,Dr\n2,Bob,Mr\n',
      PEOPLE,
    ],
    _id: ['_id,name\n1,Ann\n2,Bob\n', PEOPLE],
    ArtistId: ['[{"ArtistId":1,"Name":"Ann"},{"ArtistId":2,"Name":"Bob"}]', PEOPLE],
    code: ['code,name\nFR,France\nID,Indonesia\nPE,Peru\n', LANDS],
    'an amount that was paid': ['name,paid\nAnn,10\nBob,20\n', ['Ann', 'Bob']],
    'a foreign key': [`user_id,name,team\n1,Ann,${UUID}\n2,Bob,${UUID}\n`, PEOPLE],
    'a hash that leads': [`commit,subject,author_id\n${HASHES[0]},Fix,1\n`, { [HASHES[0]]: 'Fix' }],
    'password hashes': [
      db(`CREATE TABLE users(user_id INTEGER PRIMARY KEY, name, password);
        INSERT INTO users VALUES(1,'Ann','${HASHES[0]}'),(2,'Bob','${HASHES[1]}')`),
      PEOPLE,
    ],
    'secrets and no id': [`username,hash,api_key\nAnn,${HASHES[0]},${UUID}\n`, ['Ann']],
    'job titles': ['id,full_name,title\n1,Ann Lee,Manager\n2,Bob Ray,Clerk\n', FULL],
    'first and last names': [
      db(`CREATE TABLE staff(StaffId INTEGER PRIMARY KEY, LastName, FirstName, Title);
        INSERT INTO staff VALUES(1,'Lee','Ann','Manager'),(2,'Ray','Bob','Clerk')`),
      FULL,
    ],
    'a database with migrations': [
      db(`CREATE TABLE customers(customer_id INTEGER PRIMARY KEY, name); INSERT INTO customers VALUES(1,'Ann'),(2,'Bob');
        CREATE TABLE migrations(id INTEGER PRIMARY KEY, name); INSERT INTO migrations VALUES(1,'0001_initial')`),
      PEOPLE,
    ],
    'our own output': ['1\tAnn Lee\n2\tBob Ray\n', FULL],
    'a table in Markdown': ['| id | name |\n|----|------|\n| 1 | Ann |\n| 2 | Bob |\n', PEOPLE],
    'a header of unknown words': [
      'Ticker,Firm\n1a,Ann\n2b,Bob\n',
      { '1a': 'Ann', '2b': 'Bob' },
      { header: true },
    ],
  },
  'The records are found in': {
    'one record that holds an array': [
      '{"id":7,"name":"Ann","roles":[{"id":1,"name":"admin"}]}',
      { 7: 'Ann' },
    ],
    'a map from numbers': [json(PEOPLE), PEOPLE],
    'a map of objects': ['{"MIT":{"name":"Ann"},"ISC":{"name":"Bob"}}', { MIT: 'Ann', ISC: 'Bob' }],
    'a map from names': [json({ Ann: UUID }), { [UUID]: 'Ann' }],
    'a wrapped array': ['{"data":{"users":[{"id":1,"name":"Ann"},{"id":2,"name":"Bob"}]}}', PEOPLE],
    'a wrapped map': [json({ version: 1, lands: LANDS }), LANDS],
    'a path to a table': [json({ a: { b: PEOPLE, c: LANDS } }), PEOPLE, { table: 'a.b' }],
    'rows under a header': ['[["id","name"],[1,"Ann"],[2,"Bob"]]', PEOPLE],
    'one page on each line': [
      '{"items":[{"id":1,"name":"Ann"}]}\n{"items":[{"id":2,"name":"Bob"}]}\n',
      PEOPLE,
    ],
    GeoJSON: [
      json({
        type: 'FeatureCollection',
        features: Object.entries(PEOPLE).map(([id, name]) => ({
          type: 'Feature',
          id,
          properties: { name },
        })),
      }),
      PEOPLE,
    ],
    'a path to a column': [
      '[{"id":1,"who":{"short":"Ann"}},{"id":2,"who":{"short":"Bob"}}]',
      PEOPLE,
      { nameColumn: 'who.short' },
    ],
    'a code fence': ['```json\n[{"id":1,"name":"Ann"},\n {"id":2,"name":"Bob"}]\n```\n', PEOPLE],
    'an array after a long one': [
      json({
        log: Array(20_000).fill('entry'),
        users: [
          { id: 1, name: 'Ann' },
          { id: 2, name: 'Bob' },
        ],
      }),
      PEOPLE,
    ],
  },
  'The format is told of': {
    'a list of tasks': lines(['[] buy milk', '[x] call Ann']),
    "a shell's history": lines(['.venv/bin/pip list', 'sqlite3 a.db "create table t(a)"', 'ls']),
    'lines, as they are': lines(
      ['"Heroes"', '# 1 Crush', '  a\tb', `${HASHES[0]} x`, 'insert into t values (1);'],
      { format: 'lines' },
    ),
    'a list that could be a table': lines(['1,Ann', '2,Bob'], { format: 'list' }),
    colours: ['\x1b[33m059c017\x1b[m Mend the list\n', { '059c017': 'Mend the list' }],
    gzip: [gzip('id,name\n1,Ann\n2,Bob\n'), PEOPLE],
    'several gzip files in one': [gzip('id,name\n1,Ann\n', '2,Bob\n'), PEOPLE],
    'another encoding': [
      Uint8Array.of(0xe9, 0xee, 0xe4, 10),
      ['йод'],
      { encoding: 'windows-1251' },
    ],
  },
  'A database is read with': {
    "the application's own collation": [
      foreignDb(OBJECTS.replace('name TEXT', 'name TEXT COLLATE RTRIM')),
      ALPHA,
    ],
    'another table that cannot be read': [
      foreignDb(`${OBJECTS} CREATE TABLE tags(tag TEXT PRIMARY KEY COLLATE RTRIM) WITHOUT ROWID`),
      ALPHA,
    ],
    "a column that needs the application's function": [
      foreignDb(`${OBJECTS} ALTER TABLE objects ADD sorted TEXT AS (lower(name))`),
      ALPHA,
    ],
    'a full-text index': [db(`${OBJECTS} CREATE VIRTUAL TABLE found USING fts5(body)`), ALPHA],
    '700 columns': [
      db(
        OBJECTS +
          Array.from(
            { length: 700 },
            (_, at) => `ALTER TABLE objects ADD answer_to_survey_question_${at};`,
          ).join('\n'),
      ),
      ALPHA,
    ],
    'a control character': [
      db(`${OBJECTS} UPDATE objects SET name = 'a' || char(27) || 'b'`),
      { 'CUST-0001': 'a\x1bb' },
    ],
    'a virtual table in its dump': [
      dump(`${OBJECTS}\nPRAGMA writable_schema=ON;
INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES('table','found','found',0,'CREATE VIRTUAL TABLE found USING fts5(body)');
PRAGMA writable_schema=OFF;`),
      ALPHA,
      { table: 'objects' },
    ],
    'sqlite_sequence in its dump': [
      dump(
        `${OBJECTS}\nPRAGMA writable_schema=ON;\nCREATE TABLE IF NOT EXISTS sqlite_sequence(name,seq);\nDELETE FROM sqlite_sequence;`,
      ),
      ALPHA,
    ],
    'unistr() in its dump': [
      dump(
        "CREATE TABLE t(id, name, note);\nINSERT INTO t VALUES(1,'Ann',unistr('one\\u000atwo'));",
      ),
      { 1: 'Ann' },
    ],
    'the output of .recover': [`.dbconfig defensive off\nBEGIN;\n${OBJECTS}\nCOMMIT;\n`, ALPHA],
  },
};

const pathOf = (content) => (typeof content === 'function' ? content() : scratchFile(content));

for (const [group, cases] of Object.entries(CASES)) {
  describe(group, () => {
    for (const [title, [content, expected, options]] of Object.entries(cases)) {
      it(title, async () => {
        const objects = Array.isArray(expected)
          ? expected.map((name) => ({ id: null, name }))
          : Object.entries(expected).map(([id, name]) => ({ id, name }));
        expect((await contentsOf(await pathOf(content), [], options)).objects).toEqual(
          sorted(objects),
        );
      });
    }
  });
}

describe('An id is found in a database', () => {
  const cases = {
    'as a UUID of 16 bytes': [
      `CREATE TABLE t(id BLOB PRIMARY KEY, name); INSERT INTO t VALUES(X'${UUID.replaceAll('-', '')}','Ann')`,
      UUID,
    ],
    'as text after many integers': [
      `CREATE TABLE t(id PRIMARY KEY, name); INSERT INTO t SELECT value, 'n' || value FROM generate_series(1, 200);
      INSERT INTO t VALUES('CUST-7','Ann')`,
      'CUST-7',
    ],
  };
  for (const [title, [sql, id]] of Object.entries(cases)) {
    it(title, async () => {
      const { out } = await objectEntry([
        '--resolve',
        id,
        '--print=name',
        await createDatabase(sql),
      ]);
      expect(out).toBe('Ann\n');
    });
  }
});

describe('A close call names the option that takes the other', () => {
  const cases = {
    header: ['name,colour\napple,red\n', /took line 1 for a header; --no-header/],
    column: [
      'id,use,maker\n1,Cutting,Acme\n',
      /took column use; --name-column takes another: maker$/,
    ],
    table: [
      db(`${OBJECTS} CREATE TABLE people(person_id, name); INSERT INTO people VALUES(1,'Ann')`),
      /took table objects; --table takes another: people$/,
    ],
  };
  for (const [title, [content, warning]] of Object.entries(cases)) {
    it(title, async () =>
      expect((await open(await pathOf(content))).warnings).toEqual([
        jasmine.stringMatching(warning),
      ]),
    );
  }
});

describe('A gzip file of several megabytes', () => {
  it('gives each of its names, and nothing after them', async () => {
    const names = numbered('a rather long name for row ', 99_000);
    const halves = [names.slice(0, 50_000), names.slice(50_000)];
    const path = await gzip(...halves.map((half) => `${half.join('\n')}\n`))();
    const { complete, warnings } = await open(path);
    expect((await complete('')).map(({ name }) => name).join() === names.join()).toBe(true);
    expect(warnings).toEqual([]);
  });
});

describe('A source is refused by name, with the way to export it:', () => {
  const cases = {
    PostgreSQL: [
      '--\n-- PostgreSQL database dump\n--\n\nSET statement_timeout = 0;\n\nCOPY public.t (id, name) FROM stdin;\n1\tAnn\n\\.\n',
      /PostgreSQL dump.*psql --csv/,
    ],
    MySQL: [
      '/*!40101 SET NAMES utf8mb4 */;\nCREATE TABLE `t` (`id` int) ENGINE=InnoDB;\nINSERT INTO `t` VALUES (1);\n',
      /MySQL dump.*mysql --batch/,
    ],
    'find -print0': [utf8('./a.txt\0./b.txt\0'), /separated by NUL.*tr /],
  };
  for (const [title, [content, message]] of Object.entries(cases))
    it(title, async () => expect(await errorOf(scratchFile(content))).toMatch(message));
});
