import { encodeKey } from '../index/folded-keys.js';
import { compareEntries, type NameEntry, type NameTable } from '../index/name-table.js';
import { canBeginWord } from '../index/word-starts.js';
import { commonPrefix, fold, toUtf8 } from '../text.js';

export const MATCH_MODES = ['prefix', 'words', 'fuzzy'] as const;

/** How names are matched. A function sees every name, and decides alone which are listed. */
export type MatchMode = (typeof MATCH_MODES)[number] | ((name: string, text: string) => boolean);

/** The groups that rows are listed in, best first. */
export const RANK = {
  exact: 0,
  sameKey: 1,
  sameCase: 2,
  prefix: 3,
  word: 4,
  loose: 5,
  severalWords: 6,
} as const;

/** Counting further than this costs time on each key and tells the person nothing more. */
export const COUNT_LIMIT = 1000;

export interface NameMatch {
  readonly entry: NameEntry;
  readonly rank: number;
  /** Orders fuzzy matches; higher is better. */
  readonly score: number;
  /** The matched parts of the key, as start and end. */
  readonly spans: readonly (readonly [number, number])[];
}

export interface NameMatches {
  /** The best `limit`, or all there are, best first. */
  readonly matches: NameMatch[];
  /** How many match; a lower bound once it passes `COUNT_LIMIT`. */
  readonly count: number;
}

export interface NameQuery {
  readonly text: string;
  readonly key: string;
  readonly limit: number;
  /** Which rows a host's match function lets through. */
  readonly filter?: (row: number) => boolean;
}

export function hasSameSpelling(name: string, text: string): boolean {
  return name === text || name.normalize() === text.normalize();
}

export function compareMatches(a: NameMatch, b: NameMatch): number {
  return a.rank - b.rank || b.score - a.score || compareEntries(a.entry, b.entry);
}

/** Drops repeats, and a name with no id where an object has that name. Both sort just before it. */
export function distinct(sorted: NameMatch[]): NameMatch[] {
  return sorted.filter(({ entry }, at) => {
    const next = sorted.at(at + 1)?.entry;
    return next?.name !== entry.name || (entry.id !== null && entry.id !== next.id);
  });
}

/** The first `count` rows of some runs. */
function takeRows(runs: Iterable<Uint32Array>, count: number): number[] {
  const rows: number[] = [];
  for (const run of count > 0 ? runs : []) {
    for (let at = 0; at < run.length && rows.length < count; at++) rows.push(run[at]);
    if (rows.length === count) break;
  }
  return rows;
}

/** Counts the rows of some runs, and lists those that fit into `limit` after `before` better ones. */
export function matchesIn(
  runs: Iterable<Uint32Array>,
  limit: number,
  before: number,
  toMatch: (row: number) => NameMatch,
): NameMatches {
  const rows = takeRows(runs, Math.max(limit, COUNT_LIMIT) + 1 - before);
  return { matches: rows.slice(0, Math.max(0, limit - before)).map(toMatch), count: rows.length };
}

export function prefixMatches(names: NameTable, query: NameQuery): NameMatches {
  const { text, key, limit, filter } = query;
  const { rows } = names;
  const [composed, decomposed] = ['NFC', 'NFD'].map((form) => toUtf8(text.normalize(form)));
  const keyLength = encodeKey(key).length;
  const isSameCase = (row: number): boolean =>
    rows.nameBegins(row, composed) || rows.nameBegins(row, decomposed);
  const rankOf = (row: number): number => {
    if (rows.byteAt(row, keyLength) !== 0) return isSameCase(row) ? RANK.sameCase : RANK.prefix;
    return hasSameSpelling(rows.nameOf(row), text) ? RANK.exact : RANK.sameKey;
  };

  const most = Math.max(limit, COUNT_LIMIT) + 1;
  let found = takeRows(names.runs(key, filter), most);
  const count = found.length;
  const mayHaveCase = rows.mayBegin(composed) || rows.mayBegin(decomposed);
  if (count === most && mayHaveCase && found.filter(isSameCase).length < limit) {
    // Names in the typed case go first, however late they come in the alphabet.
    const runs = names.runs(key, (row) => isSameCase(row) && filter?.(row) !== false);
    found = [...new Set([...found, ...takeRows(runs, limit)])];
  }
  const ranks: number[][] = [[], [], [], []];
  for (const row of found) ranks[rankOf(row)].push(row);
  const spans = [[0, key.length]] as const;
  const matches: NameMatch[] = [];
  ranks.forEach((ranked, rank) => {
    for (const row of ranked.slice(0, limit - matches.length))
      matches.push({ entry: names.entryAt(row), rank, score: 0, spans });
  });
  return { matches, count };
}

/** The key that all prefix matches begin with. */
export function sharedKey(names: NameTable, { key, filter }: NameQuery): string | null {
  if (!filter) return names.commonPrefix(key);
  const rows = takeRows(names.runs(key, filter), Infinity);
  if (rows.length === 0) return null;
  return commonPrefix(names.entryAt(rows[0]).key, names.entryAt(rows[rows.length - 1]).key);
}

/** Whether a row is neither a prefix match nor a word match of `key`. */
export function looseTest(names: NameTable, key: string): (row: number) => boolean {
  const bytes = encodeKey(key);
  const hasWords = canBeginWord(key);
  return (row) =>
    !names.rows.keyHas(row, bytes, 0) && !(hasWords && names.rows.wordAt(row, bytes, 1) > 0);
}

/** The other names that a host's match function lets through. */
export function hostMatches(names: NameTable, { key, limit, filter }: NameQuery): NameMatches {
  const isLoose = looseTest(names, key);
  const runs = names.runs('', (row) => isLoose(row) && filter?.(row) === true);
  return matchesIn(runs, limit, 0, (row) => ({
    entry: names.entryAt(row),
    rank: RANK.loose,
    score: 0,
    spans: [],
  }));
}

export function toNameQuery(
  names: NameTable,
  text: string,
  mode: MatchMode,
  limit: number,
): NameQuery {
  const query = { text, key: fold(text), limit };
  if (typeof mode !== 'function') return query;
  const verdicts = new Uint8Array(names.rows.count);
  for (let row = 0; row < verdicts.length; row++)
    if (!names.rows.isRemoved(row) && mode(names.rows.nameOf(row), text)) verdicts[row] = 1;
  return { ...query, filter: (row) => verdicts[row] === 1 };
}
