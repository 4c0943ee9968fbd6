import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { _ } from '../glib/gettext.js';
import { previewOf } from './input/encoding.js';
import { withInput, type Input } from './input/input.js';
import { writeAll } from './input/streams.js';
import { TableChoiceError } from './layout/database.js';
import { familyOf, type Family } from './layout/format.js';
import { LayoutError } from './layout/layout.js';
import { isInWalMode, openDatabase } from './sqlite/database.js';
import { createTemporaryFile } from './sqlite/dump-cache.js';
import { openDump } from './sqlite/dump.js';
import { emptySource, located, report, SourceError, UnchosenTableError } from './store.js';
import type { ReadContext, SourceContext, Store } from './store.js';
import { openJson } from './text/json.js';
import { openText } from './text/open-text.js';
import { MANIFEST, openRefPerSys } from './text/refpersys.js';

type Opener = (input: Input, context: SourceContext, preview: string) => Promise<Store>;

const OPENERS: Record<Family, Opener> = {
  text: openText,
  json: openJson,
  refpersys: openRefPerSys,
  sql: openDump,
  sqlite: async (input, context) => {
    report(context, { subject: 'format', value: 'sqlite' });
    const path = input.isAsStored ? input.path : null;
    return openDatabase(path ?? (await spool(input, context)), isInWalMode(input.head), context);
  },
};

export function labelOf(source: string): string {
  return source === '-' ? _('standard input') : source;
}

/** Reads a file, a RefPerSys folder or `-` into the catalog. Its content alone tells its format. */
export async function openSource(source: string, outer: ReadContext): Promise<Store> {
  let path = source;
  if (source !== '-' && GLib.file_test(source, GLib.FileTest.IS_DIR)) {
    path = GLib.build_filenamev([source, MANIFEST]);
    if (!GLib.file_test(path, GLib.FileTest.EXISTS))
      throw new SourceError(
        source,
        _('this folder is not a RefPerSys store: it has no %s', MANIFEST),
      );
  }
  const context = { ...outer, label: labelOf(path) };
  try {
    return await withInput(path, context, (input) => {
      if (input.head.length === 0) throw emptySource(context.label);
      const preview = previewOf(input.head, input.isHeadWhole);
      const family = familyOf(preview, context.options.format);
      warnOfUnused(family, context);
      return OPENERS[family](input, context, preview);
    });
  } catch (error) {
    if (error instanceof TableChoiceError) {
      context.onTables?.(context.label, error.tables);
      throw new UnchosenTableError(context.label, error.message);
    }
    throw error instanceof LayoutError ? new SourceError(context.label, error.message) : error;
  }
}

/** It is no error, since the option may be meant for another source. */
function warnOfUnused(family: Family, { options, label, onWarning }: SourceContext): void {
  const { format, table, separator, header, idColumn, nameColumn } = options;
  const hasNoColumns = family === 'refpersys' || format === 'lines';
  const unused = Object.entries({
    '--table': ['text', 'refpersys'].includes(family) ? table : undefined,
    '--separator': family !== 'text' || hasNoColumns ? separator : undefined,
    [header ? '--header' : '--no-header']:
      family.startsWith('sql') || hasNoColumns ? header : undefined,
    '--id-column': hasNoColumns ? idColumn : undefined,
    '--name-column': hasNoColumns ? nameColumn : undefined,
    '--detail-column': hasNoColumns ? options.detailColumn : undefined,
  });
  for (const [option, value] of unused)
    if (value !== undefined)
      onWarning(located(label, _('%s has no effect on a source of this format', option)));
}

/** SQLite reads only from a file. */
async function spool(input: Input, context: SourceContext): Promise<string> {
  const path = createTemporaryFile(false, context);
  const stream = Gio.File.new_for_path(path).append_to(Gio.FileCreateFlags.NONE, null);
  for await (const chunk of input.chunks()) await writeAll(stream, chunk, context.cancellable);
  stream.close(null);
  return path;
}
