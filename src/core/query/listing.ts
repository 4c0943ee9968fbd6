import { groupBy } from '../group-by.js';
import type { Order } from '../index/trie.js';
import { withData, type Item, type ItemKey } from '../item.js';
import { areDifferentRecords, sameItem, sameOrigin, type SourcedItem } from '../origin.js';
import { idKey } from '../scheme.js';
import { commonPrefix, compareText, cutToKeyLength, fold } from '../text.js';
import { itemsWithId } from './id-items.js';
import { COUNT_LIMIT, mergeMatches, RANK } from './name-matching.js';
import type { Matching, NameMatch, Spans } from './name-matching.js';
import { findNames } from './name-search.js';
import type { IdSource, SearchSnapshot } from './search.js';

export interface Row extends SourcedItem {
  /** Whether the row matched by its name or by its id. */
  readonly field: ItemKey;
  /** The name or id that matched. */
  readonly text: string;
  /** The matched parts of an id, or of a name's key, as start and end. */
  readonly spans: Spans;
  /** Whether it is one of the host's suggestions, which the catalog need not have. */
  readonly isSuggested?: boolean;
  /** For a row that matched by its record's content: the values that matched. */
  readonly quote?: Quote;
}

export interface Quote {
  readonly text: string;
  /** The matched parts of the text as it is written. */
  readonly spans: Spans;
}

/** What all prefix matches begin with. */
export interface Stem {
  /** The shared start, spelled as it is stored. */
  readonly text: string;
  /** The part of the shared start that follows the typed text. */
  readonly suffix: string;
}

export interface Listing {
  readonly rows: readonly Row[];
  /** How many match, listed or not. */
  readonly count: number;
  /** Whether `count` is only a lower bound. */
  readonly hasUncounted: boolean;
  /** Whether the text matches as a whole, and not only word by word. */
  readonly hasWholeMatch: boolean;
  /** Null when nothing matches by prefix, or when not all matches are known. */
  readonly stem: Stem | null;
  /** Whether a scan is unfinished, and would continue if the matches were listed again. */
  readonly isUnfinished: boolean;
}

/** A listing whose rows are made one by one as they are read. They can be read only once. */
export interface LazyListing extends Omit<Listing, 'rows'> {
  readonly rows: Iterable<Row>;
}

export const NO_MATCHES: Listing = {
  rows: [],
  count: 0,
  hasUncounted: false,
  hasWholeMatch: false,
  stem: null,
  isUnfinished: false,
};

/** All the sources together give at most this many rows just to have them counted. */
const MOST_COUNTED_ROWS = 5 * COUNT_LIMIT;

/** Whether every match has a row. */
export function areAllListed({ rows, count, hasUncounted }: Listing): boolean {
  return count === rows.length && !hasUncounted;
}

export function hasOneMatch({ count, hasUncounted }: Listing): boolean {
  return count === 1 && !hasUncounted;
}

/** Merges what each source knows into the best `limit` rows. */
export function listMatches(known: SearchSnapshot, matching: Matching, limit: number): Listing {
  return withAllRows(listLazily(known, matching, limit));
}

export function withAllRows(listing: LazyListing): Listing {
  return { ...listing, rows: [...listing.rows] };
}

export function listLazily(known: SearchSnapshot, matching: Matching, limit: number): LazyListing {
  const { order } = matching;
  const { text, offersNames } = known.query;
  const nameSources = offersNames ? known.nameSources : [];
  // A whole id is listed however short it is, because Enter would pick it.
  const idSources = known.idSources.filter(
    ({ isOffered, ids, prefix }) => isOffered || ids.has(prefix),
  );
  // Sources can hold the same objects, and counting the duplicates needs their rows.
  const sourceCount = Math.max(nameSources.length, idSources.length);
  const share = Math.min(COUNT_LIMIT, Math.ceil(MOST_COUNTED_ROWS / sourceCount));
  const depth = Math.max(limit, sourceCount > 1 ? share : 0);

  const found = nameSources.map(({ names }) =>
    findNames(names, text, matching, depth, known.scans),
  );
  const parts = found.map((part) => part.matches).filter(({ length }) => length > 0);
  const matches = mergeMatches(parts, order);
  const idParts = idSources.map(({ ids, prefix, isOffered }) =>
    isOffered ? ids.find(prefix, depth, order) : ids.find(prefix, 1),
  );
  const ids = idRowsOf(known, mergeIds(idSources, idParts, order), matches, limit);

  const most = Math.max(limit, COUNT_LIMIT) + 1;
  const counts = [
    ...found.map(({ count, matches }) => ({ count, seen: matches.length })),
    ...idSources.map(({ ids, prefix, isOffered }, at) => {
      const seen = idParts[at].length;
      return { count: seen < depth || !isOffered ? seen : ids.count(prefix, most), seen };
    }),
  ].filter(({ count }) => count > 0);
  const unseen = Math.max(0, ...counts.map(({ count, seen }) => count - seen));
  const count = matches.length + ids.count + unseen;
  const isTruncated = [...nameSources, ...idSources].some((source) => source.isTruncated);
  const isUnfinished = found.some((part) => part.isUnfinished);
  const isEstimate = unseen > 0 && (counts.length > 1 || count > COUNT_LIMIT);

  const sharedKeys = found.flatMap(({ sharedKey }) => sharedKey ?? []);
  const stems = sharedKeys.map((key) => nameStem(matches[0], key, text));
  stems.push(...idSources.flatMap((source) => idStem(source, text)));
  const isCertain = !isTruncated && !known.awaitsNames && !known.awaitsIds;

  const whole = matches.filter(({ rank }) => rank < RANK.severalWords);
  const listed = Math.min(limit, matches.length + ids.rows.length);
  return {
    rows: rowsOf([whole, ids.rows, matches.slice(whole.length)], limit),
    hasWholeMatch: whole.length + ids.count > 0,
    count: isEstimate && count > COUNT_LIMIT ? Math.max(COUNT_LIMIT, listed) : count,
    hasUncounted: isTruncated || isEstimate || isUnfinished,
    isUnfinished,
    stem: isCertain && stems.length > 0 ? stems.reduce((a, b) => mergeStems(a, b, text)) : null,
  };
}

function* rowsOf(groups: readonly (readonly (NameMatch | Row)[])[], limit: number): Generator<Row> {
  let count = 0;
  for (const group of groups) {
    for (const each of group) {
      if (count === limit) return;
      count++;
      yield 'rank' in each ? nameRow(each) : each;
    }
  }
}

/** The item with the `data` that its source has for it, if any. */
export function withOwnData<Kind extends Item>(known: SearchSnapshot, item: Kind): Kind {
  for (const { data } of [...known.labels, ...known.ordered]) {
    const found = data.find(item);
    if (found !== undefined) return withData(item, found);
  }
  return item;
}

/** The matched parts of a row's text as it is written. */
export function spansInText({ field, text, spans }: Row): Row['spans'] {
  return field === 'id' ? spans : keySpansInText(text, spans);
}

/** Moves spans from a text's key to the text. */
export function keySpansInText(text: string, spans: Spans): Spans {
  const offsetOf = (inKey: number): number => cutToKeyLength(text, inKey).length;
  return spans.map(([start, end]) => [offsetOf(start), offsetOf(end)]);
}

/** A row that is listed by its id stays the same when its name arrives. */
export function sameRow(a: Row, b: Row): boolean {
  return b.field === 'id' ? a.id === b.id && sameOrigin(a.origin, b.origin) : sameItem(a, b);
}

/**
 * Makes at least `limit` rows for the objects with these ids, and counts them all. An object that
 * is among the `matches` by its name is left out.
 */
function idRowsOf(
  { labels }: SearchSnapshot,
  ids: [string, IdSource][],
  matches: readonly NameMatch[],
  limit: number,
): { rows: Row[]; count: number } {
  const items = ids.length > 0 ? matches.map(({ item }) => item) : [];
  const listed = groupBy(items, ({ id }) => id);
  const rows: Row[] = [];
  let unlisted = 0;
  for (const [id, { prefix }] of ids) {
    const byName = listed.get(id) ?? [];
    if (rows.length >= limit) {
      if (byName.length === 0) unlisted++;
      continue;
    }
    for (const item of itemsWithId(labels, id, Math.max(limit, COUNT_LIMIT) + 1))
      if (byName.every((other) => areDifferentRecords(item, other)))
        rows.push({ ...item, field: 'id', text: id, spans: [[0, prefix.length]] });
  }
  return { rows, count: rows.length + unlisted };
}

function mergeIds(sources: IdSource[], parts: string[][], order?: Order): [string, IdSource][] {
  const all = sources.flatMap((source, at) =>
    parts[at].map((id): [string, IdSource] => [id, source]),
  );
  if (sources.length < 2) return all;
  const byKey = new Map(all.map((pair) => [idKey(pair[1].ids.scheme, pair[0]), pair]));
  if (order === 'source') return [...byKey.values()];
  return [...byKey].sort(([a], [b]) => compareText(a, b)).map(([, pair]) => pair);
}

function nameRow({ item: { id, name, origin }, spans }: NameMatch): Row {
  return { id, name, origin, field: 'name', text: name, spans };
}

function nameStem({ item }: NameMatch, sharedKey: string, typed: string): Stem {
  const text = cutToKeyLength(item.name, commonPrefix(item.key, sharedKey).length);
  const typedLength = fold(typed).length;
  const covered = cutToKeyLength(text, typedLength);
  // The typed text can end inside a stored character, as "stras" does in "Straße".
  if (fold(covered).length === typedLength) return { text, suffix: text.slice(covered.length) };
  return { text: fold(text).length > typedLength ? text : typed, suffix: '' };
}

function idStem({ ids, prefix }: IdSource, typed: string): Stem[] {
  const text = ids.commonPrefix(prefix);
  return text === null ? [] : [{ text, suffix: prefix === typed ? text.slice(prefix.length) : '' }];
}

function mergeStems(a: Stem, b: Stem, typed: string): Stem {
  const suffix = commonPrefix(a.suffix, b.suffix);
  const shared = commonPrefix(a.text, b.text);
  const keepsStoredForm = a.text === b.text || fold(shared) === fold(typed + suffix);
  return { text: keepsStoredForm ? shared : typed + suffix, suffix };
}
