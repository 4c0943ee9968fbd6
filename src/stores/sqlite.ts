import type Gio from 'gi://Gio';

import type { Item } from '../core/item.js';
import { Provider } from '../core/query/provider.js';
import { idKey, SCHEMES } from '../core/scheme.js';
import { fromUtf8 } from '../core/text.js';
import { toFetch, type ProviderFunction } from '../glib/fetch.js';
import { Collector } from './collector.js';
import { LIMITS } from './limits.js';
import { quoteName, quoteText, SCAN_SECONDS, SqliteClient } from './sqlite-client.js';
import { rangesOf } from './sqlite-ranges.js';
import { asText, findLayout, type IdColumn, type SqlLayout } from './sqlite-schema.js';
import type { Fields, SourceContext, Store } from './store.js';

export function isSqlite(head: Uint8Array): boolean {
  return fromUtf8(head.subarray(0, 16)) === 'SQLite format 3\0';
}

export function isInWalMode(head: Uint8Array): boolean {
  return head[18] === 2;
}

/** Ids stay in the database, and are fetched a shard at a time. Names load in the background. */
export async function openSqlite(
  path: string,
  isWal: boolean,
  load: SourceContext,
): Promise<Store> {
  const client = new SqliteClient(path, isWal, load);
  const layout = await findLayout(client, load);
  const { id, table } = layout;
  load.catalog.waitFor(readNames(client, layout, load));
  if (id) {
    const fetch = toFetch(idProvider(client, layout, id), Infinity);
    load.catalog.providers.push(new Provider('id', id.scheme, fetch));
  }
  return {
    companions: isWal ? [`${client.path}-wal`] : [],
    fieldsOf: (item, cancellable) => readFields(client, layout, item, cancellable),
    countIds: async (cancellable) => {
      if (!id) return 0;
      const sql = `SELECT count(DISTINCT ${quoteName(id.name)} COLLATE BINARY) AS count FROM ${quoteName(table.name)}`;
      const [{ count }] = await client.query(sql, cancellable, SCAN_SECONDS);
      return Number(count);
    },
  };
}

async function readNames(
  client: SqliteClient,
  { id, names }: SqlLayout,
  load: SourceContext,
): Promise<void> {
  if (!names) return;
  const collector = new Collector(
    load,
    id?.scheme.caseSensitive === false ? id.scheme : SCHEMES.text,
  );
  collector.lineOf = () => undefined;
  const name = quoteName(names.name);
  // Unlike IS NOT NULL, the two comparisons can use an index on the names.
  const sql = `
    SELECT ${names.id === null ? 'NULL' : asText(names.id)} AS id,
      substr(CAST(${name} AS TEXT), 1, ${LIMITS.nameLength + 1}) AS name
    FROM ${quoteName(names.table)} WHERE ${name} > '' OR ${name} < '' LIMIT ${LIMITS.names + 1}`;
  await client.each(
    sql,
    (row) => collector.addName(String(row.id ?? ''), String(row.name), 0),
    load.cancellable,
    SCAN_SECONDS,
  );
  collector.malformed.report(load, collector.scheme);
}

function idProvider(client: SqliteClient, { table }: SqlLayout, id: IdColumn): ProviderFunction {
  return async (prefix, { limit, cancellable }) => {
    const ranges = prefix.length > LIMITS.idLength ? [] : rangesOf(id, prefix);
    if (ranges.length === 0) return [];
    const selects = ranges.map(
      ({ where, order }) => `SELECT * FROM (
        SELECT ${asText(id.name)} AS "found id" FROM ${quoteName(table.name)}
        WHERE ${where} ORDER BY ${order} LIMIT ${limit < Infinity ? limit : -1})`,
    );
    const rows = await client.query(selects.join(' UNION ALL '), cancellable);
    // Past `limit`, one range may have gaps that the others would hide.
    const ids = rows.map((row) => idKey(id.scheme, String(row['found id'])));
    return ids
      .filter((found) => SCHEMES.text.isId(found))
      .sort()
      .slice(0, limit);
  };
}

async function readFields(
  client: SqliteClient,
  { table, id, names }: SqlLayout,
  item: Item,
  cancellable: Gio.Cancellable,
): Promise<Fields> {
  const ownName = names?.table === table.name ? names.name : null;
  let conditions: string[] = [];
  if (id && item.id !== null) {
    const isWhole = `length(${asText(id.name)}) = length(${quoteText(item.id)})`;
    conditions = rangesOf(id, item.id).map(({ where }) => `${where} AND ${isWhole}`);
  } else if (ownName !== null && item.name !== null) {
    conditions = [`${quoteName(ownName)} = ${quoteText(item.name)}`];
  }
  const headings = table.columns
    .map(({ name }) => name)
    .filter((name) => name !== id?.name && name !== ownName);
  if (conditions.length === 0 || headings.length === 0) return [];

  const cells = headings.map(
    (name, at) => `substr(${asText(name)}, 1, ${LIMITS.valueLength + 1}) AS "field ${at}"`,
  );
  const sql = `SELECT ${cells.join()} FROM ${quoteName(table.name)} WHERE ${conditions.join(' OR ')} LIMIT 1`;
  const rows = await client.query(sql, cancellable);
  return rows.flatMap((row) =>
    headings.map((heading, at) => [heading, String(row[`field ${at}`] ?? '')] as const),
  );
}
