import GLib from 'gi://GLib';

import { _, ngettext } from '../../glib/gettext.js';
import { printable } from '../../glib/printable.js';
import { labelOf } from '../../stores/open.js';
import type { Sources } from '../../stores/store-set.js';

export function titleOf({ demo, paths, command }: Sources): string {
  const names = paths.map((path) =>
    path === '-' ? labelOf(path) : GLib.path_get_basename(GLib.canonicalize_filename(path, null)),
  );
  return printable([demo && _('Demo Store'), ...names, command].filter(Boolean).join(', '));
}

/** `idCounts` has one number for each source; sources may share ids, so they are not added up. */
export function describeCounts(nameCount: number, idCounts: readonly number[]): string {
  const names = ngettext('%s name', '%s names', nameCount, nameCount.toLocaleString());
  const counts = idCounts.filter((count) => count > 0);
  if (counts.length === 0) return names;
  const figures = counts.map((count) => count.toLocaleString()).join(' + ');
  return `${ngettext('%s id', '%s ids', counts.length > 1 ? 2 : counts[0], figures)} · ${names}`;
}
