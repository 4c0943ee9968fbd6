// The texts around a list.
import type { EntryState } from '../../core/entry/entry-state.js';
import type { Status } from '../../core/query/status.js';
import { _ } from '../gettext.js';
import { printable } from '../printable.js';
import { describeCount, describeShare, describeStatus } from '../status-text.js';

/** How many rows there are, or nothing for a closed list. */
export function countOf(state: EntryState): string {
  const { list, typed, catalog } = state;
  const { listing } = list.result;
  if (list.isInline) return describeShare(listing, typed === '', state.total, catalog.isLoading);
  return list.isOpen ? describeCount(listing.count, listing.hasUncounted) : '';
}

/** Why Enter was refused, or a source has failed. */
export function complaintOf({ status, isRefused }: EntryState): string {
  return isRefused || status.kind === 'failed' ? printable(describeStatus(status)) : '';
}

/** The open list hides what is below the entry, so it carries the news itself. */
export function footerOf(state: EntryState): string {
  const { rows, count, hasUncounted } = state.list.result.listing;
  const complaint = complaintOf(state);
  if (complaint !== '' || (count === rows.length && !hasUncounted)) return complaint;
  return _(
    'Showing %d of %s. Type more to narrow them.',
    rows.length,
    describeCount(count, hasUncounted),
  );
}

/** The line below a picker's list. */
export function pickerNoteOf(status: Status, message: string, isLoading = false): string {
  if (isLoading) return _('Reading… The arrow keys choose a row.');
  if (status.kind === 'ambiguous') return _('Choose with the arrow keys, or type more.');
  return message || _('Type a name or an id. Tab completes it.');
}
