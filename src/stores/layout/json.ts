// Chooses which of a document's collections are read, and says which are left out.
import { _ } from '../../glib/gettext.js';
import { isObject, type Json } from '../text/json-parser.js';
import { follow } from '../text/json-path.js';
import { collectionOf, collectionsAt, FEW, type Collection } from './json-collections.js';
import { jsonTableOf, keyOf, kinIn, type JsonTable } from './json-table.js';
import { LayoutError, type ReadOptions, type Reasoned } from './layout.js';

export interface JsonLayout extends Reasoned {
  readonly tables: readonly JsonTable[];
  /** The other collections that could be meant, largest first. */
  readonly leftOut: readonly Collection[];
}

interface Candidate extends Collection {
  readonly table: JsonTable;
}

const sizeOf = (all: readonly Collection[]): number =>
  all.reduce((size, { members }) => size + members.length, 0);
const bySize = (a: Collection, b: Collection): number => b.members.length - a.members.length;
const isHeaded = ({ table }: Candidate): boolean => table.evidence !== 'weak';
const isPairs = ({ kind, members }: Collection): boolean =>
  kind === 'map' && !members.some(([, value]) => isObject(value));
const withInner = (collection: Collection): Collection[] => [
  collection,
  ...collection.inner.flatMap(withInner),
];

function candidateOf(collection: Collection, options: ReadOptions): Candidate[] {
  try {
    const table = jsonTableOf(collection, options);
    return table.evidence === 'none' ? [] : [{ ...collection, table }];
  } catch (error) {
    // It lacks a column that was asked for, which another may have.
    if (error instanceof LayoutError) return [];
    throw error;
  }
}

/** Records that are mere pages or groups, with no name and no sure id, yield to those within them. */
function outermost(collection: Collection, options: ReadOptions): Candidate[] {
  const own = candidateOf(collection, options);
  const isObjects = ({ kind, table }: Candidate): boolean =>
    table.evidence === 'strong' ||
    (table.hasVariedNames && (kind === 'array' || table.evidence === 'headings'));
  if (own.some(isObjects)) return own;
  const inner = collection.inner
    .filter(({ kind }) => kind === 'array')
    .flatMap((each) => outermost(each, options));
  const better = inner.filter(
    (each) =>
      own.length === 0 ||
      (isHeaded(each) && each.table.hasVariedNames && sizeOf([each]) >= sizeOf(own)),
  );
  return better.length > 0 ? better : own;
}

/** All the arrays of records or, failing those, the largest map. The other maps are about it. */
function choose(candidates: Candidate[]): Candidate[] {
  const arrays = candidates.filter(({ kind }) => kind === 'array');
  const headed = arrays.filter(isHeaded);
  const largest = [...candidates].sort(bySize).slice(0, 1);
  const chosen = [headed, arrays].find(({ length }) => length > 0) ?? largest;
  // A few notes, such as a list of sources, do not outweigh the data.
  return sizeOf(largest) > FEW * sizeOf(chosen) && !largest.some(isPairs) ? largest : chosen;
}

/** Whether a collection that is left out is worth a word: tags, settings and mere wrappers are not. */
function isRival(other: Candidate, chosen: Candidate[]): boolean {
  const [size, taken] = [sizeOf([other]), sizeOf(chosen)];
  const isWrapper = !isHeaded(other) && chosen.some(({ path }) => path.startsWith(other.path));
  const { hasVariedNames, hasVariedIds } = other.table;
  // What has no id of its own, within a record that has one, is a detail of that record.
  const isWithin = ({ path, table }: Candidate): boolean =>
    table.hasVariedIds && other.path.startsWith(path);
  if (!hasVariedIds && chosen.some(isWithin)) return false;
  if (
    !(hasVariedNames || (hasVariedIds && isHeaded(other))) ||
    other.kind === 'record' ||
    isWrapper
  )
    return false;
  if (isPairs(other)) return size > (chosen.every(isPairs) ? 1 : FEW) && size * 4 >= taken;
  return size >= (isHeaded(other) ? Math.min(2, taken) : taken);
}

/** `values` are the first values of a source, in each of which large parts may be cut short. */
export function jsonLayoutOf(values: Json[], options: ReadOptions): JsonLayout {
  const { table: asked, header } = options;
  // Where one value comes after another, each is a record, or a page of them.
  const all =
    values.length > 1 ? [collectionOf('', 'record', values)] : collectionsAt(values, '', header);
  const found = values
    .flatMap((value) => (asked ? follow(value, asked) : []))
    .map(({ value }) => value);
  const isFound = asked !== undefined && found.length > 0;
  const collections = isFound ? collectionsAt(found, asked, header) : all;
  const chosen = choose(collections.flatMap((collection) => outermost(collection, options)));

  const tables = chosen.map((each) => ({
    ...each.table,
    within: kinIn(each, each.table),
    // The ids of several tables may collide.
    mayMerge: chosen.length > 1 || each.table.mayMerge,
  }));
  const isRead = (other: Collection): boolean =>
    tables.some(({ path, within }) => other.path === path || within.get(keyOf(other)));
  const others = collections.flatMap(withInner).filter((each) => !isRead(each));
  const rivals = others
    .flatMap((each) => candidateOf(each, options))
    .filter((each) => isRival(each, chosen));

  const outer = rivals.filter(
    (each) => !rivals.some(({ path }) => each.path.startsWith(`${path}.`)),
  );
  const known = [...chosen, ...rivals].map(({ path }) => path).filter(Boolean);
  const missing = _(
    'no table “%s”; the tables are: %s',
    asked ?? '',
    known.join(', ') || _('none'),
  );
  // A source that is no wrapper may be one of several, of which another has the table.
  if (asked && !isFound && all[0].path !== '') throw new LayoutError(missing);
  if (tables.length === 0)
    tables.push({
      mayMerge: false,
      ...jsonTableOf(collections[0], options, true),
      within: new Map(),
    });
  return {
    tables,
    leftOut: asked === undefined ? outer.sort(bySize) : [],
    reasons: [
      { subject: 'format', value: 'json' },
      {
        subject: 'table',
        value: tables.map(({ path }) => path).join(', ') || null,
        closeCall: asked && !isFound ? missing : undefined,
      },
      ...tables.flatMap(({ reasons }) => reasons),
    ],
  };
}
