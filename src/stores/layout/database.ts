import { _ } from '../../glib/gettext.js';
import type { Sample } from './column.js';
import { chooseColumns } from './columns.js';
import { indexesOf, wordsOf } from './headings.js';
import { LayoutError, type ReadOptions, type Reason } from './layout.js';

/** Several tables are as likely as each other to hold the objects. */
export class TableChoiceError extends LayoutError {
  constructor(readonly tables: readonly string[]) {
    super(_('choose with --table among the tables: %s', tables.join(', ')));
  }
}

/** The tables of the MELT monitor, whose names are apart from its objects. */
export const MELT = {
  objects: { table: 't_objects', id: 'ob_id' },
  names: { table: 't_names', id: 'nam_oid', name: 'nam_str' },
};

const BOOKKEEPING =
  /migrations?( |$)|^(schema|db|alembic|goose db) (version|history|info)|^flyway |^databasechangelog|(^| )meta ?data$|^meta$|^room master|^z (primarykey|modelcache)$/;
/** What the modules of full-text and spatial indexes add to their table's name. */
const SHADOW_SUFFIX = /_(data|idx|content|docsize|config|segments|segdir|stat|node|parent|rowid)$/;

export function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function isMelt(
  samples: readonly Pick<Sample, 'table' | 'headings'>[],
  options: ReadOptions,
): boolean {
  const has = ({ table, ...columns }: Record<string, string>): boolean =>
    samples.some(
      (sample) =>
        isSame(sample.table ?? '', table) &&
        Object.values(columns).every((column) =>
          sample.headings.some((each) => isSame(each, column)),
        ),
    );
  const { table = MELT.objects.table, idColumn = MELT.objects.id, nameColumn } = options;
  const isOverridden =
    !isSame(table, MELT.objects.table) ||
    !isSame(idColumn, MELT.objects.id) ||
    nameColumn !== undefined;
  return has(MELT.objects) && has(MELT.names) && !isOverridden;
}

/** Whether a table is one of those in which a virtual table keeps its index. */
export function isShadow(table: string, virtualTables: readonly string[]): boolean {
  return SHADOW_SUFFIX.test(table) && virtualTables.includes(table.replace(SHADOW_SUFFIX, ''));
}

export interface TableChoice {
  readonly index: number;
  /** All that could be meant, the chosen one included. */
  readonly candidates: readonly string[];
  readonly reason: Reason;
}

/** The table that holds the objects. A sample with no rows stands for an empty table. */
export function chooseTable(samples: readonly Sample[], options: ReadOptions): TableChoice {
  const given = [options.idColumn, options.nameColumn].flatMap((column) => column || []);
  const tables = samples.map((sample, index) => {
    const name = sample.table ?? '';
    const hasGiven = given.every((column) => indexesOf(column, sample.headings));
    const evidence =
      given.length > 0
        ? hasGiven
          ? 'strong'
          : 'none'
        : chooseColumns(sample, { ...options, detailColumn: undefined }).evidence;
    return {
      index,
      name,
      evidence,
      isData: !BOOKKEEPING.test(wordsOf(name)),
      isFilled: sample.rows.length > 0,
    };
  });
  const filled = tables.filter(({ isFilled }) => isFilled);
  const likely = filled.filter(({ evidence }) => evidence === 'strong' || evidence === 'headings');
  const data = likely.filter(({ isData }) => isData);
  // Best first.
  const groups = [
    data.filter(({ evidence }) => evidence === 'strong'),
    data,
    likely.filter(({ evidence }) => evidence === 'strong'),
    filled.filter(({ isData }) => isData),
    filled,
    tables,
  ];
  const best = groups.find(({ length }) => length > 0) ?? [];
  const candidates = [...new Set([...best, ...data])].map(({ name }) => name);
  if (best.length > 1) throw new TableChoiceError(candidates);

  const [{ index, name }] = best;
  const others = candidates.slice(1).join(', ');
  const closeCall = others
    ? _('took table %s; --table takes another: %s', name, others)
    : undefined;
  return { index, candidates, reason: { subject: 'table', value: name, closeCall } };
}
