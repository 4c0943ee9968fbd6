// The queries that fetch a few of a database's objects on demand.
import type Gio from 'gi://Gio';

import type { Item } from '../../core/item.js';
import { Provider } from '../../core/query/provider.js';
import { SCHEMES, storedId } from '../../core/scheme.js';
import { toFetch, type ProviderFunction } from '../../glib/fetch.js';
import { LIMITS, type Details } from '../store.js';
import { SCAN_SECONDS, type SqliteClient, type SqlRow } from './client.js';
import type { IdColumn, NameColumns, SqlLayout } from './schema.js';
import { castToText, hasId, idText, nameIn, quoteName, quoteText, rangesOf } from './sql.js';
import type { SqlColumn } from './tables.js';

/** Up to this many ids are looked up along the index. For more, one scan of the table is simpler. */
const MOST_LOOKUPS = 20;

export class Queries {
  private readonly from: string;
  /** The expression for the name that a row of the objects' table has. */
  private readonly name: string;

  constructor(
    private readonly client: SqliteClient,
    private readonly layout: SqlLayout,
  ) {
    this.from = `FROM ${quoteName(layout.table.name)}`;
    this.name = nameIn(layout.table.name, layout.names);
  }

  /** Finds the ids that begin with a prefix. */
  ids(id: IdColumn): Provider {
    return providerOf(id, async (prefix, { limit, cancellable }) => {
      if (prefix.length > LIMITS.idLength) return [];
      const selects = rangesOf(id, prefix).map(
        ({ where, order }) => `SELECT * FROM (SELECT ${idText(id.name)} AS "found id" ${this.from}
          WHERE ${where} ORDER BY ${order} LIMIT ${limit < Infinity ? limit : -1})`,
      );
      const from = `FROM (${selects.join(' UNION ')})`;
      const rows = await this.client.select(['"found id"'], from, cancellable);
      // Each range stops at `limit`, so only the first `limit` ids of them all are sure to have no gap.
      const ids = rows.flatMap((row) => itemOf(id, row).id ?? []);
      return ids.sort().slice(0, limit);
    });
  }

  /** Gives the table's first rows, for a list with no text. */
  firstRows(id: IdColumn): Provider {
    return providerOf(id, async (_prefix, { limit, cancellable }) => {
      // An index that covers the columns would give them in its own order.
      const from = `${this.from} NOT INDEXED WHERE ${idText(id.name)} <> '' LIMIT ${limit}`;
      const rows = await this.client.select([idText(id.name), this.name], from, cancellable);
      return rows.map((row) => itemOf(id, row)).filter((item) => item.id !== null);
    });
  }

  /**
   * Finds the names of a whole id, and the names that are spelled like it. Nothing else affects
   * what the id means.
   */
  namesakes(id: IdColumn, names: NameColumns): Provider {
    const { table, parts } = names;
    const other = { ...id, name: names.id ?? '', collations: [], isKey: false };
    const column = table === this.layout.table.name ? id : other;
    const name = nameIn(table, names);
    const select = `SELECT ${castToText(column.name)} AS id, ${name} AS name FROM ${quoteName(table)}`;
    return providerOf(id, async (asked, { cancellable }) => {
      const text = quoteText(asked.trim());
      // The first test is there for speed: it spares most rows the second.
      const mayMatch = parts.length > 1 ? '1' : `instr(${quoteName(parts[0].name)}, ${text})`;
      const from = `FROM (${select} WHERE ${hasId(column, storedId(id.scheme, asked.trim()))} UNION ALL
        ${select} WHERE ${mayMatch} AND ${name} = ${text} COLLATE BINARY) WHERE name <> ''`;
      const rows = await this.client.select(['trim(id)', 'name'], from, cancellable, SCAN_SECONDS);
      return rows.map((row) => itemOf(id, row));
    });
  }

  /** Reads some columns from the first row of each item, in one query. */
  async cells(
    columns: readonly SqlColumn[],
    items: readonly Item[],
    cancellable: Gio.Cancellable,
  ): Promise<Details[]> {
    if (columns.length === 0 || items.length === 0) return [];
    const { id } = this.layout;
    const keys = items.map((item) => item.id ?? item.name ?? '');
    const key = id ? `ifnull(nullif(${idText(id.name)}, ''), ${this.name})` : this.name;
    const condition =
      id && items.length <= MOST_LOOKUPS && items.every((item) => item.id !== null)
        ? keys.map((each) => hasId(id, each)).join(' OR ')
        : `lower(${key}) IN (SELECT lower(value) FROM json_each(${quoteText(JSON.stringify(keys))}))`;
    const length = LIMITS.valueLength + 1;
    const cells = columns.map(({ name }) => `substr(${castToText(name)}, 1, ${length})`);
    const from = `${this.from} WHERE ${condition}`;
    const rows = await this.client.select([key, ...cells], from, cancellable, SCAN_SECONDS);
    const found = new Map<string, string[]>();
    for (const row of rows.reverse()) {
      const [own, ...rest] = row.map((cell) => String(cell ?? ''));
      found.set(id ? storedId(id.scheme, own) : own, rest);
    }
    return keys.map((each) => found.get(each));
  }
}

function providerOf({ scheme }: IdColumn, provide: ProviderFunction): Provider {
  return new Provider('id', scheme, toFetch(provide, Infinity));
}

function itemOf({ scheme }: IdColumn, [id, name]: SqlRow): Item {
  const text = storedId(scheme, String(id ?? ''));
  return { id: SCHEMES.text.isId(text) ? text : null, name: String(name ?? '') };
}
