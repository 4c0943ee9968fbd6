import type { Scheme } from '../../core/scheme.js';
import { _ } from '../../glib/gettext.js';
import { columnsOf, isSecret, type Column, type Sample, type Score } from './column.js';
import { isNamedBy } from './headings.js';
import { scoreAsId, SURE_ID } from './id-score.js';
import { LayoutError, type ReadOptions, type Reason, type Reasoned } from './layout.js';
import { scoreAsName } from './name-score.js';
import { schemeOfIds } from './values.js';

/** Indexes into the headings. */
export interface Columns extends Reasoned {
  readonly id: number | null;
  /** The parts of the name, to be joined by a space. */
  readonly names: readonly number[];
  /** Null if the sample has no id to tell it by. */
  readonly scheme: Scheme | null;
  /** How well the sample shows that its rows are objects. */
  readonly evidence: NonNullable<Score['evidence']> | 'none';
  /** Whether most of the names differ, as those of mere tags and kinds do not. */
  readonly hasVariedNames: boolean;
  readonly hasVariedIds: boolean;
  /** Whether records may share their guessed id or, having none, their name. Only all can show it. */
  readonly mayMerge: boolean;
}

interface Choice extends Partial<Score> {
  readonly column?: Column;
  /** The headings of the columns that came close. */
  readonly rivals?: readonly string[];
}

const OPTIONS = { id: '--id-column', name: '--name-column' } as const;
/** A column is a rival if it has this share of the best one's points. */
const CLOSE = 0.92;
const MOST_RIVALS = 3;

export function chooseColumns(sample: Sample, options: ReadOptions): Columns {
  const columns = columnsOf(sample, options.scheme);
  const open = columns.filter((column) => !isSecret(column, columns));
  const without = (taken: Choice | null): Column[] =>
    open.filter(({ indexes }) => !indexes.some((at) => taken?.column?.indexes.includes(at)));
  const bestId = (name: Choice | null): Choice =>
    best(without(name), (column) => scoreAsId(column, columns, name?.column));

  const givenId = given('id', options.idColumn, columns);
  const givenName = given('name', options.nameColumn, columns);
  const early = givenId ?? bestId(givenName);
  const sureId = givenId ?? ((early.points ?? 0) >= SURE_ID ? early : null);
  const readable = without(sureId).filter((column) => scoreAsName(column, columns, 0).points > 0);
  let name =
    givenName ?? best(readable, (column) => scoreAsName(column, columns, readable.indexOf(column)));
  const id = givenId ?? bestId(name);
  if (!givenName && !name.column && id.column && sample.isKeyed && columns.length === 2)
    name = { column: without(id).at(0), why: _('it is the other half of a pair') };

  const ids = id.column?.values ?? [];
  const evidence = (['strong', 'headings', 'weak'] as const).find((kind) =>
    [id.evidence, name.evidence].includes(kind),
  );
  const isIdInDoubt = id.evidence === 'weak' && id.column?.role !== 'key';
  const areNamesAll = !id.column && !givenId && columns.length > 1 && name.column?.role !== 'key';
  return {
    id: id.column?.indexes[0] ?? null,
    names: name.column?.indexes ?? [],
    scheme: options.scheme ?? (ids.length > 0 ? schemeOfIds(ids) : null),
    evidence: evidence ?? 'none',
    hasVariedNames: new Set(name.column?.values).size * 2 > sample.rows.length,
    hasVariedIds: new Set(ids).size * 2 > sample.rows.length,
    mayMerge: isIdInDoubt || areNamesAll,
    reasons: [reasonOf('id', id), reasonOf('name', name)],
  };
}

/** For a source that can be read in no other way. */
export function requireColumns(sample: Sample, options: ReadOptions): Columns {
  const columns = chooseColumns(sample, options);
  if (columns.id !== null || columns.names.length > 0) return columns;
  throw new LayoutError(
    _(
      'no ids or names found; choose with --id-column or --name-column among the columns: %s',
      sample.headings.join(', '),
    ),
  );
}

function given(subject: 'id' | 'name', text: string | undefined, all: Column[]): Choice | null {
  if (text === undefined) return null;
  if (text === '') return { why: _('as given') };
  const single = all.filter(({ indexes }) => indexes.length === 1);
  const column =
    single.find(({ heading }) => heading === text) ??
    single.find(({ heading }) => isNamedBy(heading, text)) ??
    single.find((_column, at) => /^\d+$/.test(text) && at + 1 === Number(text));
  if (column)
    return { column, why: _('as given'), evidence: subject === 'id' ? 'strong' : 'headings' };
  const headings = single.map(({ heading }) => heading).join(', ');
  throw new LayoutError(
    _('no column “%s” for %s; the columns are: %s', text, OPTIONS[subject], headings),
  );
}

/** Of equals, the first. */
function best(columns: readonly Column[], scoreOf: (column: Column) => Score): Choice {
  const ranked = columns
    .map((column) => ({ column, ...scoreOf(column) }))
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points);
  const [first, ...others] = ranked;
  const close = others.filter(({ points }) => points >= CLOSE * first.points);
  return { ...first, rivals: close.slice(0, MOST_RIVALS).map(({ column }) => column.heading) };
}

function reasonOf(subject: 'id' | 'name', { column, why, rivals = [] }: Choice): Reason {
  const value = column?.heading ?? null;
  const closeCall = _(
    'took column %s; %s takes another: %s',
    value ?? '',
    OPTIONS[subject],
    rivals.join(', '),
  );
  return { subject, value, why, closeCall: rivals.length > 0 ? closeCall : undefined };
}
