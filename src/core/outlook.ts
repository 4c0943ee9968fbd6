import { listMatches, type Listing } from './listing.js';
import type { MatchMode } from './name-matching.js';
import { nameProblem, type NameRule } from './name-rule.js';
import { resolve, type Resolution } from './resolve.js';
import type { Known } from './search.js';
import { statusOf, type Status } from './status.js';
import { countCharacters, fold } from './text.js';

export interface Rules {
  readonly match: MatchMode;
  readonly maxRows: number;
  readonly minNameLength: number;
  readonly minIdLength?: number;
  readonly allowNew: boolean;
  readonly nameRule?: NameRule;
}

/** All that follows from one text. */
export interface Outlook {
  readonly listing: Listing;
  readonly resolution: Resolution;
  readonly status: Status;
  /** The name to offer for a new object. */
  readonly newName: string | null;
  /** Whether a reply may yet change any of this. */
  readonly isPending: boolean;
}

export function outlookOf(known: Known, rules: Rules): Outlook {
  const { text, offersNames } = known.query;
  const listing = listMatches(known, rules.match, rules.maxRows);
  const resolution = resolve(known);
  const isPending = known.awaitsNames || known.awaitsIds;
  const mayCreate = rules.allowNew && text !== '' && !isPending && !known.error && !isUsed(known);
  const problem = mayCreate ? nameProblem(text, rules.nameRule) : null;

  let status = statusOf(known, listing, resolution);
  if (status.kind === 'unknown' && !offersNames) {
    status = { kind: 'incomplete', missing: rules.minNameLength - countCharacters(text) };
  } else if (status.kind === 'unknown' && problem && known.idSources.length === 0) {
    status = { kind: 'malformed', problem: { reason: problem } };
  }
  const newName = mayCreate && offersNames && !problem ? text : null;
  return { listing, resolution, status, newName, isPending };
}

function isUsed({ query, nameSources, idSources }: Known): boolean {
  return (
    nameSources.some(({ names }) => names.trie.exact(fold(query.text)).length > 0) ||
    idSources.some(({ ids, prefix }) => ids.has(prefix))
  );
}
