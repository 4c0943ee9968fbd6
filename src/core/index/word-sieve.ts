import { withRoom } from './growth.js';
import type { NameRows } from './name-rows.js';

/** A row has a mask for each of these lengths, with a bit for each later word's first bytes. */
const LENGTHS = [1, 2, 3, 5];
const MASKS = LENGTHS.length;
/** How many rows are taken in between two pauses. */
const STEP = 4096;

function mix(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, 0x9e3779b1);
}

/** First letters each get a bit of their own. */
function bitOf(mask: number, hash: number, byte: number): number {
  return 1 << (mask === 0 ? byte : hash >>> 27);
}

/** Tells, from 16 bytes a row, most of the names in which no later word begins with a key. */
export class WordSieve {
  private masks: Int32Array = new Int32Array(0);
  /** The rows from here on have no masks yet, and pass any key. */
  private count = 0;

  constructor(private readonly rows: NameRows) {}

  *prepare(): Generator<void> {
    while (this.count < this.rows.count) {
      this.masks = withRoom(this.masks, this.count * MASKS, this.rows.count * MASKS);
      this.takeIn(Math.min(this.count + STEP, this.rows.count));
      yield;
    }
  }

  /** The bits that a row needs for `key`. */
  static needs(key: Uint8Array): Int32Array {
    const needed = new Int32Array(MASKS);
    for (let at = 0, hash = 0, mask = 0; at < key.length && mask < MASKS; at++) {
      hash = mix(hash, key[at]);
      if (at + 1 === LENGTHS[mask]) needed[mask] = bitOf(mask++, hash, key[at]);
    }
    return needed;
  }

  passes(row: number, needed: Int32Array): boolean {
    const { masks } = this;
    const at = row * MASKS;
    return (
      row >= this.count ||
      ((needed[0] & ~masks[at]) |
        (needed[1] & ~masks[at + 1]) |
        (needed[2] & ~masks[at + 2]) |
        (needed[3] & ~masks[at + 3])) ===
        0
    );
  }

  private takeIn(end: number): void {
    const { rows, masks } = this;
    for (let row = this.count; row < end; row++) {
      for (let word = rows.nextWord(row, 0); word > 0; word = rows.nextWord(row, word)) {
        for (let at = 0, hash = 0, mask = 0; mask < MASKS; at++) {
          const byte = rows.byteAt(row, word + at);
          if (byte === 0) break;
          hash = mix(hash, byte);
          if (at + 1 === LENGTHS[mask]) masks[row * MASKS + mask] |= bitOf(mask++, hash, byte);
        }
      }
    }
    this.count = end;
  }
}
