import { execFileSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const BASE62 = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const LETTERS = BASE62.slice(36);
const HEX = '0123456789abcdef';
const NAMES = 5000;
/** An average shard at a million ids. The probed shards have this many ids at every size. */
const PROBED_ROWS = 26;
export const UUID_HEAD = '018f3a2b';

function generator(seed) {
  let state = seed;
  return (alphabet, length) => {
    let text = '';
    while (text.length < length) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      text += alphabet[(state >>> 0) % alphabet.length];
    }
    return text;
  };
}

const drawProbe = generator(7);
const probes = (make) => Array.from({ length: 30 }, (_unused, at) => make(at));
/** What is typed; the last key of each is the one that is timed. */
export const PROBES = {
  ids: probes((at) => `_${at % 10}${drawProbe(LETTERS, 2)}`),
  names: probes((at) => LETTERS[at % 26]),
  uuidHead: probes(() => UUID_HEAD.slice(0, 4)),
  uuidTail: probes(() => `${UUID_HEAD}-${drawProbe(HEX, 4)}`),
  words: probes(() => drawProbe(LETTERS, 4)),
};

function name(draw) {
  return `${draw(LETTERS, 6)}_${draw(LETTERS, 5)}_${draw(LETTERS, 4)}`;
}

function writeLines(path, count, lineAt) {
  writeFileSync(path, '');
  for (let start = 0; start < count; start += 100_000) {
    const length = Math.min(100_000, count - start);
    appendFileSync(
      path,
      Array.from({ length }, (_unused, at) => `${lineAt(start + at)}\n`).join(''),
    );
  }
  return path;
}

/** The named objects are spread evenly through the list. */
function objects(count, makeId) {
  const draw = generator(count);
  return (at) => [makeId(draw, at, count), at % (count / NAMES) === 0 ? name(draw) : ''];
}

function meltId(draw, at, count) {
  const stride = Math.ceil(count / (PROBES.ids.length * PROBED_ROWS));
  if (at % stride === 0) return PROBES.ids[(at / stride) % PROBES.ids.length] + draw(BASE62, 14);
  const id = `_${draw('0123456789', 1)}${draw(BASE62, 16)}`;
  return PROBES.ids.includes(id.slice(0, 4)) ? meltId(draw, at, count) : id;
}

function uuid(draw) {
  return [UUID_HEAD, ...[4, 4, 4, 12].map((length) => draw(HEX, length))].join('-');
}

function writeList(path, count, makeId) {
  const objectAt = objects(count, makeId);
  return writeLines(path, count, (at) => objectAt(at).join('\t').trim());
}

function writeDatabase(path, list) {
  const script = `CREATE TEMP TABLE lines (line);
.mode ascii
.separator "|" "\\n"
.import '${list}' lines
CREATE TABLE t_objects (ob_id TEXT PRIMARY KEY, ob_mtime, ob_jsoncont);
CREATE TABLE t_names (nam_str PRIMARY KEY, nam_oid TEXT UNIQUE);
INSERT INTO t_objects SELECT substr(line, 1, 18), 1700000000, '{}' FROM lines ORDER BY 1;
INSERT INTO t_names SELECT substr(line, 20), substr(line, 1, 18) FROM lines WHERE length(line) > 18;`;
  execFileSync('sqlite3', ['-init', '/dev/null', path], { input: script });
  return path;
}

export function generateData(folder) {
  const path = (file) => join(folder, file);
  const list = writeList(path('1m.txt'), 1e6, meltId);
  const largeList = writeList(path('10m.txt'), 1e7, meltId);
  const database = writeDatabase(path('1m.sqlite'), list);
  const dump = path('1m.sql');
  writeFileSync(
    dump,
    execFileSync('sqlite3', ['-init', '/dev/null', database, '.dump'], { maxBuffer: 1e9 }),
  );
  const draw = generator(3);
  // Each probed word is a later word of a few names, and so is found only by a full scan.
  const wordAt = (at) =>
    at % 4000 === 0 ? `x_${PROBES.words[(at / 4000) % PROBES.words.length]}_` : '';
  return {
    list,
    largeList,
    smallList: writeLines(path('26.txt'), PROBED_ROWS, () => PROBES.ids[0] + draw(BASE62, 14)),
    database,
    dump,
    largeDatabase: writeDatabase(path('10m.sqlite'), largeList),
    uuids: writeList(path('uuids.txt'), 1e6, uuid),
    names: writeLines(path('names.txt'), 500_000, (at) => wordAt(at) + name(draw)),
  };
}
