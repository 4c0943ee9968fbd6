import type Gio from 'gi://Gio';

import { groupBy } from '../../core/group-by.js';
import type { Item } from '../../core/item.js';
import type { Origin, RecordKey, SourcedItem } from '../../core/origin.js';
import { SCHEMES, storedId } from '../../core/scheme.js';
import { joinDetail, type Records, type SourceRecord } from '../records/record.js';
import { SCAN_SECONDS, type SqliteClient, type SqlRow } from './client.js';
import { partsOf, RowKey } from './row-key.js';
import { keyColumnsOf, type SqlLayout } from './sql-layout.js';
import { columnsToRead, SqlRecord } from './sql-record.js';
import { hasId, idText, nameIn, nameOfRow, quoteName, quoteText } from './sql.js';

/** Up to this many ids are looked up along the index. For more, one scan of the table is simpler. */
const MOST_LOOKUPS = 20;

/** The key of a row that has to be found by its id and its name. */
export const NO_KEY = '';

/** A table is the one that is read, or one of all that are, or is only reached by links. */
export type TableRole = 'chosen' | 'one of all' | 'aside';

interface FoundRow {
  readonly key: string;
  readonly id: string;
  readonly name: string;
  readonly record: SourceRecord;
}

/** The rows of a database's table, which are fetched when they are needed. */
export class DatabaseRecords implements Records {
  readonly table: string;
  readonly key: RowKey;
  readonly keyColumns: ReadonlySet<string>;
  readonly isAside: boolean;
  /** Whether its objects have to be told from those of other tables. */
  readonly namesItsTable: boolean;
  /** Whether the catalog knows the key of each row. Names in a table of their own have none. */
  readonly isKeyed: boolean;
  /** The SQL for a row's key, id and name, which `itemOf` takes. */
  readonly itemCells: readonly string[];

  constructor(
    protected readonly client: SqliteClient,
    readonly layout: SqlLayout,
    role: TableRole,
  ) {
    const { table, id, names } = layout;
    const { recordUse } = client.context;
    this.table = table.name;
    this.key = new RowKey(layout, recordUse);
    this.keyColumns = keyColumnsOf(table);
    this.isAside = role === 'aside';
    this.namesItsTable = role !== 'chosen';
    this.isKeyed = recordUse !== 'none' && (names === null || names.table === table.name);
    this.itemCells = [
      `CAST(${this.key.expression} AS TEXT)`,
      id ? idText(id.name) : 'NULL',
      nameOfRow(layout),
    ];
  }

  originOf(key: string): Origin {
    return { source: this, key };
  }

  readonly itemOf = ([key, id, name]: SqlRow): SourcedItem => {
    const text = storedId(this.layout.id?.scheme ?? SCHEMES.text, String(id ?? ''));
    return {
      id: SCHEMES.text.isId(text) ? text : null,
      name: String(name ?? '') || null,
      origin: this.originOf(String(key ?? NO_KEY)),
    };
  };

  identityOf(key: RecordKey): string {
    const { label, recordUse } = this.client.context;
    const table = this.namesItsTable ? `${this.table}\n` : '';
    if (!this.isKeyed) return table;
    const { literals, hash, details } = partsOf(String(key));
    if (recordUse === 'detail') return table + joinDetail(details);
    return table + (hash || `${label}\n${literals}`);
  }

  async find({ id, name }: Item, key?: string): Promise<SourcedItem[]> {
    const condition = key === undefined ? this.isAnyOf([{ id, name }]) : this.key.isAmong([key]);
    const from = `FROM ${quoteName(this.table)} WHERE ${condition}`;
    const rows = await this.client.select(this.itemCells, from, undefined, SCAN_SECONDS);
    const isMeant = (row: Item): boolean =>
      row.id === id && (id !== null || row.name?.trim() === name?.trim());
    return rows.map(this.itemOf).filter(isMeant);
  }

  /** The key of an item's row. Where namesakes count as one, the keys of all their rows. */
  async keysOf(item: SourcedItem): Promise<string[]> {
    if (this.isKeyed && keyOf(item) !== NO_KEY) return [keyOf(item)];
    const rows = await this.find(item);
    const named = rows.filter(({ name }) => name === item.name);
    return (named.length > 0 ? named : rows).map(keyOf);
  }

  async read(
    items: readonly SourcedItem[],
    cancellable: Gio.Cancellable,
  ): Promise<(SourceRecord | undefined)[]> {
    const keys = items.map(keyOf).filter((key) => key !== NO_KEY);
    const others = items.filter((item) => keyOf(item) === NO_KEY);
    const conditions = [
      ...(keys.length > 0 ? [this.key.isAmong(keys)] : []),
      ...(others.length > 0 ? [this.isAnyOf(others)] : []),
    ];
    const rows = await this.select(conditions.join(' OR '), cancellable);
    const byKey = groupBy(rows, ({ key }) => key);
    const byLiterals = groupBy(rows, ({ key }) => partsOf(key).literals);
    const byIdOrName = groupBy(rows, ({ id, name }) => id || name);
    const candidatesFor = (item: SourcedItem): FoundRow[] => {
      const { id, name } = item;
      const key = keyOf(item);
      if (key === NO_KEY) {
        // An object whose names are in a table of their own may have several.
        const hasNoOwnName = this.layout.names?.table !== this.table;
        const found = byIdOrName.get(id ?? name?.trim() ?? '') ?? [];
        return found.filter(
          (row) => name === null || hasNoOwnName || [name.trim(), ''].includes(row.name),
        );
      }
      // A row that has changed since its key was read, as one that tells the time does, has another hash.
      const near = byLiterals.get(partsOf(key).literals) ?? [];
      return byKey.get(key) ?? (near.length === 1 ? near : []);
    };
    // A writer may have given a row id to another row meanwhile.
    const isSame = (row: FoundRow, { id, name }: SourcedItem): boolean =>
      id === null ? row.id === '' && row.name === (name ?? '').trim() : row.id === id.trim();
    return items.map((item) => candidatesFor(item).find((row) => isSame(row, item))?.record);
  }

  /** The condition for the rows that have the ids of some items, or else their names. */
  private isAnyOf(items: readonly SourcedItem[]): string {
    const { id, table, names } = this.layout;
    const ids = items.flatMap((item) => item.id ?? []);
    if (id && ids.length === items.length && ids.length <= MOST_LOOKUPS)
      return ids.map((each) => hasId(id, each)).join(' OR ');
    const name = nameIn(table.name, names);
    const own = id ? `ifnull(nullif(${idText(id.name)}, ''), ${name})` : name;
    const wanted = quoteText(JSON.stringify(items.map((item) => item.id ?? item.name)));
    return `lower(${own}) IN (SELECT lower(value) FROM json_each(${wanted}))`;
  }

  private async select(condition: string, cancellable: Gio.Cancellable): Promise<FoundRow[]> {
    const { client, layout } = this;
    const columns = columnsToRead(layout, client.context);
    const from = `FROM ${quoteName(this.table)} WHERE ${condition}`;
    const rows = await client.select(
      [...this.itemCells, ...columns.cells],
      from,
      cancellable,
      SCAN_SECONDS,
    );
    return rows.map((row) => {
      const item = this.itemOf(row);
      const typed = row.slice(this.itemCells.length).map((cell) => String(cell ?? ''));
      return {
        key: keyOf(item),
        id: item.id?.trim() ?? '',
        name: item.name?.trim() ?? '',
        record: new SqlRecord(columns, typed, this.originOf(keyOf(item))),
      };
    });
  }
}

function keyOf({ origin }: SourcedItem): string {
  return String(origin?.key ?? NO_KEY);
}
