import { withRoom } from './growth.js';
import type { NameRows } from './name-rows.js';

/** A row has a mask for the first 1, 2, 3 and 5 bytes of its words, with a bit for each. */
const enum Masks {
  count = 4,
}
/** How many rows are taken in between two pauses. */
const STEP = 4096;
const SPACE = 0x20;

/** Sets the bits of a word whose first bytes are `a` to `e`, which are 0 past the name's end. */
function mark(
  masks: Int32Array,
  at: number,
  a: number,
  b: number,
  c: number,
  d: number,
  e: number,
): void {
  const pair = (a << 8) | b;
  const triple = Math.imul((pair << 8) | c, 0x9e3779b1);
  // First letters each get a bit of their own.
  masks[at] |= 1 << a;
  if (b !== 0) masks[at + 1] |= 1 << (Math.imul(pair, 0x9e3779b1) >>> 27);
  if (c !== 0) masks[at + 2] |= 1 << (triple >>> 27);
  if (e !== 0) masks[at + 3] |= 1 << (Math.imul(triple ^ ((d << 8) | e), 0x85ebca6b) >>> 27);
}

/** Tells, from 16 bytes a row, most of the names in which no word begins with a key. */
export class WordSieve {
  private masks: Int32Array = new Int32Array(0);
  /** The rows from here on have no masks yet. */
  count = 0;
  private readonly starts: number[] = [];
  /** All the rows before `count` that had these bits. The next key mostly just needs more. */
  private last: { needed: Int32Array; count: number; rows: number[] } | null = null;

  constructor(private readonly rows: NameRows) {}

  clear(): void {
    this.masks = new Int32Array(0);
    this.count = 0;
    this.last = null;
  }

  /** Takes in the rows that edits have added, if they are few. */
  catchUp(): void {
    if (this.count > 0 && this.rows.count - this.count <= STEP) Array.from(this.prepare());
  }

  *prepare(): Generator<void> {
    while (this.count < this.rows.count) {
      this.masks = withRoom(this.masks, this.count * Masks.count, this.rows.count * Masks.count);
      this.takeIn(Math.min(this.count + STEP, this.rows.count));
      yield;
    }
  }

  /** The bits that a row needs for all of `keys`. */
  static needs(keys: readonly Uint8Array[]): Int32Array {
    const needed = new Int32Array(Masks.count);
    for (const key of keys) {
      const [a = 0, b = 0, c = 0, d = 0, e = 0] = Array.from<number | undefined>(key);
      mark(needed, 0, a, b, c, d, e);
    }
    return needed;
  }

  /** The first rows that pass, which are all of them unless they are more than `most`. */
  candidates(needed: Int32Array, most: number): number[] {
    const { count, last } = this;
    const narrows =
      last?.count === count && last.needed.every((bits, at) => (bits & ~needed[at]) === 0);
    const rows = narrows
      ? last.rows.filter((row) => this.passes(row, needed))
      : this.scan(needed, most);
    if (rows.length <= most) this.last = { needed, count, rows };
    return rows;
  }

  private scan(needed: Int32Array, most: number): number[] {
    const { masks, count } = this;
    const [a, b, c, d] = needed;
    const found: number[] = [];
    for (let row = 0, at = 0; row < count && found.length <= most; row++, at += Masks.count) {
      const missing = (a & ~masks[at]) | (b & ~masks[at + 1]) | (c & ~masks[at + 2]);
      if ((missing | (d & ~masks[at + 3])) === 0) found.push(row);
    }
    return found;
  }

  passes(row: number, needed: Int32Array): boolean {
    if (row >= this.count) return true;
    for (let mask = 0; mask < needed.length; mask++)
      if ((needed[mask] & ~this.masks[row * Masks.count + mask]) !== 0) return false;
    return true;
  }

  private takeIn(end: number): void {
    const { rows, masks, starts } = this;
    for (let row = this.count; row < end; row++) {
      let count = rows.laterWords(row, starts);
      // A sign such as ™ folds to letters, which seem to start a word when they follow a space.
      for (let at = 0; !rows.isAscii(row) && rows.byteAt(row, at) !== 0; at++)
        if (rows.byteAt(row, at) === SPACE) starts[count++] = at + 1;
      for (let word = -1; word < count; word++) {
        const at = word < 0 ? 0 : starts[word];
        const a = rows.byteAt(row, at);
        const b = a && rows.byteAt(row, at + 1);
        const c = b && rows.byteAt(row, at + 2);
        const d = c && rows.byteAt(row, at + 3);
        mark(masks, row * Masks.count, a, b, c, d, d && rows.byteAt(row, at + 4));
      }
    }
    this.count = end;
  }
}
