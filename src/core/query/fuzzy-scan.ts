import fuzzysort from 'fuzzysort';

import { encodeKey } from '../index/folded-keys.js';
import type { NameTable } from '../index/name-table.js';
import { fold } from '../text.js';
import {
  compareMatches,
  COUNT_LIMIT,
  distinct,
  looseTest,
  RANK,
  type NameMatch,
  type NameMatches,
  type NameQuery,
} from './name-matching.js';

/** How many rows are looked at between two looks at the clock. */
const STEP = 512;

/** The names that hold a key's characters in order. Scoring is slow, so a scan can be resumed. */
export class FuzzyScan {
  private best: NameMatch[] = [];
  private worstScore = -Infinity;
  private next = 0;
  private readonly version: number;
  private readonly characters: Uint8Array;
  private readonly isLoose: (row: number) => boolean;
  private readonly most: number;

  constructor(
    private readonly names: NameTable,
    private readonly query: NameQuery,
  ) {
    this.version = names.version;
    this.characters = encodeKey(query.key.replaceAll(' ', ''));
    this.isLoose = looseTest(names, query.key);
    this.most = Math.max(query.limit, COUNT_LIMIT) + 1;
  }

  get isDone(): boolean {
    return this.next === this.names.rows.count;
  }

  get foundNames(): Set<string> {
    return new Set(this.best.map(({ entry }) => entry.name));
  }

  answers({ key, limit }: NameQuery): boolean {
    const { query } = this;
    return key === query.key && limit === query.limit && this.version === this.names.version;
  }

  /** Scans until `deadline`, a time of `Date.now()`, and gives the best matches so far. */
  advance(deadline: number): NameMatches {
    do {
      const end = Math.min(this.next + STEP, this.names.rows.count);
      for (; this.next < end; this.next++)
        if (this.holdsCharacters(this.next)) this.score(this.next);
    } while (!this.isDone && Date.now() < deadline);
    this.trim();
    return { matches: this.best.slice(0, this.query.limit), count: this.best.length };
  }

  /** Spares most names the cost of scoring. */
  private holdsCharacters(row: number): boolean {
    const { characters } = this;
    const { rows } = this.names;
    let found = 0;
    for (let at = 0; found < characters.length; at++) {
      const byte = rows.byteAt(row, at);
      if (byte === 0) return false;
      if (byte === characters[found]) found++;
    }
    return !rows.isRemoved(row) && this.isLoose(row);
  }

  private score(row: number): void {
    // Preparing the target here keeps it out of fuzzysort's unbounded cache.
    const target = fuzzysort.prepare(fold(this.names.rows.nameOf(row)));
    const result = fuzzysort.single(this.query.key, target);
    if (!result || result.score < this.worstScore) return;
    const spans = result.indexes.map((at) => [at, at + 1] as const);
    this.best.push({
      entry: this.names.entryAt(row),
      rank: RANK.loose,
      score: result.score,
      spans,
    });
    if (this.best.length >= 2 * this.most) this.trim();
  }

  private trim(): void {
    this.best = distinct(this.best.sort(compareMatches)).slice(0, this.most);
    if (this.best.length === this.most) this.worstScore = this.best[this.most - 1].score;
  }
}
