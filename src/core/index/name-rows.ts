import { fromUtf8 } from '../text.js';
import { FoldedKeys } from './folded-keys.js';
import { withRoom } from './growth.js';
import type { ObjectBytes } from './object-bytes.js';
import type { Keys } from './shard.js';
import { ASCII_KINDS, KIND, startsWord } from './word-starts.js';

export const NO_ID = -1;

// The numbers of a row. A row with no id has the complement of its name's start for one.
const [ID, START, END, FOLDED] = [0, 1, 2, 3];
const ROW_LENGTH = 4;

const LOWER_CASE = Uint8Array.from({ length: 256 }, (_unused, byte) =>
  byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte,
);

/** Each name, with its object's id, as four numbers. Rows are in the order of their offsets. */
export class NameRows implements Keys {
  count = 0;
  private numbers: Int32Array = new Int32Array(0);
  private removed: Uint8Array = new Uint8Array(0);
  private readonly folded = new FoldedKeys();

  constructor(private readonly text: ObjectBytes) {}

  /** Makes room for `more` rows at once. */
  reserve(more: number): void {
    const { count } = this;
    this.numbers = withRoom(this.numbers, count * ROW_LENGTH, (count + more) * ROW_LENGTH);
    this.removed = withRoom(this.removed, count, this.numbers.length / ROW_LENGTH);
  }

  add(idOffset: number, start: number, end: number, isAscii: boolean): void {
    if (this.count * ROW_LENGTH === this.numbers.length) this.reserve(1);
    const { numbers } = this;
    const at = this.count++ * ROW_LENGTH;
    numbers[at + ID] = idOffset === NO_ID ? ~start : idOffset;
    numbers[at + START] = start;
    numbers[at + END] = end;
    numbers[at + FOLDED] = isAscii ? 0 : this.folded.add(this.text.bytes, start, end);
  }

  remove(row: number): void {
    this.removed[row] = 1;
  }

  isRemoved(row: number): boolean {
    return this.removed[row] === 1;
  }

  nameOf(row: number): string {
    const at = row * ROW_LENGTH;
    return fromUtf8(this.text.bytes, this.numbers[at + START], this.numbers[at + END]);
  }

  idOf(row: number): string | null {
    const offset = this.numbers[row * ROW_LENGTH + ID];
    return offset < 0 ? null : this.text.readId(offset);
  }

  /** Where a row stands in the text. */
  placeOf(row: number): number {
    const offset = this.numbers[row * ROW_LENGTH + ID];
    return offset < 0 ? ~offset : offset;
  }

  /** The rows of the id at an offset, which a binary search finds with no index. */
  rowsAt(idOffset: number): number[] {
    let row = 0;
    for (let high = this.count; row < high;) {
      const middle = (row + high) >>> 1;
      if (this.placeOf(middle) < idOffset) row = middle + 1;
      else high = middle;
    }
    const rows: number[] = [];
    for (; row < this.count && this.numbers[row * ROW_LENGTH + ID] === idOffset; row++)
      if (!this.isRemoved(row)) rows.push(row);
    return rows;
  }

  /** Whether the name, as it is written, begins with these bytes. */
  nameBegins(row: number, prefix: Uint8Array): boolean {
    const { numbers, text } = this;
    const start = numbers[row * ROW_LENGTH + START];
    if (start + prefix.length > numbers[row * ROW_LENGTH + END]) return false;
    for (let at = 0; at < prefix.length; at++)
      if (text.bytes[start + at] !== prefix[at]) return false;
    return true;
  }

  byteAt(row: number, depth: number): number {
    const { numbers } = this;
    const at = row * ROW_LENGTH;
    if (numbers[at + FOLDED] !== 0) return this.folded.bytes[numbers[at + FOLDED] + depth];
    const position = numbers[at + START] + depth;
    return position < numbers[at + END] ? LOWER_CASE[this.text.bytes[position]] : 0;
  }

  bytesAt(rows: Uint32Array, depth: number, found: Uint8Array): void {
    for (let at = 0; at < rows.length; at++) found[at] = this.byteAt(rows[at], depth);
  }

  /** Whether the key has these bytes at `from`. */
  keyHas(row: number, key: Uint8Array, from: number): boolean {
    for (let at = 0; at < key.length; at++)
      if (this.byteAt(row, from + at) !== key[at]) return false;
    return true;
  }

  /** Where in the key the next word after `from` starts, or -1. */
  nextWord(row: number, from: number): number {
    const { numbers } = this;
    const folded = numbers[row * ROW_LENGTH + FOLDED];
    if (folded !== 0) {
      const { bytes, wordStarts } = this.folded;
      for (let at = folded + from; bytes[at++] !== 0;) if (wordStarts[at] === 1) return at - folded;
      return -1;
    }
    const { bytes } = this.text;
    const start = numbers[row * ROW_LENGTH + START];
    const end = numbers[row * ROW_LENGTH + END];
    let previous = ASCII_KINDS[bytes[start + from]];
    for (let at = start + from + 1; at < end; at++) {
      const kind = ASCII_KINDS[bytes[at]];
      if (previous === KIND.separator || kind === KIND.upper) {
        const next = at + 1 < end ? ASCII_KINDS[bytes[at + 1]] : KIND.separator;
        if (startsWord(previous, previous, kind, next)) return at - start;
      }
      previous = kind;
    }
    return -1;
  }

  /** By key, then by the name as written, then by id. */
  compare(a: number, b: number, depth: number): number {
    for (let at = depth; ; at++) {
      const byte = this.byteAt(a, at);
      const difference = byte - this.byteAt(b, at);
      if (difference !== 0) return difference;
      if (byte === 0) return this.compareNames(a, b) || this.compareIds(a, b);
    }
  }

  compareNames(a: number, b: number): number {
    const { numbers } = this;
    const { bytes } = this.text;
    const first = numbers[a * ROW_LENGTH + START];
    const second = numbers[b * ROW_LENGTH + START];
    const length = numbers[a * ROW_LENGTH + END] - first;
    const excess = length - (numbers[b * ROW_LENGTH + END] - second);
    for (let at = 0, shorter = length - Math.max(excess, 0); at < shorter; at++)
      if (bytes[first + at] !== bytes[second + at]) return bytes[first + at] - bytes[second + at];
    return excess;
  }

  /** Removes repeats, and a name with no id where an object has that name. */
  tidy(sorted: Uint32Array): Uint32Array {
    let count = 0;
    for (const row of sorted) {
      if (this.isRemoved(row)) continue;
      const last = sorted[count - 1];
      if (count === 0 || this.compareNames(last, row) !== 0) {
        sorted[count++] = row;
      } else if (this.compareIds(last, row) === 0) {
        this.remove(row);
      } else {
        if (this.numbers[last * ROW_LENGTH + ID] < 0) this.remove(sorted[--count]);
        sorted[count++] = row;
      }
    }
    return sorted.subarray(0, count);
  }

  private compareIds(a: number, b: number): number {
    const first = this.numbers[a * ROW_LENGTH + ID];
    const second = this.numbers[b * ROW_LENGTH + ID];
    if (first < 0 || second < 0) return Number(first >= 0) - Number(second >= 0);
    return this.text.compare(first, second, 0);
  }
}
