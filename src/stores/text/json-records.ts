import type { Scheme } from '../../core/scheme.js';
import { byteLength } from '../../core/text.js';
import { isBareId } from '../layout/values.js';
import type { Place, RowOutcome, RowRest, RowTarget, SourceRow } from '../row-sink.js';
import { parseValues } from './json-parser.js';
import { isObject, MAP_KEY, membersOf, valueAt, type Json, type Path } from './json-value.js';

export interface RecordLayout {
  readonly kind: 'record' | 'array' | 'map';
  readonly id: Path | null;
  /** The parts of the name, to be joined by a space. */
  readonly names: readonly Path[];
  readonly details: readonly Path[];
  readonly scheme: Scheme | null;
  /** Whether a record that is just a string is an id or a name. */
  readonly strings: 'id' | 'name' | 'either';
  readonly mayMerge?: boolean;
  /** For each key that holds records in the sample, whether they are more of the same objects. */
  readonly within?: ReadonlyMap<string, boolean>;
}

/** The most characters in which JavaScript writes a number. */
const LONGEST_NUMBER = 25;

/** The row of a record, and those of the records within it. `key` is the one that a map holds it under. */
export function readRecords(record: Json, key: string, layout: RecordLayout): RowOutcome[] {
  const { id, names, within } = layout;
  const hasFields = (inner: Json): boolean =>
    id !== null && [id, ...names].every((path) => valueAt(inner, path) !== undefined);
  const inner = (isObject(record) ? [...record] : []).flatMap(([field, value]) => {
    const isKin = within?.get(field);
    if (isKin === false || (!isKin && !Array.isArray(value))) return [];
    return membersOf(value).filter(
      ([, member]) => isObject(member) && (isKin ?? hasFields(member)),
    );
  });
  return [
    readRecord(record, key, layout),
    ...inner.flatMap(([innerKey, member]) => readRecords(member, innerKey, layout)),
  ];
}

/**
 * The fast path: reads one record with the engine's own `JSON.parse`. Returns null for a text that
 * needs `parseValues`: one with comments or faults, a page of records, or a record that holds others.
 */
export function readPlainRecord(text: string, key: string, layout: RecordLayout): SourceRow | null {
  let record: Json;
  try {
    record = JSON.parse(text) as Json;
  } catch {
    return null;
  }
  if (mayHoldRecords(record, layout)) return null;
  const row = readRecord(record, key, layout, text);
  if (row === 'malformed') return null;
  if (isAsWritten(row.id, text) && row.names.every((name) => isAsWritten(name, text))) return row;
  return readRecord(JSON.parse(withNumbersQuoted(text)) as Json, key, layout, text) as SourceRow;
}

/** Adds the row of a record's `text`. An id and a name that stand there verbatim need no encoding. */
export function addPlainRecord(
  target: RowTarget,
  row: SourceRow,
  text: string,
  place: Required<Place>,
): void {
  const { id, names } = row;
  const { start, end } = place;
  const name = names.length > 0 ? names[0] : '';
  const isAscii = text.length === end - start;
  const offsetOf = (index: number): number => start + (isAscii ? index : byteLength(text, index));
  const idIndex = text.indexOf(id);
  const idAt = offsetOf(idIndex);
  const nameAt = offsetOf(text.indexOf(name, id.includes(name) ? idIndex + id.length + 1 : 0));
  const idEnd = idAt + (isAscii ? id.length : byteLength(id));
  const nameEnd = nameAt + (isAscii ? name.length : byteLength(name));
  const areApart = Math.min(idAt, nameAt) >= start && (idEnd < nameAt || nameEnd < idAt);
  // An escape can give half of a surrogate pair, which must not be found within a whole pair.
  const isVerbatim = areApart && names.length < 2 && (isAscii || !text.includes('\\u'));
  const isNameAscii = nameEnd - nameAt === name.length;
  if (isVerbatim && target.addPlain(idAt, idEnd, nameAt, nameEnd, isNameAscii, start, end)) return;
  target.add(row, place);
}

function mayHoldRecords(record: Json, { within }: RecordLayout): boolean {
  if (typeof record !== 'object' || record === null) return true;
  if (Array.isArray(record)) return record.length === 0 || isRecord(record[0]);
  for (const field in record) {
    const value = (record as object as Record<string, unknown>)[field];
    if (typeof value !== 'object') continue;
    if (within?.get(field) ?? (Array.isArray(value) && value.some(isRecord))) return true;
  }
  return false;
}

function isRecord(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** False for a number that `JSON.parse` has changed: it rounds long integers, and reads 1.0 as 1. */
function isAsWritten(value: string, text: string): boolean {
  if (value.length > LONGEST_NUMBER || !/^-?\d[\d.e+-]*$/.test(value)) return true;
  return (
    !text.includes(`${value}.0`) && [',', '}', ']', '"'].some((end) => text.includes(value + end))
  );
}

function withNumbersQuoted(text: string): string {
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
    token.startsWith('"') ? token : `"${token}"`,
  );
}

/**
 * Reads one record's row. A record from `JSON.parse` comes with its `text`, which has the order of
 * its integer keys.
 */
function readRecord(
  record: Json,
  key: string,
  layout: RecordLayout,
  text?: string,
): SourceRow | 'malformed' {
  if (typeof record === 'string' && layout.kind !== 'map') {
    const isId =
      layout.strings === 'either' ? isBareId(record, layout.scheme) : layout.strings === 'id';
    return isId ? { id: record.trim(), names: [] } : { id: '', names: [withoutSpaces(record)] };
  }
  const id = cellAt(record, key, layout.id);
  const cells = layout.names.map((path) => cellAt(record, key, path));
  const parts = cells.some(Array.isArray) ? cells.flat() : cells;
  if (typeof id !== 'string' || !parts.every((part) => typeof part === 'string'))
    return 'malformed';
  const names = parts.map(withoutSpaces);
  return {
    id: id.trim(),
    names: layout.names.length > 1 ? [names.filter(Boolean).join(' ')] : names,
    rest: () => restOf(text === undefined ? record : parseValues(text)[0], key, layout),
  };
}

export function withoutSpaces(name: string): string {
  return name.startsWith(' ') || name.endsWith(' ') ? name.replace(/^ +|(?<! ) +$/g, '') : name;
}

/** `JSON.parse` gives numbers and booleans as such, and they become text here. */
function cellAt(record: Json, key: string, path: Path | null): Json {
  const value: unknown = (path === MAP_KEY ? key : path && valueAt(record, path)) ?? '';
  return typeof value === 'object' ? (value as Json) : (value as number).toString();
}

function restOf(record: Json, key: string, layout: RecordLayout): RowRest {
  const own = [layout.id ?? [], ...layout.names];
  return {
    fields: membersOf(record)
      .filter(([field]) => !own.some((path) => path.length === 1 && path[0] === field))
      .map(([field, value]) => [field, display(value)]),
    details: layout.details.map((path) => display(cellAt(record, key, path))),
  };
}

/** A value as a person would read it, without quotes. */
function display(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(display).join(', ')}]`;
  if (!(value instanceof Map)) return value ?? '';
  return `{${Array.from(value, ([key, member]) => `${key}: ${display(member)}`).join(', ')}}`;
}
