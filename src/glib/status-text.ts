import type { Listing } from '../core/query/listing.js';
import type { Status } from '../core/query/status.js';
import { _, ngettext } from './gettext.js';
import { printable } from './printable.js';

export function describeCount(count: number, atLeast: boolean): string {
  return atLeast
    ? ngettext('%s or more matches', '%s or more matches', count, count.toLocaleString())
    : ngettext('%s match', '%s matches', count, count.toLocaleString());
}

/** How many match, of how many. With `isAll`, there is no text, and so all of them do. */
export function describeShare(
  { rows, count, hasUncounted }: Listing,
  isAll: boolean,
  total: number | null,
  isLoading: boolean,
): string {
  if (total === null && isAll)
    return rows.length === 0 ? '' : describeCount(rows.length, hasUncounted);
  if (total === null) return describeCount(count, hasUncounted);
  const all = Math.max(total, count).toLocaleString();
  const matching =
    isAll && rows.length > 0 ? all : `${count.toLocaleString()}${hasUncounted ? '+' : ''}`;
  return isLoading ? _('%s of %s so far', matching, all) : _('%s of %s', matching, all);
}

export function describeCreation(name: string): string {
  return _('Create “%s”', printable(name));
}

export function describeStatus(status: Status): string {
  switch (status.kind) {
    case 'empty':
      return '';
    case 'loading':
      return _('Searching…');
    case 'unknown':
      return _('Unknown name or id');
    case 'resolved':
      return _('Resolved to %s', [status.item.name, status.item.id].filter(Boolean).join(', '));
    case 'ambiguous':
      return status.count === 1 && !status.atLeast
        ? _('1 match: choose it from the list')
        : _('Ambiguous: %s', describeCount(status.count, status.atLeast));
    case 'incomplete':
      return ngettext('%d more character needed', '%d more characters needed', status.missing);
    case 'malformed':
      return describeProblem(status.problem);
    case 'failed':
      return _('The source failed: %s', status.error.message);
  }
}

function describeProblem(problem: Extract<Status, { kind: 'malformed' }>['problem']): string {
  switch (problem.reason) {
    case 'id-character':
      return _('Malformed id: character %d does not belong there', problem.position);
    case 'id-length':
      return _('Malformed id: longer than %d characters', problem.length);
    case 'name-start':
      return _('Malformed name: it must begin with a letter');
    case 'name-character':
      return _('Malformed name: only letters, digits and underscores are allowed');
    case 'name-end':
      return _('Malformed name: it cannot end with an underscore');
    case 'name-rule':
      return _('Malformed name: it is not allowed here');
  }
}
