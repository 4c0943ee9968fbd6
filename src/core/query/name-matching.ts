import fuzzysort from 'fuzzysort';

import { NameTrie, type NameEntry } from '../index/name-trie.js';
import { fold } from '../text.js';
import { canBeginWord } from '../index/word-block.js';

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
  const sharedKey = trie.commonPrefix(key);
  if (mode === 'prefix' || count === trie.size) return { matches, count, sharedKey };

  const byWord = new Set<NameEntry>();
  const isEnough = (): boolean => count > countLimit && count >= limit;
  for (const block of canBeginWord(key) ? trie.wordBlocks() : []) {
    if (isEnough()) break;
    block.find(key, (entry, at) => {
      if (byWord.has(entry) || entry.key.startsWith(key)) return;
      byWord.add(entry);
      if (count++ < limit)
        matches.push({ entry, rank: RANK.word, score: 0, spans: [[at, at + key.length]] });
    });
  }

  if (mode !== 'words' && !isEnough()) {
    trie.walk('', (entry) => {
      const match = looseMatch(entry, key, mode);
      if (match && !byWord.has(entry) && !entry.key.startsWith(key)) {
        count++;
        matches.push(match);
      }
      return true;
    });
  }
  return { matches, count, sharedKey };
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

function looseMatch(entry: NameEntry, key: string, mode: MatchMode): NameMatch | null {
  if (typeof mode === 'function') return { entry, rank: RANK.loose, score: 0, spans: [] };
  if (!hasInOrder(entry.key, key)) return null;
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
