// Sources whose headings do not tell how to read them. A case is its content, its objects, any
// options, and the one warning that it gives. With no warning named, it has to give none.
import { scratchFile, toUtf16 } from '../support/files.js';
import { createDatabase } from '../support/process.js';
import { contentsOf, errorOf, sorted } from '../support/stores.js';

const json = (value) => JSON.stringify(value, null, 1);
const PEOPLE = { 1: 'Ann', 2: 'Bob' };
const TOWNS = { 9101: 'Valbrume', 9102: 'Rochegrise', 9103: 'Pontclair' };
const towns = (toRecord) =>
  Object.entries(TOWNS).map(([code, name], at) => toRecord(code, name, at));
const table = (header, toLine) => `${header}\n${towns(toLine).join('\n')}\n`;
const FIELDS = { QQA: 'Municipal', QQB: 'Municipal', QQC: 'Heron Field' };
const FLEETS = json({
  Fleets: [
    {
      FleetId: 'f-01',
      Machines: [
        { MachineId: 'm-01', Name: 'heron' },
        { MachineId: 'm-02', Name: 'otter' },
      ],
    },
    { FleetId: 'f-02', Machines: [{ MachineId: 'm-03', Name: 'plover' }] },
  ],
});
const MACHINES = { 'm-01': 'heron', 'm-02': 'otter', 'm-03': 'plover' };
const node = (id, name, ...children) => ({ id, name, children });
const many = Array.from({ length: 150 }, (_, at) => ({ id: String(1000 + at), name: `n${at}` }));
const byId = (objects) => Object.fromEntries(objects.map(({ id, name }) => [id, name]));

const CASES = {
  'Columns go by their values in': {
    'French GeoJSON': [
      json({
        type: 'FeatureCollection',
        features: towns((code, nom) => ({
          type: 'Feature',
          geometry: null,
          properties: { code, nom },
        })),
      }),
      TOWNS,
    ],
    'Finnish GeoJSON': [
      json({
        features: towns((kunta, nimi) => ({
          type: 'Feature',
          properties: { kunta, nimi, vuosi: 2020 },
        })),
      }),
      TOWNS,
    ],
    'a table in German': [
      table('Schlüssel;Gemeinde;Land;Fläche', (code, name, at) => `${code};${name};Tirol;${at},5`),
      TOWNS,
    ],
    'a table in Japanese': [
      '番号,地方,市\n01,関東,横浜市\n02,関東,千葉市\n03,関東,川崎市\n',
      { '01': '横浜市', '02': '千葉市', '03': '川崎市' },
    ],
    'a table with an odd cell among its numbers': [
      table('pueblo_id,dc,nombre', (code, name, at) => `${code},${at === 1 ? 'n/a' : at},${name}`),
      TOWNS,
    ],
    'a table whose headings are years': [
      table('Ort,2019,2020', (_code, name, at) => `${name},${at}0.5,${at}1.5`),
      Object.values(TOWNS),
    ],
    'a table with codes under an unknown heading': [
      'name,icao,city\nMunicipal,QQA,Elmby\nMunicipal,QQB,Oakby\nHeron Field,QQC,Oakby\n',
      FIELDS,
    ],
    'records that begin with a measure': [
      json(towns((_code, town, at) => ({ lon: -11.25 - at, lat: 40.5 + at, town }))),
      Object.values(TOWNS),
    ],
    'a table that begins with signed numbers': [
      table('utc,ort', (_code, name, at) => `${at - 1},${name}`),
      Object.values(TOWNS),
    ],
    'a table that begins with a count': [
      table('einwohner,ort', (_code, name, at) => `${[5200, 870, 12_400][at]},${name}`),
      Object.values(TOWNS),
    ],
    'a table of phone numbers and passwords': [
      'Name;Telefon;Passwort;Zugang\nAnn;030-1234;A81K;x9K2\nBob;030-5678;B72Z;q1M4\nCy;040-1111;C19Q;z7P0\n',
      ['Ann', 'Bob', 'Cy'],
    ],
    'a table with a header in two rows': [
      table(
        'Ort,,Lage,\nnr,gemeinde,breite,länge',
        (code, name, at) => `${code},${name},${at}.5,${at}.25`,
      ),
      TOWNS,
    ],
    'a table of logins': [
      'Account,Login Name,Password\nPlum Shop,kim,x1\nTide Club,kim,x2\nKite Forum,kim77,x3\nDoor note,,\n',
      ['Plum Shop', 'Tide Club', 'Kite Forum', 'Door note'],
    ],
    'a table whose names are in small letters, and its towns not': [
      'id,login,town\n1,ann,Elmby\n2,bob,Oakby\n3,cy,Ashby\n',
      { 1: 'ann', 2: 'bob', 3: 'cy' },
      {},
      /took column login; --name-column takes another: town$/,
    ],
    'a table that is led by words in small letters': [
      'package,version,description\nquill,5.2,Writes letters\nmarrow,2.3,Counts bones\n',
      { quill: 'Writes letters', marrow: 'Counts bones' },
      {},
      /took column description; --name-column takes another: package$/,
    ],
    'a table that is led by addresses in memory': [
      'address,function\n0x401000,main\n0x401200,parse_args\n0x401400,do_work\n',
      { '0x401000': 'main', '0x401200': 'parse_args', '0x401400': 'do_work' },
    ],
    'a table that is led by sizes': [
      'size,name\n4.0K,docs\n12M,src\n1.5G,data\n',
      ['docs', 'src', 'data'],
    ],
    'records whose logins come before their ids': [
      json([
        { login: 'ann', id: 1, bio: 'Keeps bees' },
        { login: 'bob', id: 2, bio: 'Mends clocks' },
      ]),
      { 1: 'ann', 2: 'bob' },
      {},
      /took column login; --name-column takes another: bio$/,
    ],
    'records with an opaque token and an address': [
      json(
        ['Mend the gate', 'Paint the shed'].map((message, at) => ({
          id: at + 1,
          node: `Q29tbWl0MjA3MDUyODg${at}Og==`,
          url: `https://example.org/c/${at}`,
          change: { message },
        })),
      ),
      { 1: 'Mend the gate', 2: 'Paint the shed' },
    ],
    'a map from names to versions': [
      json({ quillet: { version: '1.2' }, marrow: { version: '0.4' } }),
      ['quillet', 'marrow'],
    ],
    'tabs below comments': [
      '# Regions\n#\n#code\tname of region\nQA\tNorthmark\nQB\tSouthmark\n#@note\tnone\n',
      { QA: 'Northmark', QB: 'Southmark' },
    ],
    'a table with no header, and a dash for one id': [
      `-1,Unknown,\\N\n${many.map(({ id, name }) => `${id},Air ${name},\\N\n`).join('')}`,
      { '-1': 'Unknown', ...byId(many.map(({ id, name }) => ({ id, name: `Air ${name}` }))) },
    ],
  },
  'Records within records are read in': {
    'a map of trees': [
      json({
        version: 1,
        roots: {
          bar: node('1', 'Bar', node('3', 'Food', node('4', 'Jam'))),
          other: node('2', 'Other'),
        },
      }),
      { 1: 'Bar', 2: 'Other', 3: 'Food', 4: 'Jam' },
    ],
    'a tree whose root has no title': [
      json({
        id: 1,
        title: '',
        children: [{ id: 2, title: 'Menu', children: [{ id: 3, title: 'Jam' }] }],
      }),
      { 2: 'Menu', 3: 'Jam' },
    ],
    'a tree with no ids': [
      json({ name: 'a', parts: [{ name: 'b', parts: [{ name: 'c', size: 1 }] }] }),
      ['a', 'b', 'c'],
    ],
    'regions, districts and towns': [
      json([
        {
          code: '9',
          name: 'North',
          districts: [{ code: '91', name: 'Vale', towns: towns((code, name) => ({ code, name })) }],
        },
        { code: '8', name: 'South', districts: [] },
      ]),
      { 9: 'North', 8: 'South', 91: 'Vale', ...TOWNS },
    ],
    'JSON Lines, after a hundred that have none': [
      [...many, node('1', 'Ann', node('2', 'Bob'))]
        .map((each) => `${JSON.stringify(each)}\n`)
        .join(''),
      { ...byId(many), ...PEOPLE },
    ],
    'maps within maps': [
      json({ needs: { a: { v: '1.0', needs: { b: { v: '2.0' } } }, c: { v: '3.0' } } }),
      ['a', 'b', 'c'],
    ],
    'groups with no names of their own': [
      FLEETS,
      MACHINES,
      {},
      /left out 2 records; --table reads them: Fleets$/,
    ],
    'a path through an array': [FLEETS, MACHINES, { table: 'Fleets.Machines' }],
    'a path through a map': [
      json({
        a: { name: 'A', staff: [{ id: 1, name: 'Ann' }] },
        b: { name: 'B', staff: [{ id: 2, name: 'Bob' }] },
      }),
      PEOPLE,
      { table: '*.staff' },
    ],
    'no roles or tags, which repeat': [
      json(
        Object.entries(PEOPLE).map(([id, name]) => ({
          id,
          name,
          roles: [{ id: 1, name: 'admin' }],
        })),
      ),
      PEOPLE,
    ],
  },
  'One line tells of': {
    'records of another kind': [
      json([
        { land: 'North', towns: towns((code, name) => ({ code, name })) },
        { land: 'South', towns: [] },
      ]),
      ['North', 'South'],
      {},
      /left out 3 records; --table reads them: towns$/,
    ],
    'records with ids alone': [
      json([{ name: 'North', hosts: [{ HostId: 'h-1' }, { HostId: 'h-2' }] }]),
      ['North'],
      {},
      /left out 2 records; --table reads them: hosts$/,
    ],
    'maps beside an array': [
      json({ sources: [{ name: 'mirror' }], usual: { a: { v: '1.2' }, b: { v: '0.4' } } }),
      ['mirror'],
      {},
      /left out 2 records; --table reads them: usual$/,
    ],
    'namesakes with no id, but not a row that is there twice': [
      'name,city\nMunicipal,Elm Bay\nMunicipal,Oak Hill\nHeron,Elm Bay\nHeron,Elm Bay\n',
      ['Municipal', 'Heron'],
      {},
      /merged 1 record into another of the same name; --id-column/,
    ],
    'namesakes in a database': [
      () =>
        createDatabase(
          "CREATE TABLE t(name, city); INSERT INTO t VALUES('A','Elm Bay'),('A','Oak Hill')",
        ),
      ['A'],
      {},
      /merged 1 record/,
    ],
    'a row with no name': [
      'name,size\nAnn,1\n,2\n',
      ['Ann'],
      {},
      /left out 1 record with no name and no id; --name-column/,
    ],
    'a table that a CSV cannot have': [
      'id,name\n1,Ann\n2,Bob\n',
      PEOPLE,
      { table: 'towns' },
      /--table has no effect/,
    ],
    'a table that an array lacks': [
      '[{"id":1,"name":"Ann"}]',
      { 1: 'Ann' },
      { table: 'towns' },
      /no table “towns”/,
    ],
    'a dump with no last semicolon': [
      "CREATE TABLE t(id, name);\nINSERT INTO t VALUES\n(1,'Ann'),\n(2,'Bob')\n",
      PEOPLE,
      {},
      /line 2: the last statement has no semicolon/,
    ],
  },
  'An option acts on': {
    'columns apart by spaces': [
      '    1 starter\n   20 sweeper -v now\n',
      { 1: 'starter', 20: 'sweeper -v now' },
      { idColumn: '1', nameColumn: '2' },
    ],
    'as many such columns in each line': [
      '1 Ann 30 Lyon\n2 Bob 41 Lima\n',
      PEOPLE,
      { idColumn: '1', nameColumn: '2' },
    ],
    'such columns under a header': [
      '  PID TTY   CMD\n    1 ?     starter\n   20 pts/1 sweeper -v\n',
      { 1: 'starter', 20: 'sweeper -v' },
      { idColumn: 'PID', nameColumn: 'CMD' },
    ],
    'any separator': [
      'ann:x:1:Ann\nbob:"x:2:Bob\n',
      PEOPLE,
      { separator: ':', idColumn: '3', nameColumn: '4' },
    ],
    'a separator of several bytes': ['id§name\n1§Ann\n2§Bob\n', PEOPLE, { separator: '§' }],
    "a map's keys": [
      json({ Ann: { n: 1 }, Bob: { n: 2 } }),
      PEOPLE,
      { idColumn: 'n', nameColumn: '(key)' },
    ],
    'a table that is to have no ids': ['id,name\n1,Ann\n2,Bob\n', ['Ann', 'Bob'], { idColumn: '' }],
    'a list that is to have none': [
      '3f78685 one two\nabcdef1 three\n',
      ['one two', 'three'],
      { idColumn: '' },
    ],
  },
  'The same objects come from': {
    'keys with an escape': [
      '[{"id":1,"pr\\u00e9nom":"Ann"},{"\\u0069d":2,"prénom":"Bob"}]',
      PEOPLE,
    ],
    'plain and wrapped ids': [
      '{"_id":1,"title":"Ann"}\n{"_id":{"$numberLong":"2"},"title":"Bob"}\n',
      PEOPLE,
    ],
    'TSV with a quoted line break': [
      'id\tname\r\nK001\t"a\nb\tc"\r\nK002\td\r\n',
      { K001: 'a\nb\tc', K002: 'd' },
    ],
    "a dump with its application's collation": [
      "CREATE TABLE t(id, name TEXT COLLATE LOCALIZED DEFAULT 'COLLATE x'); INSERT INTO t(id) VALUES(1);",
      { 1: 'COLLATE x' },
    ],
    'Cyrillic in UTF-16 with no mark': [toUtf16('Москва\nТверь\n'), ['Москва', 'Тверь']],
    'Chinese in UTF-16 with no mark': [
      toUtf16('北京\n上海\n广州\n', false),
      ['北京', '上海', '广州'],
    ],
    'a table in colour': ['\x1b[1mid\tname\x1b[m\n1\t\x1b[32mAnn\x1b[0m\n2\tBob\n', PEOPLE],
    'a list with one very long name': [`a\n${'x'.repeat(500_000)}\n`, ['a', 'x'.repeat(500_000)]],
  },
};

for (const [group, cases] of Object.entries(CASES)) {
  describe(group, () => {
    for (const [title, [content, expected, options, warning]] of Object.entries(cases)) {
      it(title, async () => {
        const path = typeof content === 'function' ? await content() : scratchFile(content);
        const objects = Array.isArray(expected)
          ? expected.map((name) => ({ id: null, name }))
          : Object.entries(expected).map(([id, name]) => ({ id, name }));
        expect(await contentsOf(path, [], options)).toEqual({
          objects: sorted(objects),
          warnings: warning ? [jasmine.stringMatching(warning)] : [],
        });
      });
    }
  });
}

describe('A column that lines do not have', () => {
  it('is refused, with the option that names their separator', async () =>
    expect(await errorOf(scratchFile('ann:x:1\nbob:x:2\n'), { idColumn: '3' })).toMatch(
      /no column “3”.*--separator/,
    ));
});

describe('A guessed id that repeats after the first rows', () => {
  it('is told of', async () => {
    const lines = [...many, { id: '1000', name: 'other' }].map(({ id, name }) => `${id},${name}\n`);
    const { warnings } = await contentsOf(scratchFile(`nr,name\n${lines.join('')}`), []);
    expect(warnings).toEqual([
      jasmine.stringMatching(/1 record has the id of another; --id-column/),
    ]);
  });
});
