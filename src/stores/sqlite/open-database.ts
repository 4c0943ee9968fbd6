import Gio from 'gi://Gio';

import type { Input } from '../input/input.js';
import { writeAll } from '../input/streams.js';
import { report, type SourceContext, type Store } from '../store.js';
import { SqliteClient } from './client.js';
import type { DatabaseTable } from './database-table.js';
import { Database } from './database.js';
import { createTemporaryFile } from './dump-cache.js';
import { findLayout } from './schema.js';
import { TableIndex } from './table-index.js';
import { readTables } from './tables.js';
import { openAllTables } from './whole-database.js';

export async function openDatabaseFile(input: Input, context: SourceContext): Promise<Store> {
  report(context, { subject: 'format', value: 'sqlite' });
  const path = input.isAsStored ? input.path : null;
  const file = path ?? (await spool(input, context));
  return openDatabase(new SqliteClient(file, context, isInWalMode(input.head)));
}

function isInWalMode(head: Uint8Array): boolean {
  return head[18] === 2;
}

/** Copies a piped or packed database to a temporary file, because SQLite reads only from a file. */
async function spool(input: Input, context: SourceContext): Promise<string> {
  const path = createTemporaryFile(false, context);
  const stream = Gio.File.new_for_path(path).append_to(Gio.FileCreateFlags.NONE, null);
  for await (const chunk of input.chunks()) await writeAll(stream, chunk, context.cancellable);
  stream.close(null);
  return path;
}

/** Reads one table of a database, or all. The names load in the background. */
export async function openDatabase(client: SqliteClient): Promise<Store> {
  const { context, isWal, path } = client;
  const schemas = await readTables(client, context.options.table);
  const database = new Database(client, schemas, await findLayout(client, schemas));
  const store = database.chosen
    ? openTable(client, database.chosen)
    : await openAllTables(database);
  return { ...store, database, companions: isWal ? [`${path}-wal`] : [] };
}

function openTable(client: SqliteClient, table: DatabaseTable): Store {
  const { catalog, recordUse } = client.context;
  const index = new TableIndex(client, table);
  index.offerIds();
  const load = (): Promise<void> => index.fetchNames().then((read) => read());
  if (table.layout.names) catalog.addLoad(load, index.namesakes);
  return { records: recordUse === 'none' ? undefined : table, count: () => index.count() };
}
