import type { Steps } from '../../glib/async.js';
import type { Json, JsonObject, JsonTable, Path } from '../layout/json-table.js';
import { SAMPLE_ROWS } from '../layout/layout.js';
import type { RowTarget } from '../row-sink.js';
import type { JsonCursor } from './json-cursor.js';
import { recordsOf } from './json-lines.js';
import { PlainRecords, readRecord } from './json-records.js';

/** A value up to this size is parsed whole, and of a larger one only the first members. */
const SMALL_BYTES = 16 * 1024;
const OUTLINE_DEPTH = 8;
const MEMBERS_PER_STEP = 256;

function* outline(
  cursor: JsonCursor,
  depth: number,
  isAsked: (key: string) => boolean,
): Steps<Json> {
  const { kind } = cursor;
  if (!kind || depth > OUTLINE_DEPTH || cursor.fitsIn(SMALL_BYTES)) return cursor.parse();
  const members: JsonObject = new Map();
  let count = 0;
  for (const key of cursor.members()) {
    // Past the sample, an object may still hold an array of records.
    const isWanted =
      count++ <= SAMPLE_ROWS || (kind === 'map' && (cursor.kind === 'array' || isAsked(key)));
    if (isWanted) members.set(key, yield* outline(cursor, depth + 1, isAsked));
    else if (depth === 0 && kind === 'array') return [...members.values()];
    else cursor.skip();
    if (count % MEMBERS_PER_STEP === 0) yield;
  }
  return kind === 'array' ? [...members.values()] : members;
}

/** The first values of a document, with their long arrays and maps cut short. */
export function* sampleOf(cursor: JsonCursor, table = ''): Steps<Json[]> {
  const values: Json[] = [];
  while (values.length <= SAMPLE_ROWS && cursor.nextValue()) {
    const value = yield* outline(cursor, 0, (key) => table.includes(key));
    values.push(value);
    if (Array.isArray(value) && value.length > SAMPLE_ROWS) break;
  }
  return values;
}

/** Reads the records that stand where `tables` say, in each value of a document. */
export function* readDocument(
  cursor: JsonCursor,
  tables: readonly JsonTable[],
  target: RowTarget,
): Steps {
  const keyOf = (path: Path): string => JSON.stringify(path);
  const readers = new Map(
    tables.map((table) => [keyOf(table.path), new TableReader(cursor, table, target)]),
  );
  const wrappers = new Set(
    tables.flatMap(({ path }) => path.map((_key, at) => keyOf(path.slice(0, at)))),
  );

  function* walk(path: Path): Steps {
    const reader = readers.get(keyOf(path));
    if (reader) yield* reader.read();
    else if (!cursor.kind || !wrappers.has(keyOf(path))) cursor.skip();
    else for (const key of cursor.members()) yield* walk([...path, key]);
  }
  while (cursor.nextValue()) yield* walk([]);
}

class TableReader {
  private readonly plain: PlainRecords;
  private count = 0;

  constructor(
    private readonly cursor: JsonCursor,
    private readonly table: JsonTable,
    private readonly target: RowTarget,
  ) {
    this.plain = new PlainRecords(table, target);
  }

  *read(): Steps {
    const { cursor, table } = this;
    if (this.count === 0) this.target.expect(table.scheme);
    const isCollection =
      table.kind !== 'record' && (cursor.kind === table.kind || table.kind === 'map');
    for (const key of isCollection && cursor.kind ? cursor.members() : ['']) {
      if (this.count++ === 0 && table.hasHeader) cursor.skip();
      else this.readOne(key, isCollection);
      if (this.count % MEMBERS_PER_STEP === 0) yield cursor.position / cursor.end;
    }
  }

  private readOne(key: string, isMember: boolean): void {
    const { cursor, plain, table, target } = this;
    const start = cursor.position;
    const line = cursor.lineAt(start);
    const end = plain.scan(cursor.bytes, start, cursor.end);
    const record = end < 0 ? cursor.parse() : null;
    cursor.lineAt(end < 0 ? cursor.position : end);
    if (end >= 0 && plain.add()) {
      cursor.position = end;
      return;
    }
    const value = end < 0 ? record : cursor.parse();
    // The row is written over its own text, which in a map begins at the key that holds its id.
    const from = table.kind === 'map' ? Math.max(0, start - key.length - '"":'.length) : start;
    (isMember ? [value] : recordsOf(value)).forEach((each, at) =>
      target.add(readRecord(each, key, table), {
        line,
        start: from,
        end: at === 0 ? cursor.position : from,
      }),
    );
  }
}
