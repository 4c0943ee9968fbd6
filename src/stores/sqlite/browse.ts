import type { Table } from '../../core/query/catalog.js';
import { Provider } from '../../core/query/provider.js';
import { SCHEMES, storedId } from '../../core/scheme.js';
import { toFetch, type ProviderFunction } from '../../glib/fetch.js';
import type { SourceContext } from '../store.js';
import { idText, quoteName, SCAN_SECONDS, type SqliteClient } from './client.js';
import { nameExpression } from './names.js';
import type { IdColumn, SqlLayout } from './schema.js';
import { orSkip } from './tables.js';

/** What a list with no text shows of a table: its first rows, and how many there are. */
export function browseTable(
  client: SqliteClient,
  { table, names }: SqlLayout,
  id: IdColumn,
  providers: readonly Provider[],
  { catalog, cancellable }: SourceContext,
): Table {
  const from = `FROM ${quoteName(table.name)}`;
  const provide: ProviderFunction = async (_prefix, request) => {
    const cells = [idText(id.name), names?.table === table.name ? nameExpression(names) : 'NULL'];
    // An index that covers the columns would give them in its own order.
    const rest = `${from} NOT INDEXED WHERE ${cells[0]} <> '' LIMIT ${request.limit}`;
    const rows = await client.select(cells, rest, request.cancellable);
    return rows
      .map(([found, name]) => ({
        id: storedId(id.scheme, String(found)),
        name: String(name ?? ''),
      }))
      .filter((item) => SCHEMES.text.isId(item.id));
  };

  const browsed: Table = {
    firstRows: new Provider('id', id.scheme, toFetch(provide, Infinity)),
    providers,
    size: null,
    count: async () => {
      // SQLite counts whole rows many times as fast.
      const cell = `count(${id.isKey ? '*' : quoteName(id.name)})`;
      const rows = await orSkip(client.select([cell], from, cancellable, SCAN_SECONDS));
      browsed.size = rows ? Number(rows[0][0]) : null;
      catalog.notify();
    },
  };
  return browsed;
}
