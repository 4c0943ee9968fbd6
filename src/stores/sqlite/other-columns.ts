import type Gio from 'gi://Gio';

import type { Item } from '../../core/item.js';
import { storedId } from '../../core/scheme.js';
import { LIMITS } from '../limits.js';
import type { Details } from '../store.js';
import { castToText, idText, quoteName, quoteText, SCAN_SECONDS } from './client.js';
import type { SqliteClient } from './client.js';
import { hasId, nameExpression } from './names.js';
import type { SqlLayout } from './schema.js';
import type { SqlColumn } from './tables.js';

/** Up to this many ids are looked up along the index. For more, one scan of the table is simpler. */
const MOST_LOOKUPS = 20;

/** Reads some columns from the first row of each item, in one query. */
export async function readCells(
  client: SqliteClient,
  { table, id, names }: SqlLayout,
  columns: readonly SqlColumn[],
  items: readonly Item[],
  cancellable: Gio.Cancellable,
): Promise<Details[]> {
  const keys = items.map((item) => item.id ?? item.name ?? '');
  const name = names?.table === table.name ? nameExpression(names) : 'NULL';
  const key = id ? `ifnull(nullif(${idText(id.name)}, ''), ${name})` : name;
  const condition =
    id && items.length <= MOST_LOOKUPS && items.every((item) => item.id !== null)
      ? keys.map((each) => hasId(id, each)).join(' OR ')
      : `lower(${key}) IN (SELECT lower(value) FROM json_each(${quoteText(JSON.stringify(keys))}))`;
  if (columns.length === 0 || items.length === 0) return [];

  const cells = columns.map(
    (each) => `substr(${castToText(each.name)}, 1, ${LIMITS.valueLength + 1})`,
  );
  const from = `FROM ${quoteName(table.name)} WHERE ${condition}`;
  const found = new Map<string, string[]>();
  for (const row of (
    await client.select([key, ...cells], from, cancellable, SCAN_SECONDS)
  ).reverse()) {
    const [own, ...rest] = row.map((cell) => String(cell ?? ''));
    found.set(id ? storedId(id.scheme, own) : own, rest);
  }
  return keys.map((each) => found.get(each));
}
