import GLib from 'gi://GLib';

import { _, ngettext } from '../../glib/gettext.js';
import { printable } from '../../glib/printable.js';
import { formatCount } from '../../glib/status-text.js';
import { absolutePath } from '../../stores/input/paths.js';
import { labelOf } from '../../stores/open.js';
import type { Sources } from '../../stores/store-set.js';
import type { Counts } from '../../stores/store.js';

export function titleOf({ demo, paths, command }: Sources): string {
  const names = paths.map((path) =>
    path === '-' ? labelOf(path) : GLib.path_get_basename(absolutePath(path)),
  );
  return printable([demo && _('Demo Store'), ...names, command].filter(Boolean).join(', '));
}

/** Sources may share objects, so their counts are not added up. */
export function describeCounts(counts: readonly Counts[]): string {
  const [ids, names] = (['ids', 'names'] as const).map((field) => {
    const parts = counts.map((count) => count[field]).filter((count) => count > 0);
    const figures = parts.map(formatCount).join(' + ') || '0';
    return { figures, total: parts.reduce((sum, count) => sum + count, 0) };
  });
  const named = ngettext('%s name', '%s names', names.total, names.figures);
  return ids.total === 0
    ? named
    : `${ngettext('%s id', '%s ids', ids.total, ids.figures)} · ${named}`;
}
