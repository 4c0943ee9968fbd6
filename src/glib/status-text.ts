import type { Status } from '../core/query/status.js';
import { _, ngettext } from './gettext.js';

export function describeCount(count: number, atLeast: boolean): string {
  return atLeast
    ? ngettext('%d or more matches', '%d or more matches', count)
    : ngettext('%d match', '%d matches', count);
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
