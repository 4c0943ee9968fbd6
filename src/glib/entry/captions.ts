// The texts around a list.
import type { EntryState } from '../../core/entry/entry-state.js';
import { _ } from '../gettext.js';
import { printable } from '../printable.js';
import { describeCount, describeCreation, describeShare } from '../status-text.js';
import type { Setup } from './setup.js';

/** How many rows there are, or nothing for a closed list. */
export function countOf(state: EntryState): string {
  const { list, typed, catalog } = state;
  const { listing } = list.result;
  if (list.isInline) return describeShare(listing, typed === '', state.total, catalog.isLoading);
  return list.isOpen ? describeCount(listing.count, listing.hasUncounted) : '';
}

/** Why Enter was refused, or a source has failed. */
export function complaintOf({ status, refusals }: EntryState, setup: Setup): string {
  return refusals > 0 || status.kind === 'failed' ? setup.messageOf(status) : '';
}

/** The choices below the rows: the host's actions, and then "Create". */
export function actionLabelsOf({ list }: EntryState, { options }: Setup): string[] {
  const { newName } = list.result;
  const labels = options.actions.map(({ label }) => printable(label));
  return newName === null ? labels : [...labels, describeCreation(newName)];
}

/** The open list hides what is below the entry, so it carries the news itself. */
export function footerOf(state: EntryState, setup: Setup): string {
  const { rows, count, hasUncounted } = state.list.result.listing;
  const complaint = complaintOf(state, setup);
  if (complaint !== '' || (count === rows.length && !hasUncounted)) return complaint;
  return _(
    'Showing %d of %s. Type more to narrow them.',
    rows.length,
    describeCount(count, hasUncounted),
  );
}
