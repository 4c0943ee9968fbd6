import fuzzysort from 'fuzzysort';

import { NameTrie, type NameEntry } from './name-trie.js';
import { fold, headOf } from './text.js';

export const MATCH_MODES = ['prefix', 'words', 'fuzzy'] as const;

/** How names are matched. A function sees every name, and decides alone which are listed. */
export type MatchMode = (typeof MATCH_MODES)[number] | ((name: string, text: string) => boolean);

/** The groups that rows are listed in, best first. */
const RANK = { exact: 0, sameKey: 1, sameCase: 2, prefix: 3, word: 4, loose: 5 } as const;

export interface NameMatch {
  readonly entry: NameEntry;
  readonly rank: number;
  /** Orders fuzzy matches; higher is better. */
  readonly score: number;
  /** The matched parts of the key, as start and end. */
  readonly spans: readonly (readonly [number, number])[];
}

export interface NameMatches {
  /** At least the best `limit`, in no order. */
  readonly matches: NameMatch[];
  /** How many match; a lower bound once it passes `countLimit`. */
  readonly count: number;
  /** The key that all prefix matches begin with. */
  readonly sharedKey: string | null;
}

export function hasSameSpelling(name: string, text: string): boolean {
  return name === text || name.normalize() === text.normalize();
}

export function matchNames(
  names: NameTrie,
  text: string,
  mode: MatchMode,
  limit: number,
  countLimit: number,
): NameMatches {
  const key = fold(text);
  if (key === '' && text !== '') return { matches: [], count: 0, sharedKey: null };
  const trie = typeof mode === 'function' ? filter(names, (name) => mode(name, text)) : names;
  const matches = prefixMatches(trie, text, key, limit);
  let count = trie.count(key);

  if (mode !== 'prefix' && count < trie.size) {
    const loose: NameMatch[] = [];
    trie.walk('', (entry) => {
      if (count > countLimit && count >= limit + loose.length) return false;
      const match = wordMatch(entry, key) ?? looseMatch(entry, key, mode);
      if (!match || entry.key.startsWith(key)) return true;
      count++;
      if (match.rank === RANK.loose) loose.push(match);
      else if (matches.length < limit) matches.push(match);
      return true;
    });
    for (const match of loose) matches.push(match);
  }
  return { matches, count, sharedKey: trie.commonPrefix(key) };
}

function filter(names: NameTrie, keep: (name: string) => boolean): NameTrie {
  const kept = new NameTrie();
  names.walk('', (entry) => {
    if (keep(entry.name)) kept.insert(entry);
    return true;
  });
  return kept;
}

function prefixMatches(trie: NameTrie, text: string, key: string, limit: number): NameMatch[] {
  const [composed, decomposed] = [text.normalize('NFC'), text.normalize('NFD')];
  const rankOf = ({ name, key: nameKey }: NameEntry): number => {
    if (nameKey === key) return hasSameSpelling(name, text) ? RANK.exact : RANK.sameKey;
    return name.startsWith(composed) || name.startsWith(decomposed) ? RANK.sameCase : RANK.prefix;
  };

  const matches: NameMatch[] = [];
  const counts = [0, 0, 0, 0];
  trie.walk(key, (entry) => {
    const rank = rankOf(entry);
    if (counts[rank]++ < limit) matches.push({ entry, rank, score: 0, spans: [[0, key.length]] });
    return counts[RANK.sameCase] < limit;
  });
  return matches;
}

function wordMatch(entry: NameEntry, key: string): NameMatch | null {
  for (let at = entry.key.indexOf(key, 1); at > 0; at = entry.key.indexOf(key, at + 1)) {
    if (startsWord(entry.name, headOf(entry.name, at).length)) {
      return { entry, rank: RANK.word, score: 0, spans: [[at, at + key.length]] };
    }
  }
  return null;
}

// After a separator, at the hump of fooBar, or at the last capital of HTTPServer.
const WORD_START = /(?<![\p{L}\p{M}\p{N}])|(?<=[\p{Ll}\p{N}]\p{M}*)\p{Lu}|\p{Lu}\p{Ll}/uy;

function startsWord(name: string, at: number): boolean {
  WORD_START.lastIndex = at;
  return WORD_START.test(name);
}

function looseMatch(entry: NameEntry, key: string, mode: MatchMode): NameMatch | null {
  if (typeof mode === 'function') return { entry, rank: RANK.loose, score: 0, spans: [] };
  if (mode !== 'fuzzy' || !hasInOrder(entry.key, key)) return null;
  // Preparing the target here keeps it out of fuzzysort's unbounded cache.
  const result = fuzzysort.single(key, fuzzysort.prepare(entry.key));
  if (!result) return null;
  const spans = result.indexes.map((at) => [at, at + 1] as const);
  return { entry, rank: RANK.loose, score: result.score, spans };
}

/** Spares most names the cost of scoring. */
function hasInOrder(text: string, characters: string): boolean {
  let from = 0;
  for (let at = 0; at < characters.length; at++) {
    if (characters[at] === ' ') continue;
    from = text.indexOf(characters[at], from) + 1;
    if (from === 0) return false;
  }
  return true;
}
