import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { runInSlices } from '../glib/async.js';
import { _ } from '../glib/gettext.js';
import { emptySource } from './collector.js';
import { createTemporaryFile } from './dump-cache.js';
import { looksLikeDump } from './dump-guard.js';
import { openDump } from './dump.js';
import { previewOf } from './encoding.js';
import { writeAll, type Input } from './input.js';
import { looksLikeJson, readJson } from './json.js';
import { readList } from './list.js';
import { decodeJson, readLines, withInput } from './read-text.js';
import { looksLikeRefPerSys, MANIFEST, readRefPerSys } from './refpersys.js';
import { isInWalMode, isSqlite, openSqlite } from './sqlite.js';
import { SourceError, type ReadContext, type SourceContext, type Store } from './store.js';
import { readTable } from './table.js';
import { detectLayout } from './text-layout.js';

export function labelOf(source: string): string {
  return source === '-' ? _('standard input') : source;
}

/** Reads a file, a RefPerSys folder or `-` into the job's catalog. */
export async function openSource(source: string, job: ReadContext): Promise<Store> {
  let path = source;
  if (source !== '-' && GLib.file_test(source, GLib.FileTest.IS_DIR)) {
    path = GLib.build_filenamev([source, MANIFEST]);
    if (!GLib.file_test(path, GLib.FileTest.EXISTS)) {
      throw new SourceError(
        source,
        _('this folder is not a RefPerSys store: it has no %s', MANIFEST),
      );
    }
  }
  const load = { ...job, label: labelOf(path) };
  return withInput(path, load, (input) => readInput(input, load));
}

/** The format is told by the content alone. */
async function readInput(input: Input, load: SourceContext): Promise<Store> {
  const { label, cancellable, onProgress } = load;
  if (isSqlite(input.head)) {
    return openSqlite(input.path ?? (await spool(input, load)), isInWalMode(input.head), load);
  }
  const preview = previewOf(input.head);
  if (preview === null)
    throw new SourceError(label, _('this is a binary file, and not a SQLite database'));
  if (input.head.length === 0) throw emptySource(label);
  if (looksLikeDump(preview)) return openDump(input, load);

  if (looksLikeJson(preview)) {
    const text = await decodeJson(input, load);
    if (looksLikeRefPerSys(preview)) return readRefPerSys(text, input.path, load);
    return runInSlices(readJson(text, load), cancellable, onProgress);
  }

  // The layout is worked out while another thread reads.
  const [bytes, layout] = await Promise.all([
    readLines(input, load),
    Promise.resolve().then(() => detectLayout(preview, load)),
  ]);
  const steps =
    'list' in layout
      ? readList(bytes, layout.list, layout.skippedLines, load)
      : readTable(bytes, layout.table, layout.skippedLines, load);
  return runInSlices(steps, cancellable, onProgress);
}

/** SQLite cannot read from a pipe. */
async function spool(input: Input, load: SourceContext): Promise<string> {
  const path = createTemporaryFile(false, load);
  const stream = Gio.File.new_for_path(path).append_to(Gio.FileCreateFlags.NONE, null);
  await writeAll(stream, await input.readAll(), load.cancellable);
  return path;
}
