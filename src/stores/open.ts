import GLib from 'gi://GLib';

import { _ } from '../glib/gettext.js';
import { withInput, type Input } from './input/input.js';
import { familyOf, MANIFEST, type Family } from './layout/format.js';
import { emptySource, SourceError, warnOf } from './store.js';
import type { SourceContext, Store } from './store.js';
import { wordingOf } from './wording.js';

type Opener = (input: Input, context: SourceContext) => Promise<Store>;

/** A reader is imported when a source needs it, because loading them all would delay each start. */
const OPENERS: Record<Family, () => Promise<Opener>> = {
  text: async () => (await import('./text/open-text.js')).openText,
  json: async () => (await import('./json/open-json.js')).openJson,
  refpersys: async () => (await import('./json/refpersys.js')).openRefPerSys,
  sql: async () => (await import('./sqlite/dump.js')).openDump,
  sqlite: async () => (await import('./sqlite/open-database.js')).openDatabaseFile,
};

export function labelOf(source: string): string {
  return source === '-' ? _('standard input') : source;
}

/** Reads a file, a RefPerSys folder or `-` into the catalog. Its content alone tells its format. */
export async function openSource(source: string, outer: SourceContext): Promise<Store> {
  const isFolder = source !== '-' && GLib.file_test(source, GLib.FileTest.IS_DIR);
  const path = isFolder ? GLib.build_filenamev([source, MANIFEST]) : source;
  if (isFolder && !GLib.file_test(path, GLib.FileTest.EXISTS))
    throw new SourceError(_('this folder is not a RefPerSys store: it has no %s', MANIFEST)).within(
      source,
    );
  const context = { ...outer, label: labelOf(path) };
  return withInput(path, context, async (input) => {
    if (input.head.length === 0) throw emptySource();
    const family = familyOf(input.preview, context.options.format);
    warnOfUnused(family, context);
    const open = await OPENERS[family]();
    return open(input, context);
  });
}

/** An option with no effect is only a warning, because it may be meant for another source. */
function warnOfUnused(family: Family, context: SourceContext): void {
  const { format, table, separator, header, idColumn, nameColumn, detailColumn } = context.options;
  const hasNoColumns = family === 'refpersys' || format === 'lines';
  const unused = Object.entries({
    table: ['text', 'refpersys'].includes(family) ? table : undefined,
    separator: family !== 'text' || hasNoColumns ? separator : undefined,
    [header ? 'header' : 'no-header']:
      family.startsWith('sql') || hasNoColumns ? header : undefined,
    'id-column': hasNoColumns ? idColumn : undefined,
    'name-column': hasNoColumns ? nameColumn : undefined,
    'detail-column': hasNoColumns && detailColumn ? detailColumn : undefined,
  });
  for (const [option, value] of unused)
    if (value !== undefined) warnOf(context, wordingOf(context.options).unusedOption(option));
}
