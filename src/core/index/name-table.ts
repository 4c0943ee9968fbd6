import { itemKeyOf, type Item } from '../item.js';
import { commonPrefix, compareText, fold } from '../text.js';
import { encodeKey } from './folded-keys.js';
import { allocate } from './growth.js';
import { NameRows } from './name-rows.js';
import type { ObjectBytes } from './object-bytes.js';
import { select, Trie, type Order } from './trie.js';
import { WordSearch } from './word-search.js';
import { WordSieve } from './word-sieve.js';

/** A row as strings, which are made only for the rows that are wanted. */
export interface NameEntry extends Item {
  /** The folded name. */
  readonly key: string;
  readonly name: string;
}

export type RowTest = (row: number) => boolean;

export function compareEntries(a: NameEntry, b: NameEntry): number {
  const byName = compareText(a.key, b.key) || compareText(a.name, b.name);
  return byName || compareText(a.id ?? '', b.id ?? '');
}

/** If more than this share of the rows may match, walking the trie in order beats sorting them. */
const DENSE = 1 / 8;
/** How many rows of each first letter are sorted ahead: about as many as its key will count. */
const PRESORTED = 1000;
/** How many rows are tested at a time in the source's order, where the first few may be enough. */
const RUN = 128;
const ALL = new Uint8Array(0);

/** Names, each once for each object, to be found by their start or by that of a later word. */
export class NameTable {
  readonly rows: NameRows;
  /** Changes whenever a name is removed. */
  version = 0;
  private readonly words: WordSearch;
  private readonly ownTrie: Trie;
  /** The rows from here on are not in the trie yet. */
  private indexed = 0;

  constructor(text: ObjectBytes) {
    this.rows = new NameRows(text);
    this.words = new WordSearch(this.rows);
    this.ownTrie = new Trie(this.rows);
  }

  entryAt(row: number): NameEntry {
    const name = this.rows.nameOf(row);
    return { key: fold(name), name, id: this.rows.idOf(row) };
  }

  *prepare(): Generator<void> {
    yield* this.words.sieve.prepare();
    yield* this.trie.prepare();
    for (const letter of 'abcdefghijklmnopqrstuvwxyz') {
      let sorted = 0;
      for (const run of this.runs(letter)) {
        if ((sorted += run.length) > PRESORTED) break;
        yield;
      }
    }
  }

  /** The rows whose key begins with `prefix`, in order, some at a time. */
  runs(prefix: string, filter?: RowTest, order?: Order): Generator<Uint32Array> {
    const key = encodeKey(prefix);
    if (order !== 'source') return this.trie.runs(key, { filter });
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
      : new Trie(this.rows).add(run).runs(ALL, { filter: isMatch });
  }

  /** Wraps a test so that the sieve first rules out most rows that lack one of `words`. */
  sieved(words: Uint8Array[], isMatch: RowTest): RowTest {
    const needed = WordSieve.needs(words);
    const { sieve } = this.words;
    return (row) => sieve.passes(row, needed) && isMatch(row);
  }

  /** Makes a test for rows that come in the source's order: whether a row repeats no earlier one. */
  newRowTest(): RowTest {
    const { rows } = this;
    const seen = new Set<string>();
    return (row) => {
      if (rows.isRemoved(row)) return false;
      const [id, name] = [rows.idOf(row), rows.nameOf(row)];
      const isFirst = seen.size < seen.add(itemKeyOf({ id, name })).size;
      return isFirst && (id !== null || !this.hasIdFor(name));
    };
  }

  /** The rows with this key. */
  withKey(key: string): Uint32Array {
    return this.trie.exact(encodeKey(key));
  }

  /** The entries with this key; of each spelling the first two, which show that it is ambiguous. */
  exact(key: string): NameEntry[] {
    const run = this.withKey(key);
    const some = run.filter((row, at) => at < 2 || this.rows.compareNames(run[at - 2], row) !== 0);
    return Array.from(some, (row) => this.entryAt(row));
  }

  /** The rows of exactly this name. */
  named(name: string): number[] {
    const run = Array.from(this.withKey(fold(name)));
    return run.filter((row) => this.rows.nameOf(row) === name);
  }

  hasIdFor(name: string): boolean {
    const { rows } = this;
    return rows.idless < rows.count && this.named(name).some((row) => rows.hasId(row));
  }

  remove(row: number): void {
    const key = encodeKey(this.entryAt(row).key);
    // Sorting the row's shard removes any repeat of it.
    this.trie.exact(key);
    this.trie.remove(key, (other) => other === row);
    this.rows.remove(row);
    this.version++;
  }

  clear(): void {
    for (const part of [this.rows, this.words, this.ownTrie]) part.clear();
    this.indexed = 0;
    this.version++;
  }

  /** What all the keys that begin with `prefix` share, or null if there are none. */
  commonPrefix(prefix: string): string | null {
    const bounds = this.trie.bounds(encodeKey(prefix));
    return bounds && commonPrefix(this.entryAt(bounds[0]).key, this.entryAt(bounds[1]).key);
  }

  private *inSourceOrder(runs: Iterable<Uint32Array>, filter?: RowTest): Generator<Uint32Array> {
    const isNew = this.newRowTest();
    const isKept: RowTest = (row) => {
      if (filter?.(row) === false) return false;
      // The index drops a repeat when it meets one, as sorting a shard does.
      if (!isNew(row)) this.rows.remove(row);
      return !this.rows.isRemoved(row);
    };
    for (const run of runs)
      for (let at = 0; at < run.length; at += RUN) yield select(run.subarray(at, at + RUN), isKept);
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
