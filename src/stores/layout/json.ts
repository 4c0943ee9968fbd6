import { _ } from '../../glib/gettext.js';
import { ANY_ID, ANY_NAME, KNOWN, means, OWN_ID, OWN_NAME } from './headings.js';
import {
  jsonTableOf,
  pathIn,
  valueAt,
  type Collection,
  type Json,
  type JsonObject,
  type JsonTable,
  type Path,
} from './json-table.js';
import { LayoutError, type ReadOptions, type Reasoned } from './layout.js';
import { valueKindOf, kindOfAll } from './values.js';

export interface JsonLayout extends Reasoned {
  readonly tables: readonly JsonTable[];
}

/** How deep within a document its records are looked for. */
const WRAPPER_DEPTH = 5;
/** An object that holds more records than this is their wrapper, whatever else it has. */
const FEW = 10;

const isObject = (value: Json | undefined): value is JsonObject => value instanceof Map;

function scalarUnder(object: JsonObject, meanings: typeof OWN_ID): string | undefined {
  for (const [key, value] of object)
    if (typeof value === 'string' && means(key, meanings)) return value;
  return undefined;
}

function collectionAt(value: Json, path: Path): Collection {
  if (isObject(value)) return { path, kind: 'map', members: [...value] };
  return { path, kind: 'array', members: [value].flat().map((member) => ['', member]) };
}

/** The arrays of records, of ids or of names that an object holds itself. */
function arraysIn(object: JsonObject, path: Path): Collection[] {
  const isList = (key: string): boolean =>
    means(key, [...OWN_ID, ...OWN_NAME]) || /^(objects|items|data|rows)$/.test(key);
  const arrays = [...object].filter((entry): entry is [string, Json[]] => Array.isArray(entry[1]));
  const holdsRecords = (array: Json[]): boolean =>
    typeof array.at(0) === 'object' && array[0] !== null;
  // Where most keys lead to lists of strings, a key such as ID is just one of them.
  const isMapOfLists =
    arrays.filter(([key, array]) => !isList(key) && !holdsRecords(array)).length * 2 >= object.size;
  return arrays
    .filter(([key, array]) => holdsRecords(array) || (isList(key) && !isMapOfLists))
    .map(([key, array]) => collectionAt(array, [...path, key]));
}

function nestedIn(object: JsonObject, path: Path, options: ReadOptions): Collection[] {
  if (path.length >= WRAPPER_DEPTH) return [];
  const found = [...object].flatMap(([key, value]) =>
    isObject(value) ? collectionsOf(value, [...path, key], options) : [],
  );
  const arrays = found.filter(({ kind }) => kind === 'array');
  const best =
    arrays.length > 0
      ? arrays
      : found.filter(({ members }) => members.length > 1 || object.size === 1);
  // Of several maps, the largest is the data and the others are about it.
  return arrays.length > 0
    ? best
    : best.sort((a, b) => b.members.length - a.members.length).slice(0, 1);
}

/** Such as a program's translations, where `id` and `name` are two keys among many. */
function isGlossary(object: JsonObject): boolean {
  const isWord = (value: Json): boolean =>
    typeof value === 'string' && valueKindOf(value) === 'word';
  const known = [...object.keys()].filter((key) => means(key, KNOWN));
  return known.length * 2 < object.size && [...object.values()].every(isWord);
}

function hasIdAndName(object: JsonObject, ids: typeof OWN_ID, { header }: ReadOptions): boolean {
  const hasBoth = [ids, ANY_NAME].every((meanings) => scalarUnder(object, meanings) !== undefined);
  return header !== false && hasBoth && !isGlossary(object);
}

type ObjectRule = (object: JsonObject, path: Path, options: ReadOptions) => Collection[] | false;

const asRecord = (object: JsonObject, path: Path): Collection[] => [
  { path, kind: 'record', members: [['', object]] },
];

/** What an object is. In order: the first that finds anything decides. */
const OBJECT_RULES: readonly ObjectRule[] = [
  // One record, by an id and a name, though it may hold a few others.
  (object, path, options) =>
    hasIdAndName(object, OWN_ID, options) &&
    arraysIn(object, path).every(({ members }) => members.length <= FEW) &&
    asRecord(object, path),
  arraysIn,
  (object, path, options) => hasIdAndName(object, ANY_ID, options) && asRecord(object, path),
  // One record, by an id that differs in kind from the other values, or by having one key alone.
  (object, path, { header }) => {
    const id = scalarUnder(object, OWN_ID);
    const texts = [...object.values()].filter((value) => typeof value === 'string');
    const isOdd =
      id !== undefined && kindOfAll([id]) !== kindOfAll(texts.filter((text) => text !== id));
    const isAlone = object.size === 1 && (id ?? scalarUnder(object, OWN_NAME)) !== undefined;
    return header !== false && (isOdd || isAlone) && asRecord(object, path);
  },
  // A map of records: objects that have names or ids, or that are alike and hold no records.
  (object, path, options) => {
    const records = [...object.values()].filter(isObject);
    const isMost = (some: JsonObject[]): boolean => some.length * 2 > object.size;
    const named = records.filter(
      (record) => scalarUnder(record, [...ANY_ID, ...ANY_NAME]) !== undefined,
    );
    const keys = [...(records.at(0)?.keys() ?? [])];
    const alike = records.filter((record) => keys.some((key) => record.has(key)));
    const holdsRecords = (): boolean =>
      nestedIn(object, path, options).some(({ kind }) => kind === 'array');
    const isMap =
      object.size > 1
        ? isMost(named) || (isMost(alike) && alike.length > 1 && !holdsRecords())
        : records.length === 1 &&
          scalarUnder(records[0], OWN_NAME) !== undefined &&
          !holdsRecords();
    return isMap && [collectionAt(object, path)];
  },
  (object, path, options) => {
    const nested = nestedIn(object, path, options);
    const scalars = [...object.values()].filter((value) => !isObject(value));
    return (
      nested.some(({ kind, members }) => kind === 'array' || members.length >= scalars.length) &&
      nested
    );
  },
  // One record, by a name among values of other kinds.
  (object, path, { header }) =>
    header !== false &&
    scalarUnder(object, OWN_NAME) !== undefined &&
    [...object.values()].some(
      (value) => typeof value !== 'string' || valueKindOf(value) !== 'word',
    ) &&
    asRecord(object, path),
];

function collectionsOf(value: Json, path: Path, options: ReadOptions): Collection[] {
  if (isObject(value)) {
    for (const rule of OBJECT_RULES) {
      const found = rule(value, path, options);
      if (found && found.length > 0) return found;
    }
  }
  return [collectionAt(value, path)];
}

function askedFor(values: readonly Json[], table: string, options: ReadOptions): Collection[] {
  const path = values.map((value) => pathIn(value, table)).find(Boolean);
  if (!path) {
    const known = collectionsOf(values[0], [], options).map((each) => each.path.join('.'));
    // A source that is no wrapper may be one of several, of which another has the table.
    if (known.join() === '') return unaskedFor(values, options);
    throw new LayoutError(_('no table “%s”; the tables are: %s', table, known.join(', ')));
  }
  const found = values.flatMap((value) => [valueAt(value, path) ?? []]);
  return collectionsOf(found.every(Array.isArray) ? found.flat() : found[0], path, options);
}

function unaskedFor(values: readonly Json[], options: ReadOptions): Collection[] {
  if (values.length === 1) return collectionsOf(values[0], [], options);
  // One value after another: each is a record, or a page of them.
  const isPage = (value: Json): boolean => Array.isArray(value) && value.every(isObject);
  const members = values.flatMap((value) => (isPage(value) ? value : [value]));
  const records: Collection = {
    path: [],
    kind: 'record',
    members: members.map((each) => ['', each]),
  };
  const pages = isObject(values[0]) ? arraysIn(values[0], []) : [];
  const isNamed = (): boolean =>
    ['strong', 'headings'].includes(jsonTableOf(records, options).evidence);
  return pages.length > 0 && !options.idColumn && !options.nameColumn && !isNamed()
    ? pages
    : [records];
}

/** `values` are the first values of a source, in each of which large parts may be cut short. */
export function jsonLayoutOf(values: readonly Json[], options: ReadOptions): JsonLayout {
  const { table } = options;
  const collections =
    table === undefined ? unaskedFor(values, options) : askedFor(values, table, options);
  const all = collections.flatMap((collection) => {
    try {
      return jsonTableOf(collection, options);
    } catch (error) {
      // It lacks a column that was asked for, which another may have.
      if (error instanceof LayoutError) return [];
      throw error;
    }
  });
  const having = (...evidence: string[]): JsonTable[] =>
    all.filter((each) => evidence.includes(each.evidence));
  const tables = [having('strong', 'headings'), having('weak')].find(
    ({ length }) => length > 0,
  ) ?? [jsonTableOf(collections[0], options, true)];

  const dottedPathOf = ({ path }: { path: Path }): string => path.join('.');
  const taken = tables.map(dottedPathOf);
  const passedOver = [
    ...all.filter((each) => each.evidence !== 'none' && !tables.includes(each)),
    ...(tables[0].kind === 'record' && values.length === 1 ? innerArraysOf(collections[0]) : []),
  ].map(dottedPathOf);
  const closeCall = _(
    'took %s; --table takes another: %s',
    taken.join(', ') || _('the whole object'),
    passedOver.join(', '),
  );
  return {
    tables,
    reasons: [
      { subject: 'format', value: 'json' },
      {
        subject: 'table',
        value: taken.join(', ') || null,
        closeCall: passedOver.length > 0 ? closeCall : undefined,
      },
      ...tables.flatMap(({ reasons }) => reasons),
    ],
  };
}

function innerArraysOf({ members: [[, record]], path }: Collection): Collection[] {
  return isObject(record)
    ? arraysIn(record, path).filter(({ members }) => isObject(members.at(0)?.[1]))
    : [];
}
