import { itemIn } from '../origin.js';
import { countCharacters } from '../text.js';
import type { EnterRule } from './enter-rule.js';
import { hasOneMatch, listLazily, NO_MATCHES, withAllRows, withOwnData } from './listing.js';
import type { LazyListing, Listing } from './listing.js';
import type { Matching } from './name-matching.js';
import { isUsed, type Resolution } from './resolve.js';
import { spellingsOf, type SearchSnapshot } from './search.js';
import { listInOrder } from './source-order.js';
import { nameProblem, statusOf, type NameRule, type Status } from './status.js';
import { including, listFirst, type Suggested } from './suggestions.js';

export interface Rules extends Matching {
  readonly enter: EnterRule;
  readonly maxRows: number;
  readonly minNameLength: number;
  readonly minIdLength?: number;
  readonly allowNew: boolean;
  readonly nameRule?: NameRule;
  /** A text that cannot be edited gets no rows, and resolves only as a whole name or id. */
  readonly isEditable: boolean;
  /** Whether a space at the end of the text has to match too. */
  readonly keepsPadding?: boolean;
}

/** The rows, the meaning and the status of one text. */
export interface CompletionResult {
  readonly listing: Listing;
  readonly resolution: Resolution;
  readonly status: Status;
  /** The name to offer for a new object. */
  readonly newName: string | null;
  /** Whether a pending reply or a load may still change this result. */
  readonly isPending: boolean;
  /** Whether some rows come from an answer that is being asked for again. */
  readonly isOutdated: boolean;
  /** Whether the catalog is still being read. */
  readonly isLoading: boolean;
  /** Whether a search of the records' content may add more rows. No key waits for those. */
  readonly isSearchingContent?: boolean;
}

export const NO_RESULT: CompletionResult = {
  listing: NO_MATCHES,
  resolution: { kind: 'unknown' },
  status: { kind: 'empty' },
  newName: null,
  isPending: false,
  isOutdated: false,
  isLoading: false,
};

/** The one query behind an entry, a picker and the command line. */
export function resultOf(
  ofCatalog: SearchSnapshot,
  rules: Rules,
  suggested?: Suggested,
): CompletionResult {
  const { enter, isEditable, maxRows } = rules;
  const { text, offersNames } = ofCatalog.query;
  const known = suggested ? including(suggested, ofCatalog) : ofCatalog;
  let listing = isEditable ? withAllRows(listingOf(ofCatalog, rules)) : NO_MATCHES;
  if ([...known.labels, ...known.ordered].some(({ data }) => !data.isEmpty))
    listing = { ...listing, rows: listing.rows.map((row) => withOwnData(ofCatalog, row)) };
  if (isEditable && suggested) listing = listFirst(suggested, listing, maxRows);
  // Keys wait for a scan only until it has found something to choose from.
  const isPending =
    known.awaitsNames || known.awaitsIds || (listing.isUnfinished && listing.count < 2);
  let resolution = enter.meaningOf(known, !isEditable);
  if (enter.takesOnlyMatch && resolution.kind === 'unknown')
    resolution = isPending ? { kind: 'loading' } : (onlyMatchOf(listing) ?? resolution);
  const mayCreate = rules.allowNew && text !== '' && !isPending && !known.error && !isUsed(known);
  const problem = mayCreate ? nameProblem(text, rules.nameRule) : null;

  let status = statusOf(known, listing, resolution);
  const missing = rules.minNameLength - countCharacters(text);
  if (status.kind === 'unknown' && !offersNames) status = { kind: 'incomplete', missing };
  // Any text could be an id of no certain shape, so only an id with a shape is no attempt at a name.
  const looksLikeId = known.idSources.some(({ ids }) => ids.scheme.shape);
  if (status.kind === 'unknown' && problem && !looksLikeId)
    status = { kind: 'malformed', problem: { reason: problem } };
  status = enter.statusFor(status, isPending);
  const newName = mayCreate && offersNames && !problem ? text : null;
  const { isOutdated, isLoading } = known;
  return { listing, resolution, status, newName, isPending, isOutdated, isLoading };
}

function onlyMatchOf(listing: Listing): Resolution | null {
  if (!hasOneMatch(listing)) return null;
  const [row] = listing.rows;
  return { kind: 'resolved', item: itemIn(row), text: row.text };
}

/** Lists the matches of the text. If it matches nothing with its spaces, it is trimmed. */
export function listingOf(
  known: SearchSnapshot,
  rules: Matching & Pick<Rules, 'maxRows' | 'keepsPadding'>,
): LazyListing {
  const { match, maxRows } = rules;
  const { query } = known;
  if (query.isBrowsing) return listInOrder(known, maxRows);
  const listing = listLazily(known, rules, maxRows);
  const text = spellingsOf(query.text).at(1);
  const mayMatchWhole = listing.hasWholeMatch || (listing.isUnfinished && match === 'fuzzy');
  if (text === undefined || mayMatchWhole || rules.keepsPadding) return listing;
  const unpadded = listLazily({ ...known, query: { ...query, text } }, rules, maxRows);
  const { stem } = unpadded;
  if (!stem || query.text.endsWith(text)) return unpadded;
  return { ...unpadded, stem: { ...stem, suffix: '' } };
}
