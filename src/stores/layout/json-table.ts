import type { Scheme } from '../../core/scheme.js';
import { _ } from '../../glib/gettext.js';
import { chooseColumns, requireColumns, type Columns, type Sample } from './columns.js';
import { findHeader } from './header.js';
import { means, numberedHeadings, OWN_ID, OWN_NAME } from './headings.js';
import { SAMPLE_ROWS, type ReadOptions, type Reasoned } from './layout.js';
import { listLayoutOf } from './list.js';
import { schemeOfIds } from './values.js';

/** Numbers and booleans are kept as written, so that a 64-bit id loses no digit. */
export type Json = string | null | Json[] | JsonObject;
export type JsonObject = Map<string, Json>;

/** Keys, and positions in arrays from 1. */
export type Path = readonly string[];

/** In place of a path, for the key under which a map holds a record. */
export const MAP_KEY: Path = ['(key)'];

/** Where a document has records: it is one, or an array or a map of them. */
export interface Collection {
  readonly path: Path;
  readonly kind: 'record' | 'array' | 'map';
  /** The first of them, each with its key in a map. */
  readonly members: readonly (readonly [string, Json])[];
}

export interface JsonTable extends Reasoned, Pick<Collection, 'path' | 'kind'> {
  readonly id: Path | null;
  /** The parts of the name, to be joined by a space. */
  readonly names: readonly Path[];
  readonly scheme: Scheme | null;
  readonly hasHeader: boolean;
  /** What a record is that is a mere string. */
  readonly strings: 'id' | 'name' | 'either';
  readonly evidence: Columns['evidence'];
}

/** How deep within a record its columns are looked for. */
const COLUMN_DEPTH = 3;

export function valueAt(value: Json | undefined, path: Path): Json | undefined {
  return path.reduce<Json | undefined>((outer, key) => {
    if (Array.isArray(outer)) return outer[Number(key) - 1];
    return outer instanceof Map ? outer.get(key) : undefined;
  }, value);
}

/** A dotted path as the keys of `value`, some of which may hold dots themselves. */
export function pathIn(value: Json | undefined, dotted: string): Path | null {
  const parts = dotted.split('.');
  for (let count = parts.length; count > 0; count--) {
    const key = parts.slice(0, count).join('.');
    const inner = valueAt(value, [key]);
    if (inner === undefined) continue;
    const rest = count === parts.length ? [] : pathIn(inner, parts.slice(count).join('.'));
    if (rest) return [key, ...rest];
  }
  return null;
}

function pathsOf(record: Json, depth = 1): Path[] {
  if (!(record instanceof Map))
    return depth === 1 && Array.isArray(record)
      ? numberedHeadings(record.length).map((at) => [at])
      : [];
  return [...record].flatMap(([key, value]) => {
    const inner = depth < COLUMN_DEPTH ? pathsOf(value, depth + 1) : [];
    return value instanceof Map ? inner.map((path) => [key, ...path]) : [[key]];
  });
}

function cellOf(value: Json | undefined, isName: boolean): string {
  if (Array.isArray(value)) return isName ? cellOf(value.at(0), false) : '[]';
  return typeof value === 'string' ? value.trim() : '';
}

function sampleOf(
  { kind, members, path }: Collection,
  options: ReadOptions,
): Sample & { paths: Path[] } {
  const records = members.map(([, value]) => value);
  const isMap = kind === 'map';
  const isPairs = isMap && !records.some((record) => record instanceof Map);
  const asked = [options.idColumn, options.nameColumn].flatMap((dotted) =>
    records.flatMap((record) => [
      (dotted && record instanceof Map && pathIn(record, dotted)) || [],
    ]),
  );
  const found = [
    ...(isPairs ? [[]] : records.flatMap((record) => pathsOf(record))),
    ...asked.filter(({ length }) => length > 0),
  ];
  const paths = [
    ...(isMap ? [MAP_KEY] : []),
    ...new Map(found.map((each) => [each.join('\0'), each])).values(),
  ];
  const headings = paths.map((each) => each.join('.') || '(value)');
  const areNames = paths.map((each) => each.length === 0 || means(each.at(-1) ?? '', OWN_NAME));
  const rows = members.map(([key, record]) =>
    paths.map((each, at) => (each === MAP_KEY ? key : cellOf(valueAt(record, each), areNames[at]))),
  );
  return { headings, rows, paths, isMap, table: path.at(-1) };
}

/** With `isRequired`, records that have no ids and no names are an error. */
export function jsonTableOf(
  collection: Collection,
  options: ReadOptions,
  isRequired = false,
): JsonTable {
  const { path, kind } = collection;
  const members = collection.members.slice(0, SAMPLE_ROWS + 1);
  const records = members.map(([, value]) => value);
  const key = path.at(-1) ?? '';
  const strings = means(key, OWN_ID) ? 'id' : means(key, OWN_NAME) ? 'name' : 'either';
  const texts = kind === 'map' ? [] : records.filter((record) => typeof record === 'string');
  const textScheme = strings === 'id' ? schemeOfIds(texts) : listLayoutOf(texts).scheme;
  // Records need not be alike, so a later one may have what the sample lacks.
  const [id, names] = [
    options.idColumn === '' ? null : ['id'],
    options.nameColumn === '' ? [] : [['name']],
  ];
  const plain = { path, kind, strings, hasHeader: false, id, names } as const;
  if (!records.some((record) => kind === 'map' || (typeof record === 'object' && record !== null)))
    return { ...plain, scheme: options.scheme ?? textScheme, evidence: 'headings', reasons: [] };

  let sample = sampleOf({ path, kind, members }, options);
  const header =
    kind !== 'map' && records.every(Array.isArray) ? findHeader(sample.rows, options) : null;
  const hasHeader = header?.index === 0;
  if (hasHeader) sample = { ...sample, headings: sample.rows[0], rows: sample.rows.slice(1) };
  const ofSample = {
    ...sample,
    paths: hasHeader ? undefined : sample.paths,
    rows: sample.rows.slice(0, SAMPLE_ROWS),
  };
  const columns = (isRequired ? requireColumns : chooseColumns)(ofSample, options);
  return {
    ...plain,
    hasHeader,
    id: columns.id === null ? id : sample.paths[columns.id],
    names: columns.names.length === 0 ? names : columns.names.map((at) => sample.paths[at]),
    scheme: columns.scheme ?? textScheme,
    evidence: columns.evidence,
    reasons: [
      ...(hasHeader
        ? [{ subject: 'header', value: _('first row'), why: header.why } as const]
        : []),
      ...columns.reasons,
    ],
  };
}
