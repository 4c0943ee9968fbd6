import type { SourcedItem } from '../origin.js';
import { RepeatFilter } from '../repeats.js';
import { commonPrefix, compareText, fold, inLowerCase, toUtf8 } from '../text.js';
import { encodeKey } from './character-table.js';
import { allocate } from './growth.js';
import { NameRows } from './name-rows.js';
import type { ObjectBytes } from './object-bytes.js';
import type { Origins } from './origins.js';
import { partitionPoint } from './runs.js';
import { select, Trie, type Order } from './trie.js';
import { WordSearch } from './word-search.js';
import { WordSieve } from './word-sieve.js';

/** A row as strings, which are made only for the rows that are wanted. */
export interface NamedItem extends SourcedItem {
  /** The folded name. */
  readonly key: string;
  readonly name: string;
}

export type RowTest = (row: number) => boolean;

export function compareNamedItems(a: NamedItem, b: NamedItem): number {
  const byName = compareText(a.key, b.key) || compareText(a.name, b.name);
  return byName || compareText(a.id ?? '', b.id ?? '');
}

/** If more than this share of the rows may match, walking the trie in order beats sorting them. */
const DENSE = 1 / 8;
/** How many rows of each first letter are sorted ahead: about as many as its key will count. */
const PRESORTED = 1000;
/** How many rows are tested at a time, since the first few may be enough. */
const RUN = 128;
/** How many rows are looked at for an estimate. */
const SAMPLE = 1000;
const ALL = new Uint8Array(0);

/** Names, to be found by their start or by that of a later word. */
export class NameTable {
  readonly rows: NameRows;
  /** Changes whenever a name is removed. */
  version = 0;
  private readonly words: WordSearch;
  private readonly ownTrie: Trie;
  /** The rows from here on are not in the trie yet. */
  private indexed = 0;

  constructor(
    private readonly text: ObjectBytes,
    private readonly origins: Origins,
  ) {
    this.rows = new NameRows(text);
    this.words = new WordSearch(this.rows);
    this.ownTrie = new Trie(this.rows);
  }

  itemAt(row: number): NamedItem {
    const name = this.rows.nameOf(row);
    const origin = this.origins.at(this.rows.placeOf(row));
    return { key: fold(name), name, id: this.rows.idOf(row), origin };
  }

  *prepare(): Generator<void> {
    yield* this.words.sieve.prepare();
    yield* this.trie.prepare();
    for (const letter of 'abcdefghijklmnopqrstuvwxyz') {
      let sorted = 0;
      for (const run of this.trie.runs(encodeKey(letter))) {
        sorted += run.length;
        if (sorted > PRESORTED) break;
        yield;
      }
    }
  }

  /** The rows whose key begins with `prefix`, in order, some at a time. */
  runs(prefix: string, filter?: RowTest, order?: Order): Generator<Uint32Array> {
    const key = encodeKey(prefix);
    if (order !== 'source') return this.inKeyOrder(this.trie, key, filter);
    const runs = prefix === '' ? [this.rowsFrom(0)] : this.trie.ascending(key);
    return this.inSourceOrder(runs, filter);
  }

  /**
   * Yields the rows that pass `isMatch`, in order. In all of them, each of `words` has to begin a
   * word.
   */
  wordRuns(words: Uint8Array[], isMatch: RowTest, order?: Order): Generator<Uint32Array> {
    const candidates = this.words.candidates(words, Math.ceil(this.rows.count * DENSE));
    if (!candidates) return this.runs('', this.sieved(words, isMatch), order);
    const run = new Uint32Array(candidates);
    return order === 'source'
      ? this.inSourceOrder([run], isMatch)
      : this.inKeyOrder(new Trie(this.rows).add(run), ALL, isMatch);
  }

  /**
   * Estimates from a sample how many rows `wordRuns` would test to find `wanted` of them. That is
   * many for a rare word whose first bytes are common, since the sieve goes by those.
   */
  countTests(words: Uint8Array[], isMatch: RowTest, wanted: number): number {
    const needed = WordSieve.needs(words);
    const { sieve } = this.words;
    const stride = Math.ceil(sieve.count / SAMPLE);
    let passed = 0;
    let matched = 0;
    for (let row = 0; row < sieve.count; row += stride) {
      if (!sieve.passes(row, needed)) continue;
      passed += stride;
      if (isMatch(row)) matched += stride;
    }
    return passed * Math.min(1, wanted / matched);
  }

  /** Wraps a test so that the sieve first rules out most rows that lack one of `words`. */
  sieved(words: Uint8Array[], isMatch: RowTest): RowTest {
    const needed = WordSieve.needs(words);
    const { sieve } = this.words;
    return (row) => sieve.passes(row, needed) && isMatch(row);
  }

  /** Makes the test of whether a row repeats none of those that it has let pass. */
  newRowTest(): RowTest {
    const { rows, origins, text } = this;
    const filter = new RepeatFilter(({ id, name }) => id === null && this.hasIdFor(name ?? ''));
    return (row) => {
      if (!rows.mayBeListed(row)) return false;
      const id = rows.idOf(row);
      const passes = filter.passes({
        id: id !== null && text.ignoresIdCase ? inLowerCase(id) : id,
        name: rows.nameOf(row),
        origin: origins.at(rows.placeOf(row)),
      });
      if (!passes) rows.markAsRepeat(row);
      return passes;
    };
  }

  /**
   * Makes the same test for rows that are sorted by key. Sorting puts repeats side by side, so a row
   * that is unlike its neighbours passes without being turned into strings.
   */
  newSortedRowTest(sorted: ArrayLike<number>): (row: number, at: number) => boolean {
    const { rows } = this;
    const isNew = this.newRowTest();
    const isAlone = (row: number, at: number): boolean =>
      (at === 0 || !rows.mayRepeat(sorted[at - 1], row)) &&
      (at === sorted.length - 1 || !rows.mayRepeat(row, sorted[at + 1]));
    return (row, at) => rows.mayBeListed(row) && (isAlone(row, at) || isNew(row));
  }

  /** The rows with exactly this key, in the source's order. */
  runsWithKey(key: string, filter?: RowTest): Generator<Uint32Array> {
    return this.inSourceOrder([this.withKey(key).slice().sort()], filter);
  }

  /** The items with this key; of each spelling the first two, which show that it is ambiguous. */
  exact(key: string): NamedItem[] {
    const isNew = this.newRowTest();
    const some: number[] = [];
    for (const row of this.withKey(key)) {
      const hasTwo = some.length >= 2 && this.rows.compareNames(some[some.length - 2], row) === 0;
      if (!hasTwo && isNew(row)) some.push(row);
    }
    return some.map((row) => this.itemAt(row));
  }

  /** The rows of exactly this name, repeats included. Those with no id come first. */
  named(name: string): Uint32Array {
    const { rows } = this;
    const run = this.withKey(fold(name));
    const wanted = toUtf8(name);
    const start = partitionPoint(run, (row) => rows.compareToName(row, wanted) < 0);
    const end = partitionPoint(run, (row) => rows.compareToName(row, wanted) <= 0);
    return run.subarray(start, end);
  }

  hasIdFor(name: string): boolean {
    const { rows } = this;
    const last = rows.idless < rows.count ? this.named(name).at(-1) : undefined;
    return last !== undefined && rows.hasId(last);
  }

  remove(row: number): void {
    const { rows } = this;
    const name = rows.nameOf(row);
    this.trie.removeMember(encodeKey(fold(name)), row);
    rows.remove(row);
    this.version++;
    // A namesake with no id may have counted as a repeat of this row.
    const first = rows.idless > 0 ? this.named(name).at(0) : undefined;
    if (first !== undefined && !rows.hasId(first)) rows.markAsListed(first);
  }

  clear(): void {
    for (const part of [this.rows, this.words, this.ownTrie]) part.clear();
    this.indexed = 0;
    this.version++;
  }

  /** What all the keys that begin with `prefix` share, or null if there are none. */
  commonPrefix(prefix: string): string | null {
    const bounds = this.trie.bounds(encodeKey(prefix));
    return bounds && commonPrefix(this.itemAt(bounds[0]).key, this.itemAt(bounds[1]).key);
  }

  private withKey(key: string): Uint32Array {
    return this.trie.exact(encodeKey(key));
  }

  private *inSourceOrder(runs: Iterable<Uint32Array>, filter?: RowTest): Generator<Uint32Array> {
    const isNew = this.newRowTest();
    for (const run of runs) yield* inParts(run, (row) => filter?.(row) !== false && isNew(row));
  }

  private *inKeyOrder(trie: Trie, key: Uint8Array, test?: RowTest): Generator<Uint32Array> {
    const { rows } = this;
    const filter = test && ((row: number) => rows.mayBeListed(row) && test(row));
    for (const run of trie.runs(key, { filter })) yield* inParts(run, this.newSortedRowTest(run));
  }

  private rowsFrom(first: number): Uint32Array {
    const rows = allocate(Uint32Array, this.rows.count - first);
    for (let at = 0; at < rows.length; at++) rows[at] = first + at;
    return rows;
  }

  private get trie(): Trie {
    const fresh = this.rowsFrom(this.indexed);
    this.indexed = this.rows.count;
    return this.ownTrie.add(fresh);
  }
}

/** Yields the rows of a run that pass a test, a few at a time. */
function* inParts(
  run: Uint32Array,
  test: (row: number, at: number) => boolean,
): Generator<Uint32Array> {
  for (let start = 0; start < run.length; start += RUN)
    yield select(run.subarray(start, start + RUN), (row, at) => test(row, start + at));
}
