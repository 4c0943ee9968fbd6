import type { NameRows } from './name-rows.js';
import { WordSieve } from './word-sieve.js';

interface Scan {
  readonly word: Uint8Array;
  /** The rows from here on were not looked at. */
  readonly end: number;
  readonly rows: readonly number[];
}

/** One key can need four scans: of the whole text and of one word, each with and without padding. */
const KEPT_SCANS = 4;

/** Narrows the rows down to those in which some words may begin. */
export class WordSearch {
  readonly sieve: WordSieve;
  private scans: Scan[] = [];

  constructor(private readonly rows: NameRows) {
    this.sieve = new WordSieve(rows);
  }

  clear(): void {
    this.sieve.clear();
    this.scans = [];
  }

  /** Null if more than `most` rows pass the sieve. */
  candidates(words: readonly Uint8Array[], most: number): number[] | null {
    const { sieve } = this;
    sieve.catchUp();
    const sieved = sieve.candidates(WordSieve.needs(words), most);
    if (sieved.length > most) return null;
    const longest = words.reduce((a, b) => (b.length > a.length ? b : a));
    return sieve.count === this.rows.count ? sieved : sieved.concat(this.scan(longest));
  }

  /**
   * Searches the rows that the sieve lacks. A longer word, or a grown source, reuses an earlier
   * scan.
   */
  private scan(word: Uint8Array): number[] {
    const { rows, sieve } = this;
    const earlier = this.scans
      .filter((scan) => scan.word.every((byte, at) => byte === word[at]))
      .sort((a, b) => b.word.length - a.word.length)
      .at(0);
    const fresh = rows.holding(word, Math.max(sieve.count, earlier?.end ?? 0));
    const found = (earlier?.rows ?? [])
      .concat(fresh)
      .filter((row) => row >= sieve.count && rows.wordAt(row, word, 0) >= 0);
    const others = this.scans
      .filter((scan) => scan !== earlier || scan.word.length < word.length)
      .slice(0, KEPT_SCANS - 1);
    this.scans = [{ word, end: rows.count, rows: found }, ...others];
    return found;
  }
}
