// Puts the objects of all the tables of a database in the catalog.
import { _ } from '../../glib/gettext.js';
import { ALL_TABLES } from '../layout/layout.js';
import { emptySource, report, SourceError, warnOf } from '../store.js';
import type { Counts, SourceContext, Store } from '../store.js';
import type { DatabaseTable } from './database-table.js';
import type { Database } from './database.js';
import { TableIndex } from './table-index.js';

/** The tables are read in groups of this size, so that the rows of the first ones show early. */
const TABLES_AT_ONCE = 12;

/** Only the first table that can be read is waited for. The others are a load of the catalog. */
export async function openAllTables(database: Database): Promise<Store> {
  const { context } = database.client;
  const names = database.wholeTables ?? [];
  report(context, { subject: 'table', value: ALL_TABLES, why: names.join(', ') });
  const { first, others } = await offerFirstTable(database, names);

  let loaded: readonly TableIndex[] = [];
  context.catalog.addLoad(async () => {
    loaded = await loadTables(database, first, others);
    reportColumns(loaded, context);
  });
  return { count: () => countAll(loaded) };
}

/** Returns the first table that can be read, and the names of those after it. */
async function offerFirstTable(
  database: Database,
  names: readonly string[],
): Promise<{ first: TableIndex; others: readonly string[] }> {
  for (const [at, name] of names.entries()) {
    const first = (await offerTables(database, [name])).at(0);
    if (first) return { first, others: names.slice(at + 1) };
  }
  throw new SourceError(_('none of its tables can be read'));
}

/** Returns the tables that could be read. */
async function loadTables(
  database: Database,
  first: TableIndex,
  others: readonly string[],
): Promise<TableIndex[]> {
  const loaded = await loadNames(database, [first]);
  for (let at = 0; at < others.length; at += TABLES_AT_ONCE) {
    const offered = await offerTables(database, others.slice(at, at + TABLES_AT_ONCE));
    loaded.push(...(await loadNames(database, offered)));
  }
  return loaded;
}

async function offerTables(database: Database, names: readonly string[]): Promise<TableIndex[]> {
  const tables = await Promise.all(names.map(database.table));
  const indexes = tables.flatMap((table) => (table ? indexOf(table, database) : []));
  for (const index of indexes) index.offerIds();
  database.client.context.catalog.notify();
  return indexes;
}

function indexOf(table: DatabaseTable, { client }: Database): TableIndex {
  const { context } = client;
  const { id, names, isEmpty } = table.layout;
  // A table that joins others is reached through them.
  if (!id && !names && !isEmpty && table.keyColumns.size === 0)
    warnOf(context, _('table %s has no ids and no names to be found by', table.table));
  const onWarning = (message: string, label?: string): void =>
    context.onWarning(_('%s (in table %s)', message, table.table), label);
  return new TableIndex(client, table, { ...context, onWarning });
}

/** Returns the tables whose names could be read. */
async function loadNames(
  database: Database,
  indexes: readonly TableIndex[],
): Promise<TableIndex[]> {
  const readers = await Promise.all(
    indexes.map((index) => database.attempt(index.records.table, index.fetchNames())),
  );
  for (const [at, read] of readers.entries()) {
    if (read) await read();
    else indexes[at].withdrawIds();
  }
  database.client.context.catalog.notify();
  return indexes.filter((_index, at) => readers[at]);
}

function reportColumns(indexes: readonly TableIndex[], context: SourceContext): void {
  const layouts = indexes.map(({ records }) => records.layout);
  if (layouts.every(({ isEmpty }) => isEmpty)) throw emptySource().within(context.label);
  const ids = layouts.flatMap(({ table, id }) => (id ? `${table.name}.${id.name}` : []));
  const names = layouts.flatMap(({ names }) =>
    names ? `${names.table}.${names.parts.map(({ name }) => name).join('+')}` : [],
  );
  const schemes = new Set(layouts.flatMap(({ id }) => id?.scheme.name ?? []));
  report(
    context,
    { subject: 'id', value: ids.join(', ') || null },
    { subject: 'name', value: names.join(', ') || null },
    { subject: 'scheme', value: [...schemes].join(', ') || null },
  );
}

async function countAll(indexes: readonly TableIndex[]): Promise<Counts> {
  const counts = await Promise.all(indexes.map((index) => index.count()));
  const total = (field: keyof Counts): number =>
    counts.reduce((sum, count) => sum + (count[field] ?? 0), 0);
  return { ids: total('ids'), names: total('names'), malformedRows: total('malformedRows') };
}
