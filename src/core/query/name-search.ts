import type { NameTable } from '../index/name-table.js';
import { FuzzyScan } from './fuzzy-scan.js';
import {
  COUNT_LIMIT,
  hostMatches,
  prefixMatches,
  sharedKey,
  toNameQuery,
  type MatchMode,
  type NameMatches,
} from './name-matching.js';
import { severalWordMatches, wordMatches } from './word-matching.js';

/** Lets an entry spread a fuzzy scan over several turns, between which it takes keys. */
export type ResumableScans = WeakMap<NameTable, FuzzyScan[]>;

const SLICE_MILLISECONDS = 16;

export interface FoundNames extends NameMatches {
  /** The key that all prefix matches begin with. */
  readonly sharedKey: string | null;
  /** Whether asking again would go on with a scan. */
  readonly isUnfinished: boolean;
}

/** Looks through the groups of matches, best first, for as long as more are needed. */
export function findNames(
  names: NameTable,
  text: string,
  mode: MatchMode,
  limit: number,
  scans?: ResumableScans,
): FoundNames {
  const query = toNameQuery(names, text, mode, limit);
  if (query.key === '' && text !== '')
    return { matches: [], count: 0, sharedKey: null, isUnfinished: false };

  let { matches, count } = prefixMatches(names, query);
  const needsMore = (): boolean => query.key !== '' && count <= Math.max(limit, COUNT_LIMIT);
  const add = (more: NameMatches): void => {
    matches = matches.concat(more.matches);
    count += more.count;
  };
  if (mode !== 'prefix' && needsMore()) add(wordMatches(names, query, count));
  if (query.filter && needsMore()) add(hostMatches(names, query));
  let scan: FuzzyScan | undefined;
  if (mode === 'fuzzy' && needsMore()) {
    const earlier = scans?.get(names) ?? [];
    scan = earlier.find((each) => each.answers(query)) ?? new FuzzyScan(names, query);
    // Two are kept, for a text with and without its padding.
    scans?.set(names, [...new Set([scan, ...earlier])].slice(0, 2));
    add(scan.advance(scans ? Date.now() + SLICE_MILLISECONDS : Infinity));
  }
  const isUnfinished = scan?.isDone === false;
  if ((mode === 'words' || mode === 'fuzzy') && !isUnfinished && needsMore())
    add(severalWordMatches(names, query, count, scan?.foundNames ?? null));
  return { matches, count, sharedKey: sharedKey(names, query), isUnfinished };
}
