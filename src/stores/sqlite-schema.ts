import { SCHEMES, type Scheme } from '../core/scheme.js';
import { _ } from '../glib/gettext.js';
import { emptySource } from './collector.js';
import { chooseColumns, idCandidates, isNameHeading, schemeOfIds, type Sample } from './columns.js';
import { quoteName, quoteText, type SqliteClient } from './sqlite-client.js';
import { SourceError, type SourceContext } from './store.js';

export interface SqlColumn {
  readonly name: string;
  readonly isKey: boolean;
  /** The collations of the indexes that begin with this column. */
  readonly collations: readonly string[];
}

export interface SqlTable {
  readonly name: string;
  readonly columns: readonly SqlColumn[];
}

export interface IdColumn extends SqlColumn {
  /** `mixed` is text, numbers and blobs in one column, which only a scan can search. */
  readonly storage: 'text' | 'integer' | 'blob' | 'mixed';
  readonly scheme: Scheme;
  /** Whether one id can have letters of both cases. */
  readonly mixesCase: boolean;
}

/** Where a database keeps its objects. */
export interface SqlLayout {
  readonly table: SqlTable;
  readonly id: IdColumn | null;
  readonly names: {
    readonly table: string;
    readonly id: string | null;
    readonly name: string;
  } | null;
}

interface TypedSample extends Sample {
  readonly types: readonly (readonly string[])[];
}

const MELT_NAMES = { table: 't_names', id: 'nam_oid', name: 'nam_str' };
/** With more tables than this, guessing is not worth a query each. */
const MOST_TABLES = 30;

/** A column as text, whatever it holds. */
export function asText(column: string): string {
  const name = quoteName(column);
  return `iif(typeof(${name}) = 'blob', lower(hex(${name})), CAST(${name} AS TEXT))`;
}

export async function findLayout(client: SqliteClient, load: SourceContext): Promise<SqlLayout> {
  const { options, label } = load;
  const tables = await readTables(client, options.table);
  if (tables.length === 0) throw emptySource(label);

  const objects = tableWith(tables, 't_objects', 'ob_id');
  const isMelt = objects && tableWith(tables, MELT_NAMES.table, MELT_NAMES.id, MELT_NAMES.name);
  const isOverridden =
    !isSame(options.table ?? 't_objects', 't_objects') ||
    !isSame(options.idColumn ?? 'ob_id', 'ob_id') ||
    options.nameColumn !== undefined;
  if (isMelt && !isOverridden) {
    const columns = objects.columns.filter(({ name }) => isSame(name, 'ob_id'));
    const sample = await readSample(client, { ...objects, columns });
    if (sample.rows.length === 0) {
      throw new SourceError(
        label,
        _('t_objects is empty: the store has no objects, or its dump is cut short'),
      );
    }
    return { table: objects, id: idColumn(columns[0], sample, 0, load), names: MELT_NAMES };
  }

  const table = await chooseTable(client, tables, load);
  const sample = await readSample(client, table);
  if (sample.rows.length === 0) throw emptySource(label);
  const keys = table.columns.filter(({ isKey }) => isKey);
  const key =
    keys.length === 1 && !isNameHeading(keys[0].name, options)
      ? table.columns.indexOf(keys[0])
      : -1;
  const chosen = chooseColumns(
    sample,
    { ...load, label: _('%s, table %s', label, table.name) },
    { isStrict: true, key },
  );
  const id = chosen.id < 0 ? null : idColumn(table.columns[chosen.id], sample, chosen.id, load);
  const names =
    chosen.name < 0
      ? null
      : { table: table.name, id: id?.name ?? null, name: table.columns[chosen.name].name };
  return { table, id, names };
}

function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function tableWith(
  tables: SqlTable[],
  name: string | null,
  ...columns: string[]
): SqlTable | undefined {
  return tables.find(
    (table) =>
      isSame(table.name, name ?? table.name) &&
      columns.every((wanted) => table.columns.some((column) => isSame(column.name, wanted))),
  );
}

/** Views and virtual tables are read only when asked for: a broken one would fail the whole query. */
async function readTables(client: SqliteClient, wanted = ''): Promise<SqlTable[]> {
  const rows = await client.query(`
    WITH tables AS MATERIALIZED (
      SELECT name FROM sqlite_master
      WHERE type = 'table' AND name NOT GLOB 'sqlite_*' AND sql NOT LIKE 'CREATE VIRTUAL%'
        OR type IN ('table', 'view') AND name = ${quoteText(wanted)} COLLATE NOCASE)
    SELECT tables.name AS "table", c.name AS "column", c.pk AS pk, (
      SELECT group_concat(upper(part.coll))
      FROM pragma_index_list(tables.name) AS list, pragma_index_xinfo(list.name) AS part
      WHERE part.seqno = 0 AND part.cid = c.cid AND NOT list.partial) AS collations
    FROM tables, pragma_table_xinfo(tables.name) AS c WHERE c.hidden <> 1`);
  return Array.from(new Set(rows.map((row) => String(row.table))), (name) => ({
    name,
    columns: rows
      .filter((row) => row.table === name)
      .map((row) => ({
        name: String(row.column),
        isKey: row.pk !== 0,
        collations: String(row.collations ?? '').split(','),
      })),
  }));
}

async function readSample(client: SqliteClient, { name, columns }: SqlTable): Promise<TypedSample> {
  const cells = columns.map(
    (column, at) =>
      `typeof(${quoteName(column.name)}) || ' ' || ifnull(substr(${asText(column.name)}, 1, 300), '') AS "${at}"`,
  );
  const rows = await client.query(`SELECT ${cells.join()} FROM ${quoteName(name)} LIMIT 50`);
  const typed = rows.map((row) => columns.map((_column, at) => String(row[at])));
  return {
    headings: columns.map((column) => column.name),
    rows: typed.map((row) => row.map((cell) => cell.slice(cell.indexOf(' ') + 1))),
    types: typed.map((row) => row.map((cell) => cell.split(' ', 1)[0])),
  };
}

async function chooseTable(
  client: SqliteClient,
  tables: SqlTable[],
  { options, label }: SourceContext,
): Promise<SqlTable> {
  const list = (some: SqlTable[]): string => some.map(({ name }) => name).join(', ');
  if (options.table !== undefined) {
    const table = tableWith(tables, options.table);
    if (table) return table;
    throw new SourceError(
      label,
      _('no table “%s”; the tables are: %s', options.table, list(tables)),
    );
  }
  if (tables.length === 1) return tables[0];

  const given = [options.idColumn, options.nameColumn].flatMap((column) => column || []);
  const holdsObjects = async (table: SqlTable): Promise<boolean> => {
    if (given.length > 0) return tableWith([table], null, ...given) !== undefined;
    const sample = tables.length <= MOST_TABLES && (await readSample(client, table));
    return sample && sample.rows.length > 0 && idCandidates(sample, options).length > 0;
  };
  const verdicts = await Promise.all(tables.map(holdsObjects));
  const candidates = tables.filter((_table, at) => verdicts[at]);
  if (candidates.length === 1) return candidates[0];
  throw new SourceError(
    label,
    _(
      'choose with --table among the tables: %s',
      list(candidates.length > 0 ? candidates : tables),
    ),
  );
}

function idColumn(
  column: SqlColumn,
  sample: TypedSample,
  at: number,
  { options }: SourceContext,
): IdColumn {
  const ids = sample.rows.map((row) => row[at]).filter((id) => id !== '');
  const types = new Set(sample.types.map((row) => row[at]).filter((type) => type !== 'null'));
  const storage =
    (['text', 'integer', 'blob'] as const).find((type) => types.size === 1 && types.has(type)) ??
    'mixed';

  // No row of a database is skipped as malformed, so the scheme has to fit them all.
  const detected = storage === 'blob' ? SCHEMES.hex : schemeOfIds(ids);
  const scheme = options.scheme ?? (ids.every((id) => detected.isId(id)) ? detected : SCHEMES.text);
  const minPrefixLength = Math.min(scheme.minPrefixLength, ...ids.map((id) => id.length));
  const mixesCase = ids.some((id) => /[a-z]/.test(id) && /[A-Z]/.test(id));
  return { ...column, storage, mixesCase, scheme: { ...scheme, minPrefixLength } };
}
