import type { NameTable, RowTest } from '../index/name-table.js';
import { COUNT_LIMIT, matchOf } from './name-matching.js';
import type { MatchGroup, NameMatches, NameQuery } from './name-matching.js';

/** How many rows are scanned between two checks of the deadline. */
const STEP = 512;

interface Hit {
  readonly row: number;
  readonly score: number;
}

/** Finds a group of matches by looking at every name. That is slow, so a scan can be resumed. */
export class NameScan {
  private best: Hit[] = [];
  /** The worst hit that is kept, once there are enough. A new hit has to rank above it. */
  private worst: Hit | null = null;
  private next = 0;
  private readonly version: number;
  private readonly most: number;
  private readonly isMatch: RowTest;
  /** The last result of `advance`, cached until there is another hit. */
  private found: NameMatches | null = null;
  private readonly mayKeep: RowTest;
  /** In the source's order, the first hits are the best ones. */
  private readonly keepsOrder: boolean;

  constructor(
    private readonly names: NameTable,
    private readonly query: NameQuery,
    private readonly group: MatchGroup,
  ) {
    this.version = names.version;
    this.most = Math.max(query.limit, COUNT_LIMIT) + 1;
    this.isMatch = group.words ? names.sieved(group.words, group.isMatch) : group.isMatch;
    this.keepsOrder = query.order === 'source';
    // Sorted hits lose their repeats in `trim`. Remembering every hit that was ever among the best
    // would leave so many strings behind that collecting them stalls the window.
    this.mayKeep = this.keepsOrder ? names.newRowTest() : (row) => names.rows.mayBeListed(row);
  }

  get rank(): number {
    return this.group.rank;
  }

  get isDone(): boolean {
    const hasEnough = this.keepsOrder && this.best.length >= this.most;
    return hasEnough || this.next === this.names.rows.count;
  }

  get foundNames(): Set<string> {
    return new Set(this.best.map(({ row }) => this.names.rows.nameOf(row)));
  }

  answers({ key, limit, order }: NameQuery, { rank }: MatchGroup): boolean {
    const { query } = this;
    const isSame = key === query.key && limit === query.limit && order === query.order;
    return isSame && rank === this.group.rank && this.version === this.names.version;
  }

  /** Scans until `deadline`, a time of `Date.now()`, and gives the best matches so far. */
  advance(deadline: number): NameMatches {
    const { names, group, isMatch } = this;
    while (!this.isDone) {
      const end = Math.min(this.next + STEP, names.rows.count);
      for (let row = this.next; row < end; row++) if (isMatch(row)) this.consider(row);
      this.next = end;
      if (Date.now() >= deadline) break;
    }
    if (this.found) return this.found;
    this.trim();
    const listed = this.best.slice(0, this.query.limit);
    const matches = listed.map(({ row, score }) => matchOf(names, group, row, score));
    this.found = { matches, count: this.best.length };
    return this.found;
  }

  private consider(row: number): void {
    const { keepsOrder, worst } = this;
    const { scoreOf } = this.group;
    const score = scoreOf ? scoreOf(row) : 0;
    if (score === null) return;
    const hit = { row, score: keepsOrder ? 0 : score };
    const isTooLow = !keepsOrder && worst !== null && this.compare(hit, worst) > 0;
    if (isTooLow || !this.mayKeep(row)) return;
    this.best.push(hit);
    this.found = null;
    if (this.best.length >= 2 * this.most) this.trim();
  }

  private compare(a: Hit, b: Hit): number {
    return b.score - a.score || this.names.rows.compare(a.row, b.row, 0) || a.row - b.row;
  }

  private trim(): void {
    if (!this.keepsOrder) {
      this.best.sort((a, b) => this.compare(a, b));
      const isNew = this.names.newSortedRowTest(this.best.map(({ row }) => row));
      this.best = this.best.filter(({ row }, at) => isNew(row, at));
    }
    this.best = this.best.slice(0, this.most);
    this.worst = this.best.at(this.most - 1) ?? null;
  }
}
