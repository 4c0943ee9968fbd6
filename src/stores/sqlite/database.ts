import { isSame } from '../layout/database.js';
import type { Reach } from '../scan/collection.js';
import type { Tables } from '../store.js';
import { BatchingClient } from './batching-client.js';
import type { SqliteClient } from './client.js';
import { DatabaseTable, type Neighbours } from './database-table.js';
import { objectTablesAmong } from './schema.js';
import type { SqlLayout, SqlTable } from './sql-layout.js';
import { ownLayoutOf } from './table-layout.js';
import { orSkip, warnOfLeftOut } from './tables.js';

/** The tables of a database. The columns of each are guessed when it is first needed. */
export class Database implements Tables, Neighbours {
  readonly client: SqliteClient;
  readonly wholeTables: readonly string[] | null;
  /** The one table that is read, or null if all are. */
  readonly chosen: DatabaseTable | null;
  private readonly names: readonly string[];
  private readonly opened = new Map<string, Promise<DatabaseTable | undefined>>();

  /** `layout` is that of the one table that is read, or null if all are. */
  constructor(
    { path, context, isWal }: SqliteClient,
    private readonly schemas: readonly SqlTable[],
    layout: SqlLayout | null,
  ) {
    this.client = new BatchingClient(path, context, isWal);
    this.chosen = layout && new DatabaseTable(this.client, layout, 'chosen', this);
    this.names = objectTablesAmong(schemas, layout).map(({ name }) => name);
    this.wholeTables = layout ? null : this.names;
    if (this.chosen) this.opened.set(this.chosen.table, Promise.resolve(this.chosen));
  }

  readonly table = (wanted: string): Promise<DatabaseTable | undefined> => {
    const name =
      this.names.find((each) => each === wanted) ?? this.names.find((each) => isSame(each, wanted));
    if (name === undefined) return Promise.resolve(undefined);
    const opening = this.opened.get(name) ?? this.attempt(name, this.open(name));
    this.opened.set(name, opening);
    return opening;
  };

  async tables(reach: Reach): Promise<DatabaseTable[]> {
    if (reach === 'catalog' && this.chosen) return [this.chosen];
    const tables = await Promise.all(this.names.map(this.table));
    return tables.filter((table) => table !== undefined);
  }

  countRows(name: string): Promise<number | undefined> {
    return orSkip(this.client.count('*', name));
  }

  attempt<Result>(name: string, reading: Promise<Result>): Promise<Result | undefined> {
    if (name === this.chosen?.table) return reading;
    return orSkip(reading, (error) => warnOfLeftOut(name, error, this.client.context));
  }

  private async open(name: string): Promise<DatabaseTable> {
    const { client, schemas, chosen } = this;
    const { options } = client.context;
    // The options for the columns are meant for the tables that are read.
    const own = chosen ? { detailColumn: options.detailColumn && '' } : options;
    const layout = await ownLayoutOf(client, schemas, name, own);
    return new DatabaseTable(client, layout, chosen ? 'aside' : 'one of all', this);
  }
}
