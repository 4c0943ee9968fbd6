import type { Scheme } from '../../core/scheme.js';
import { toUtf8 } from '../../core/text.js';
import { MAP_KEY, valueAt, type Json, type JsonTable, type Path } from '../layout/json-table.js';
import { isBareId } from '../layout/values.js';
import type { Row, RowTarget } from '../row-sink.js';
import type { Fields } from '../store.js';
import { skipSpace, skipValue } from './json-bytes.js';
import { Byte, isPadded } from './plain.js';

export type RecordLayout = Pick<JsonTable, 'id' | 'names' | 'strings' | 'kind'> & {
  readonly scheme: Scheme | null;
};

/** Reads a record of any shape. `key` is the one that a map holds it under. */
export function readRecord(record: Json, key: string, layout: RecordLayout): Row | 'malformed' {
  const withoutSpaces = (name: string): string => name.replace(/^ +|(?<! ) +$/g, '');
  if (typeof record === 'string' && layout.kind !== 'map') {
    const isId =
      layout.strings === 'either' ? isBareId(record, layout.scheme) : layout.strings === 'id';
    return isId ? { id: record.trim(), names: [] } : { id: '', names: [withoutSpaces(record)] };
  }
  const at = (path: Path | null): Json =>
    path === MAP_KEY ? key : ((path && valueAt(record, path)) ?? '');
  const id = at(layout.id);
  const parts = layout.names.flatMap(at);
  if (typeof id !== 'string' || !parts.every((part) => typeof part === 'string'))
    return 'malformed';
  const names = parts.map(withoutSpaces);
  return {
    id: id.trim(),
    names: layout.names.length > 1 ? [names.filter(Boolean).join(' ')] : names,
    fields: () => fieldsOf(record, [layout.id ?? [], ...layout.names]),
  };
}

function fieldsOf(record: Json, own: readonly Path[]): Fields {
  if (typeof record === 'string' || record === null) return [];
  const members = Array.isArray(record)
    ? record.map((cell, at) => [String(at + 1), cell] as const)
    : [...record];
  return members
    .filter(([key]) => !own.some((path) => path.length === 1 && path[0] === key))
    .map(([key, value]) => [key, display(value)]);
}

/** A value as a person would read it, without quotes. */
function display(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(display).join(', ')}]`;
  if (!(value instanceof Map)) return value ?? '';
  return `{${Array.from(value, ([key, member]) => `${key}: ${display(member)}`).join(', ')}}`;
}

/** Where a field of a plain record stands. */
class PlainField {
  start = 0;
  end = 0;
  isAscii = true;
  private readonly key: Uint8Array;
  private readonly position: number;

  constructor(path: Path | null | undefined) {
    this.key = toUtf8(JSON.stringify(path?.[0] ?? null));
    this.position = Number(path?.[0]);
  }

  /** By a key with its quotes or, in an array, by a position. */
  isMeant(bytes: Uint8Array, keyStart: number, keyEnd: number, position: number): boolean {
    const { key } = this;
    if (keyEnd === 0) return position === this.position;
    if (keyEnd - keyStart !== key.length) return false;
    for (let at = 0; at < key.length; at++) if (bytes[keyStart + at] !== key[at]) return false;
    return true;
  }

  /** Takes a string with no escape, a whole number or null. Returns where it ends, or -1. */
  take(bytes: Uint8Array, start: number, end: number): number {
    let at = start;
    if (bytes[start] !== Byte.quote) {
      while (at < end && bytes[at] >= 0x30 && bytes[at] <= 0x39) at++;
      this.start = start;
      this.end = at;
      this.isAscii = true;
      if (at > start) return at;
      return bytes[at] === 0x6e && skipValue(bytes, at, end) === at + 'null'.length
        ? at + 'null'.length
        : -1;
    }
    let all = 0;
    for (at++; at < end; at++) {
      const byte = bytes[at];
      if (byte === Byte.quote || byte === Byte.backslash || byte < Byte.space) break;
      all |= byte;
    }
    this.start = start + 1;
    this.end = at;
    this.isAscii = all < 0x80;
    return at < end && bytes[at] === Byte.quote && !isPadded(bytes, start + 1, at) ? at + 1 : -1;
  }
}

/** The shortcut for records whose id and name are their own members, written with no escape. */
export class PlainRecords {
  private readonly id: PlainField;
  private readonly name: PlainField;
  private readonly isUsable: boolean;

  constructor(
    { id, names, kind }: RecordLayout,
    private readonly target: RowTarget,
  ) {
    this.id = new PlainField(id);
    this.name = new PlainField(names.at(0));
    const paths = id ? [id, ...names] : names;
    this.isUsable =
      kind !== 'map' &&
      names.length < 2 &&
      paths.every(({ length }) => length === 1) &&
      id?.[0] !== names.at(0)?.[0];
  }

  /** Returns where the record at `start` ends, or -1 if it is not plain. */
  scan(bytes: Uint8Array, start: number, end: number): number {
    const { id, name } = this;
    const isObject = bytes[start] === Byte.openObject;
    if (!this.isUsable || (!isObject && bytes[start] !== Byte.openArray)) return -1;
    id.start = id.end = name.start = name.end = 0;
    for (let at = start, position = 1; ; position++) {
      at = skipSpace(bytes, at + 1, end);
      const keyStart = at;
      const keyEnd = isObject ? (bytes[at] === Byte.quote ? skipValue(bytes, at, end) : -1) : 0;
      if (keyEnd < 0) return -1;
      if (isObject) {
        at = skipSpace(bytes, keyEnd, end);
        if (bytes[at] !== Byte.colon) return -1;
        at = skipSpace(bytes, at + 1, end);
      }
      if (id.isMeant(bytes, keyStart, keyEnd, position)) at = id.take(bytes, at, end);
      else if (name.isMeant(bytes, keyStart, keyEnd, position)) at = name.take(bytes, at, end);
      else at = skipValue(bytes, at, end);
      if (at < 0) return -1;
      at = skipSpace(bytes, at, end);
      if (at === end) return -1;
      if (bytes[at] !== Byte.comma)
        return bytes[at] === (isObject ? Byte.closeObject : Byte.closeArray) ? at + 1 : -1;
    }
  }

  /** Hands the record that was scanned last to the target. */
  add(): boolean {
    const { id, name } = this;
    return this.target.addPlain(id.start, id.end, name.start, name.end, name.isAscii);
  }
}
