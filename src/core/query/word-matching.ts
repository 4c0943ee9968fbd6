import { encodeKey } from '../index/folded-keys.js';
import type { NameTable } from '../index/name-table.js';
import { canBeginWord } from '../index/word-starts.js';
import { looseTest, matchesIn, RANK, type NameMatches, type NameQuery } from './name-matching.js';

/** The part of a row's key where a word begins with `word`. */
function spanOf(names: NameTable, row: number, word: string, from: 0 | 1): [number, number] {
  // The key is a string here, where a character of several bytes counts once.
  let start = 0;
  for (let at = names.rows.wordAt(row, encodeKey(word), from) - 1; at >= 0; at--)
    if (names.rows.byteAt(row, at) >> 6 !== 2) start++;
  return [start, start + word.length];
}

/** The names in which a later word begins with the key; `before` better matches were found. */
export function wordMatches(names: NameTable, query: NameQuery, before: number): NameMatches {
  const { key, limit, filter } = query;
  if (!canBeginWord(key)) return { matches: [], count: 0 };
  const bytes = encodeKey(key);
  const isMatch = (row: number): boolean =>
    names.rows.wordAt(row, bytes, 1) > 0 &&
    !names.rows.keyHas(row, bytes, 0) &&
    filter?.(row) !== false;
  // Each further word of the key rules out more names.
  const words = [bytes, ...(key.match(/(?<= )[a-z\d].*?(?= |$)/gs) ?? []).map(encodeKey)];
  return matchesIn(names.wordRuns(words, isMatch), limit, before, (row) => ({
    entry: names.entryAt(row),
    rank: RANK.word,
    score: 0,
    spans: [spanOf(names, row, key, 1)],
  }));
}

/** The names, other than those that are `listed`, in which each word of the key begins some word. */
export function severalWordMatches(
  names: NameTable,
  { key, limit }: NameQuery,
  before: number,
  listed: ReadonlySet<string> | null,
): NameMatches {
  const words = key.split(/\s+/).filter(Boolean);
  if (words.length < 2) return { matches: [], count: 0 };
  const keys = words.map(encodeKey);
  const isLoose = looseTest(names, key);
  const isMatch = (row: number): boolean =>
    keys.every((word) => names.rows.wordAt(row, word, 0) >= 0) &&
    isLoose(row) &&
    !listed?.has(names.rows.nameOf(row));
  return matchesIn(names.wordRuns(keys, isMatch), limit, before, (row) => ({
    entry: names.entryAt(row),
    rank: RANK.severalWords,
    score: 0,
    spans: merged(words.map((word) => spanOf(names, row, word, 0))),
  }));
}

function merged(spans: [number, number][]): [number, number][] {
  const apart: [number, number][] = [];
  for (const span of spans.sort(([a], [b]) => a - b)) {
    const last = apart.at(-1);
    if (last && span[0] <= last[1]) last[1] = Math.max(last[1], span[1]);
    else apart.push(span);
  }
  return apart;
}
