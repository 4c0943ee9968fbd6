import { groupBy } from '../../core/group-by.js';
import { _ } from '../../glib/gettext.js';
import { isSame, isShadow } from '../layout/database.js';
import { isSecretHeading } from '../records/secrets.js';
import type { SourceContext } from '../store.js';
import { SqliteError, type SqliteClient, type SqlRow } from './client.js';
import type { ForeignKey, SqlColumn, SqlTable } from './sql-layout.js';
import { quoteText } from './sql.js';

/** Gives undefined, and calls `onError`, if sqlite3 fails. Any other error is thrown. */
export function orSkip<Result>(
  reading: Promise<Result>,
  onError?: (error: SqliteError) => void,
): Promise<Result | undefined> {
  return reading.catch((error: unknown) => {
    if (!(error instanceof SqliteError)) throw error;
    onError?.(error);
    return undefined;
  });
}

export function warnOfLeftOut(table: string, error: SqliteError, context: SourceContext): void {
  context.onWarning(_('%s; table %s was left out', error.message, table));
}

/**
 * Lists the tables that can be read. A view or a virtual table is listed only if it is `wanted`.
 */
export async function readTables(client: SqliteClient, wanted = ''): Promise<SqlTable[]> {
  const isWanted = `name = ${quoteText(wanted)} COLLATE NOCASE`;
  const listed = `type = 'table' AND name NOT GLOB 'sqlite_*' AND rootpage > 0 OR type IN ('table', 'view') AND ${isWanted}`;
  const all = await orSkip(readColumns(client, listed, wanted));
  if (all) return all;

  const tables: SqlTable[] = [];
  for (const [name] of await client.select(['name'], `FROM sqlite_master WHERE ${listed}`)) {
    const isNamed = `type <> 'trigger' AND name = ${quoteText(String(name))}`;
    const reading = readColumns(client, isNamed, wanted);
    tables.push(...((await (isSame(String(name), wanted) ? reading : orSkip(reading))) ?? []));
  }
  return tables;
}

async function readColumns(
  client: SqliteClient,
  where: string,
  wanted: string,
): Promise<SqlTable[]> {
  const collations = `(SELECT group_concat(upper(part.coll))
    FROM pragma_index_list(t.name) AS list, pragma_index_xinfo(list.name) AS part
    WHERE part.seqno = 0 AND part.cid = c.cid AND NOT list.partial)`;
  const virtualTables = `(SELECT group_concat(name, char(10)) FROM sqlite_master WHERE type = 'table' AND rootpage = 0)`;
  // Only a table without a row id is described as an index too.
  const keyKind = `iif(t.rootpage = 0, 'none', iif(EXISTS (SELECT 1 FROM pragma_index_info(t.name)), 'primary key', 'rowid'))`;
  const keyParts = `(SELECT json_group_array(json_array(id, seq, "table", "to"))
    FROM pragma_foreign_key_list(t.name) WHERE "from" = c.name COLLATE NOCASE) || ''`;
  const rows = await client.select(
    [
      't.name',
      virtualTables,
      keyKind,
      'c.name',
      'c.pk',
      'c.hidden',
      'c.type',
      collations,
      keyParts,
    ],
    `FROM (SELECT name, rootpage FROM sqlite_master WHERE ${where} LIMIT -1) AS t, pragma_table_xinfo(t.name) AS c WHERE c.hidden <> 1`,
  );
  const virtual = String(rows.at(0)?.[1] ?? '').split('\n');
  return [...groupBy(rows, ([table]) => String(table))]
    .filter(([name]) => isSame(name, wanted) || !isShadow(name, virtual))
    .map(([name, own]) => {
      const columns = own.map((row) => row.slice(3));
      return {
        name,
        keyKind: own[0][2] as SqlTable['keyKind'],
        columns: columns.map(columnOf),
        foreignKeys: foreignKeysOf(columns),
      };
    });
}

function columnOf([name, key, hidden, type, indexes]: SqlRow): SqlColumn {
  return {
    name: String(name),
    isKey: key !== 0,
    keyPosition: Number(key),
    affinity: affinityOf(String(type)),
    isComputed: hidden === 2,
    collations: typeof indexes === 'string' ? indexes.split(',') : [],
  };
}

/** SQLite's rules for a declared type, with its three kinds of number as one. */
function affinityOf(type: string): SqlColumn['affinity'] {
  if (/INT/i.test(type)) return 'number';
  if (/CHAR|CLOB|TEXT/i.test(type)) return 'text';
  return /BLOB|^(ANY)?$/i.test(type) ? 'none' : 'number';
}

type KeyPart = [key: number, position: number, parent: string, parentColumn: string | null];

/** A key whose values are secrets is left out, since its link would give them away. */
function foreignKeysOf(columns: readonly SqlRow[]): ForeignKey[] {
  const parts = columns.flatMap((row) =>
    (JSON.parse(String(row.at(-1))) as KeyPart[]).map(([key, position, parent, to]) => {
      return { key, position, parent, from: String(row[0]), to };
    }),
  );
  const keys = Array.from(groupBy(parts, ({ key }) => key).values(), (own): ForeignKey => {
    own.sort((a, b) => a.position - b.position);
    const parentColumns = own.flatMap(({ to }) => to ?? []);
    return {
      columns: own.map(({ from }) => from),
      parent: own[0].parent,
      parentColumns: parentColumns.length > 0 ? parentColumns : null,
    };
  });
  const distinct = new Map(keys.map((key) => [JSON.stringify(key), key]));
  return [...distinct.values()].filter((key) => !key.columns.some((name) => isSecretHeading(name)));
}
