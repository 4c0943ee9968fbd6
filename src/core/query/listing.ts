import { compareEntries } from '../index/name-table.js';
import type { ObjectSet } from '../index/object-set.js';
import type { Order } from '../index/trie.js';
import { sameItem, withData, type Item, type ItemKey } from '../item.js';
import { idKey } from '../scheme.js';
import { commonPrefix, compareText, cutToKeyLength, fold } from '../text.js';
import { COUNT_LIMIT, mergeMatches, RANK } from './name-matching.js';
import type { Matching, NameMatch, Spans } from './name-matching.js';
import { findNames } from './name-search.js';
import type { IdSource, SearchSnapshot } from './search.js';

export interface Row extends Item {
  /** Whether the row matched by its name or by its id. */
  readonly field: ItemKey;
  /** The name or id that matched. */
  readonly text: string;
  /** The matched parts of an id, or of a name's key, as start and end. */
  readonly spans: Spans;
  /** Whether it is one of the host's suggestions, which the catalog need not have. */
  readonly isSuggested?: boolean;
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

export const NO_MATCHES: Listing = {
  rows: [],
  count: 0,
  hasUncounted: false,
  hasWholeMatch: false,
  stem: null,
  isUnfinished: false,
};

/** Merges what each source knows into the best `limit` rows. */
export function listMatches(known: SearchSnapshot, matching: Matching, limit: number): Listing {
  const { order } = matching;
  const { text, offersNames } = known.query;
  const nameSources = offersNames ? known.nameSources : [];
  const idSources = known.idSources.filter((source) => source.isOffered);
  // Sources can hold the same objects, and counting the duplicates needs their rows.
  const depth = Math.max(limit, nameSources.length > 1 || idSources.length > 1 ? COUNT_LIMIT : 0);

  const found = nameSources.map(({ names }) =>
    findNames(names, text, matching, depth, known.scans),
  );
  const parts = found.map((part) => part.matches).filter(({ length }) => length > 0);
  const matches = mergeMatches(parts, order);
  const listedIds = new Set(idSources.length > 0 ? matches.map(({ entry }) => entry.id) : []);
  const idParts = idSources.map((source) => source.ids.find(source.prefix, depth, order));
  const ids = mergeIds(idSources, idParts, order).filter(([id]) => !listedIds.has(id));

  const most = Math.max(limit, COUNT_LIMIT) + 1;
  const counts = [
    ...found.map(({ count, matches }) => ({ count, seen: matches.length })),
    ...idSources.map(({ ids, prefix }, at) => {
      const seen = idParts[at].length;
      return { count: seen < depth ? seen : ids.count(prefix, most), seen };
    }),
  ].filter(({ count }) => count > 0);
  const unseen = Math.max(0, ...counts.map(({ count, seen }) => count - seen));
  const count = matches.length + ids.length + unseen;
  const isTruncated = [...nameSources, ...idSources].some((source) => source.isTruncated);
  const isUnfinished = found.some((part) => part.isUnfinished);
  const isEstimate = unseen > 0 && (counts.length > 1 || count > COUNT_LIMIT);

  const sharedKeys = found.flatMap(({ sharedKey }) => sharedKey ?? []);
  const stems = sharedKeys.map((key) => nameStem(matches[0], key, text));
  stems.push(...idSources.flatMap((source) => idStem(source, text)));
  const isCertain = !isTruncated && !known.awaitsNames && !known.awaitsIds;

  const whole = matches.filter(({ rank }) => rank < RANK.severalWords);
  const rows = whole.slice(0, limit).map(nameRow);
  for (const [id, { prefix }] of ids.slice(0, limit - rows.length)) {
    const name = firstNameOf(known.labels, id);
    rows.push({ id, name, field: 'id', text: id, spans: [[0, prefix.length]] });
  }
  for (const match of matches.slice(whole.length, whole.length + limit - rows.length))
    rows.push(nameRow(match));
  return {
    rows,
    hasWholeMatch: whole.length + ids.length > 0,
    count: isEstimate && count > COUNT_LIMIT ? Math.max(COUNT_LIMIT, rows.length) : count,
    hasUncounted: isTruncated || isEstimate || isUnfinished,
    isUnfinished,
    stem: isCertain && stems.length > 0 ? stems.reduce((a, b) => mergeStems(a, b, text)) : null,
  };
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
  if (field === 'id') return spans;
  const offsetOf = (inKey: number): number => cutToKeyLength(text, inKey).length;
  return spans.map(([start, end]) => [offsetOf(start), offsetOf(end)]);
}

/** A row that is listed by its id stays the same when its name arrives. */
export function sameRow(a: Row, b: Row): boolean {
  return b.field === 'id' ? a.id === b.id : sameItem(a, b);
}

/** The alphabetically first name of an object. */
export function firstNameOf(sets: readonly ObjectSet[], id: string): string | null {
  const names = sets.flatMap((objects) => objects.namesOf(id).slice(0, 1));
  return names.sort(compareEntries).at(0)?.name ?? null;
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

function nameRow({ entry: { id, name }, spans }: NameMatch): Row {
  return { id, name, field: 'name', text: name, spans };
}

function nameStem({ entry }: NameMatch, sharedKey: string, typed: string): Stem {
  const text = cutToKeyLength(entry.name, commonPrefix(entry.key, sharedKey).length);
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
