import type { Table } from '../../core/query/catalog.js';
import { Provider } from '../../core/query/provider.js';
import { idKey, SCHEMES } from '../../core/scheme.js';
import { toFetch, type ProviderFunction } from '../../glib/fetch.js';
import type { SourceContext } from '../store.js';
import { asText, quoteName, SCAN_SECONDS, type SqliteClient } from './client.js';
import { nameOf } from './names.js';
import type { IdColumn, SqlLayout } from './schema.js';

/** What a list with no text shows of a table: its first rows, and how many there are. */
export function browseTable(
  client: SqliteClient,
  { table, names }: SqlLayout,
  id: IdColumn,
  { catalog, cancellable }: SourceContext,
): Table {
  const from = `FROM ${quoteName(table.name)}`;
  const provide: ProviderFunction = async (_prefix, request) => {
    const cells = [
      `trim(${asText(id.name)})`,
      names?.table === table.name ? nameOf(names) : 'NULL',
    ];
    // An index that covers the columns would give them in its own order.
    const rest = `${from} NOT INDEXED WHERE ${cells[0]} <> '' LIMIT ${request.limit}`;
    const rows = await client.select(cells, rest, request.cancellable);
    return rows
      .map(([found, name]) => ({ id: idKey(id.scheme, String(found)), name: String(name ?? '') }))
      .filter((item) => SCHEMES.text.isId(item.id));
  };

  let size: number | null = null;
  let counting: Promise<void> | undefined;
  const count = async (): Promise<void> => {
    // SQLite counts whole rows many times as fast.
    const cell = `count(${id.isKey ? '*' : quoteName(id.name)})`;
    size = Number((await client.select([cell], from, cancellable, SCAN_SECONDS))[0][0]);
    catalog.notify();
  };
  return {
    firstRows: new Provider('id', id.scheme, toFetch(provide, Infinity)),
    size: () => {
      // The list can do without the number, and reports a fault of the database itself.
      counting ??= count().catch(() => undefined);
      return size;
    },
  };
}
