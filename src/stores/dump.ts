import GLib from 'gi://GLib';

import { toUtf8 } from '../core/text.js';
import { runInSlices, type Steps } from '../glib/async.js';
import { _ } from '../glib/gettext.js';
import { cachePathOf, createTemporaryFile, keep } from './dump-cache.js';
import { DumpGuard } from './dump-guard.js';
import { Decoder } from './encoding.js';
import { concatenate, queryInfo, type Input } from './input.js';
import { MIB } from './limits.js';
import { ProcessError, run } from './process.js';
import { readNormalized } from './read-text.js';
import { describeFailure, sqliteCommand, SqliteError } from './sqlite-client.js';
import { openSqlite } from './sqlite.js';
import { SourceError, type SourceContext, type Store } from './store.js';

/** Opens the database that a dump builds, from the cache if the dump has not changed. */
export async function openDump(input: Input, load: SourceContext): Promise<Store> {
  const cachePath = input.path === null ? null : cachePathOf(input.path);
  if (cachePath !== null && GLib.file_test(cachePath, GLib.FileTest.EXISTS)) {
    try {
      return await openSqlite(cachePath, false, load);
    } catch (error) {
      // A damaged cache is built anew.
      if (!(error instanceof SqliteError) && queryInfo(cachePath).get_size() > 0) throw error;
    }
  }
  const database = createTemporaryFile(cachePath !== null, load);
  await convert(await readNormalized(input, load), database, load);
  return openSqlite(cachePath === null ? database : keep(database, cachePath), false, load);
}

function* checked(
  dump: Uint8Array,
  load: SourceContext,
): Steps<{ script: Uint8Array; lastLine: number }> {
  const guard = new DumpGuard(load.label);
  const chunks: Uint8Array[] = [];
  let partialLine = '';
  for (const { text, progress } of new Decoder(load).slices(dump)) {
    const end = progress === 1 ? text.length : text.lastIndexOf('\n') + 1;
    if (text.includes('\0'))
      throw new SourceError(load.label, _('the dump is damaged: it holds a NUL byte'));
    if (end > 0) chunks.push(toUtf8(guard.check(partialLine + text.slice(0, end))));
    partialLine = (end > 0 ? '' : partialLine) + text.slice(end);
    yield;
  }
  // This fails if the dump left its transaction open, which sqlite3 would roll back in silence.
  chunks.push(toUtf8('\n;\nBEGIN; COMMIT; PRAGMA journal_mode = OFF;\n'));
  return { lastLine: guard.finish(), script: yield* concatenate(chunks) };
}

async function convert(dump: Uint8Array, database: string, load: SourceContext): Promise<void> {
  const { label, cancellable, onProgress } = load;
  const command = sqliteCommand(label);
  const { script, lastLine } = await runInSlices(checked(dump, load), cancellable);
  const mebibytes = Math.ceil(dump.length / MIB);
  const settings = `PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA temp_store = MEMORY;
    PRAGMA cache_size = -65536; PRAGMA hard_heap_limit = ${(512 + 4 * mebibytes) * MIB};
    PRAGMA max_page_count = ${(64 + 20 * mebibytes) * 256}`;
  try {
    await run([...command, '-cmd', settings, database], {
      input: script,
      seconds: 9 + mebibytes,
      maxOutput: 16 * MIB,
      cancellable,
      onProgress,
    });
  } catch (error) {
    if (!(error instanceof ProcessError)) throw error;
    const line = /\bline (\d+):/.exec(error.complaint)?.[1];
    if (Number(line) > lastLine)
      throw new SourceError(label, _('the dump is cut short: its transaction is never committed'));
    throw new SourceError(
      label,
      _('cannot load the dump: %s', describeFailure(error)),
      line === undefined ? undefined : Number(line),
    );
  }
}
