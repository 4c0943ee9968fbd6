// The one shortcut past the parser: for records whose id and name are their own members, with no escape.
import { toUtf8 } from '../../core/text.js';
import type { RowTarget } from '../row-sink.js';
import { skipSpace, skipValue } from './json-bytes.js';
import type { Path } from './json-path.js';
import type { RecordLayout } from './json-records.js';
import { Byte, isPadded } from './plain.js';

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

export class PlainRecords {
  private readonly id: PlainField;
  private readonly name: PlainField;
  /** The keys whose records are known to be of another kind. */
  private readonly foreign: PlainField[];
  private readonly isUsable: boolean;
  private start = 0;
  private end = 0;

  constructor(
    { id, names, kind, within = new Map() }: RecordLayout,
    private readonly target: RowTarget,
  ) {
    this.id = new PlainField(id);
    this.name = new PlainField(names.at(0));
    this.foreign = Array.from(within.keys(), (key) => new PlainField([key]));
    const paths = id ? [id, ...names] : names;
    this.isUsable =
      kind !== 'map' &&
      ![...within.values()].includes(true) &&
      names.length < 2 &&
      paths.every(({ length }) => length === 1) &&
      id?.[0] !== names.at(0)?.[0];
  }

  /** Returns where the record at `start` ends, or -1 if it is not plain. */
  scan(bytes: Uint8Array, start: number, end: number): number {
    const { id, name } = this;
    const isObject = bytes[start] === Byte.openObject;
    if (!this.isUsable || (!isObject && bytes[start] !== Byte.openArray)) return -1;
    this.start = start;
    id.start = id.end = name.start = name.end = 0;
    for (let at = start, position = 1; ; position++) {
      at = skipSpace(bytes, at + 1, end);
      const keyStart = at;
      const keyEnd = isObject ? (bytes[at] === Byte.quote ? endOfPlainKey(bytes, at, end) : -1) : 0;
      if (keyEnd < 0) return -1;
      if (isObject) {
        at = skipSpace(bytes, keyEnd, end);
        if (bytes[at] !== Byte.colon) return -1;
        at = skipSpace(bytes, at + 1, end);
      }
      if (id.isMeant(bytes, keyStart, keyEnd, position)) at = id.take(bytes, at, end);
      else if (name.isMeant(bytes, keyStart, keyEnd, position)) at = name.take(bytes, at, end);
      else if (bytes[at] === Byte.openArray && this.mayHoldKin(bytes, keyStart, keyEnd, at, end))
        at = -1;
      else at = skipValue(bytes, at, end);
      if (at < 0) return -1;
      at = skipSpace(bytes, at, end);
      if (at === end) return -1;
      this.end = at + 1;
      if (bytes[at] !== Byte.comma)
        return bytes[at] === (isObject ? Byte.closeObject : Byte.closeArray) ? at + 1 : -1;
    }
  }

  /** Hands the record that was scanned last to the target. */
  add(): boolean {
    const { id, name } = this;
    return this.target.addPlain(
      id.start,
      id.end,
      name.start,
      name.end,
      name.isAscii,
      this.start,
      this.end,
    );
  }

  private mayHoldKin(
    bytes: Uint8Array,
    keyStart: number,
    keyEnd: number,
    at: number,
    end: number,
  ): boolean {
    const holdsObjects = bytes[skipSpace(bytes, at + 1, end)] === Byte.openObject;
    return holdsObjects && !this.foreign.some((field) => field.isMeant(bytes, keyStart, keyEnd, 0));
  }
}

/** A key with an escape may be any other, and so gives -1. */
function endOfPlainKey(bytes: Uint8Array, start: number, end: number): number {
  for (
    let at = start + 1;
    at < end && bytes[at] !== Byte.backslash && bytes[at] >= Byte.space;
    at++
  )
    if (bytes[at] === Byte.quote) return at + 1;
  return -1;
}
