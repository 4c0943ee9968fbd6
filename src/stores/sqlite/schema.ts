// Finds which tables of a database hold its objects.
import { _ } from '../../glib/gettext.js';
import { offerColumns } from '../layout/column.js';
import { requireColumns } from '../layout/columns.js';
import { chooseTable, isMelt, isSame, MELT } from '../layout/database.js';
import { indexesOf } from '../layout/headings.js';
import { ALL_TABLES, type Offer, type ReadOptions } from '../layout/layout.js';
import { emptySource, report, SourceError } from '../store.js';
import { COLUMN_SUBJECTS, wordingOf } from '../wording.js';
import { BatchingClient } from './batching-client.js';
import type { SqliteClient } from './client.js';
import { headingsOf, readSample, type SqlSample } from './sample.js';
import type { SqlLayout, SqlTable } from './sql-layout.js';
import { layoutOf, meltLayoutOf } from './table-layout.js';
import { orSkip, warnOfLeftOut } from './tables.js';

/** With more tables than this, the choice goes by their headings alone. */
const MOST_SAMPLES = 30;

/** Returns the layout of the one table that is read, or null if all of them are. */
export async function findLayout(
  client: SqliteClient,
  tables: readonly SqlTable[],
): Promise<SqlLayout | null> {
  const { context } = client;
  const { options } = context;
  if (tables.length === 0) throw emptySource();
  const outlines = tables.map(headingsOf);
  const offers = outlines.map(({ name, headings }): Offer => [name, headings.join(', ')]);
  options.onOffers?.('table', offers);
  if (isMelt(outlines, options)) return requireMeltLayout(client, tables);

  const asksForAll =
    options.table === ALL_TABLES && tables.every(({ name }) => name !== ALL_TABLES);
  const sample = asksForAll ? null : await sampleOfObjects(client, tables);
  if (!sample) {
    requireGivenColumns(outlines, options);
    return null;
  }
  if (sample.rows.length === 0) throw emptySource();
  offerColumns(sample, options);
  const columns = requireColumns(sample, options);
  report(context, ...columns.reasons);
  const layout = layoutOf(sample, columns, options);
  if (layout.id) report(context, { subject: 'scheme', value: layout.id.scheme.name });
  return layout;
}

/** All the tables but the one that only holds the names of the MELT monitor's objects. */
export function objectTablesAmong(
  tables: readonly SqlTable[],
  chosen: SqlLayout | null,
): SqlTable[] {
  const hasMelt = isMelt(tables.map(headingsOf), {});
  const holdsNames = (name: string): boolean => hasMelt && isSame(name, MELT.names.table);
  return tables.filter(({ name }) => name === chosen?.table.name || !holdsNames(name));
}

/** Throws if an option names a column that none of the tables has. */
function requireGivenColumns(outlines: readonly SqlSample[], options: ReadOptions): void {
  for (const subject of COLUMN_SUBJECTS) {
    const text = options[`${subject}Column`];
    if (!text || outlines.some(({ headings }) => indexesOf(text, headings))) continue;
    const all = [...new Set(outlines.flatMap(({ headings }) => headings))].join(', ');
    throw new SourceError(wordingOf(options).missingColumn(subject, text, all));
  }
}

async function requireMeltLayout(
  client: SqliteClient,
  tables: readonly SqlTable[],
): Promise<SqlLayout> {
  const { context } = client;
  const layout = await meltLayoutOf(client, tables, context.options);
  if (layout.isEmpty)
    throw new SourceError(
      _('t_objects is empty: the store has no objects, or its dump is cut short'),
    );
  const { objects, names } = MELT;
  const why = _('the schema of the MELT monitor');
  report(
    context,
    { subject: 'table', value: objects.table, why },
    { subject: 'id', value: objects.id, why },
    { subject: 'name', value: `${names.table}.${names.name}`, why },
    { subject: 'scheme', value: layout.id?.scheme.name ?? null },
  );
  return layout;
}

/** Returns null if the table is unclear, and a person is going to look around in all of them. */
async function sampleOfObjects(
  client: SqliteClient,
  tables: readonly SqlTable[],
): Promise<SqlSample | null> {
  const { context } = client;
  const { options } = context;
  const asked = tables.find(({ name }) => isSame(name, options.table ?? name));
  if (!asked) {
    const list = tables.map(({ name }) => name).join(', ');
    throw new SourceError(_('no table “%s”; the tables are: %s', options.table ?? '', list));
  }
  if (options.table !== undefined || tables.length === 1) {
    report(context, { subject: 'table', value: asked.name });
    return readSample(client, asked);
  }

  const isSampled = tables.length <= MOST_SAMPLES;
  const samples = isSampled
    ? await readSamples(client, tables)
    : tables.map((table) => ({ ...headingsOf(table), rows: [table.columns.map(() => '1')] }));
  const choice = chooseTable(samples, options);
  if ('candidates' in choice) {
    if (context.isBrowsing) return null;
    throw new SourceError(wordingOf(options).unclearTable(choice.candidates.join(', ')));
  }
  report(context, choice.reason);
  return isSampled ? samples[choice.index] : readSample(client, samples[choice.index]);
}

/** A table that cannot be read is left out with a warning. Throws if none can. */
async function readSamples(
  { path, context, isWal }: SqliteClient,
  tables: readonly SqlTable[],
): Promise<SqlSample[]> {
  const client = new BatchingClient(path, context, isWal);
  const errors: Error[] = [];
  const sampleOf = (table: SqlTable): Promise<SqlSample | undefined> =>
    orSkip(readSample(client, table), (error) => {
      errors.push(error);
      warnOfLeftOut(table.name, error, context);
    });
  const samples = (await Promise.all(tables.map(sampleOf))).filter((each) => each !== undefined);
  if (samples.length === 0) throw errors[0];
  return samples;
}
