import type { Item } from '../core/item.js';
import { detectScheme, SCHEMES, type Scheme } from '../core/scheme.js';
import { runInSlices, type Steps } from '../glib/async.js';
import { Collector } from './collector.js';
import { chooseColumns, isIdHeading, isNameHeading, schemeOfIds } from './columns.js';
import { countLines } from './encoding.js';
import { jsonRecords, type JsonRecord } from './json-records.js';
import { JsonTokens, textOf, type Json, type JsonObject } from './json-tokens.js';
import { layoutOf } from './list-line.js';
import type { Fields, SourceContext, Store } from './store.js';
import { isRowOf } from './table.js';

const SAMPLE_RECORDS = 100;

export function looksLikeJson(preview: string): boolean {
  const start = preview.replace(/^(?:\s+|(?:\/\/|#).*|\/\*[^]*?\*\/)*/, '');
  return /^(?:\{\s*(?:["}/]|$)|\[\s*(?:["{[\]/]|\d+\s*,|$))/.test(start);
}

/** An array is a row whose columns are headed by their number. */
function asObject(value: Json | undefined): JsonObject | null {
  if (Array.isArray(value)) return new Map(value.map((cell, at) => [String(at + 1), cell]));
  return value instanceof Map ? value : null;
}

interface Keys {
  readonly id?: string;
  readonly name?: string;
  readonly scheme: Scheme | null;
}

function chooseKeys(sample: JsonRecord[], load: SourceContext): Keys {
  const objects = sample.flatMap(({ value }) => asObject(value) ?? []);
  if (objects.length === 0) return { scheme: load.options.scheme ?? null };
  const headings = [...new Set(objects.flatMap((object) => [...object.keys()]))];
  const rows = objects.map((object) => headings.map((key) => textOf(object.get(key))));
  const { id, name, scheme } = chooseColumns({ headings, rows }, load, { isStrict: false });
  const hasIds = id >= 0 && rows.some((row) => row[id] !== '');
  return {
    id: headings[id],
    name: headings[name],
    scheme: hasIds ? scheme : (load.options.scheme ?? null),
  };
}

export function* readJson(text: string, load: SourceContext): Steps<Store> {
  const { options, label } = load;
  const records = (): Generator<JsonRecord> => jsonRecords(new JsonTokens(text, label), options);
  const sample: JsonRecord[] = [];
  for (const record of records()) if (sample.push(record) === SAMPLE_RECORDS) break;
  const keys = chooseKeys(sample, load);

  /** Records need not be alike, so a key that the sample lacked is still known by its heading. */
  const keysIn = (object: JsonObject): (string | undefined)[] => [
    keys.id ?? [...object.keys()].find((key) => isIdHeading(key, options)),
    keys.name ??
      [...object.keys()].find((key) => options.nameColumn !== '' && isNameHeading(key, options)),
  ];
  const cellsOf = (object: JsonObject): Json[] =>
    keysIn(object).map((key) => (key === undefined ? '' : (object.get(key) ?? '')));

  const strings = sample.flatMap(({ value }) => (typeof value === 'string' ? value : []));
  let scheme = keys.scheme ?? layoutOf(strings).scheme;
  const collector = new Collector(load, scheme ?? SCHEMES.text);
  collector.lineOf = (offset) => 1 + countLines(text, 0, offset);
  const add = (id: string, name: string, offset: number): void => {
    // The first id may come after any number of names.
    if (id !== '' && !scheme) collector.useScheme((scheme = schemeOfIds([id])));
    collector.add(id, name.replace(/^ +|(?<! ) +$/g, ''), offset);
  };
  const isBareId = (value: string): boolean =>
    scheme?.shape
      ? value.length >= 7 && scheme.isId(value)
      : value.length >= 18 && detectScheme([value]) !== null;

  let count = 0;
  for (const { value, offset, field } of records()) {
    const object = asObject(value);
    const [id, names] = object ? cellsOf(object) : [];
    const nameList =
      Array.isArray(names) && names.length > 0 ? names : [Array.isArray(names) ? '' : names];
    if (typeof value === 'string') {
      const isId = field ? field === 'id' : isBareId(value);
      add(isId ? value : '', isId ? '' : value, offset);
    } else if (typeof id === 'string' && nameList.every((name) => typeof name === 'string')) {
      for (const name of nameList) add(id.trim(), name, offset);
    } else {
      collector.reject(offset);
    }
    if (++count % 256 === 0) yield offset / text.length;
  }

  function* findFields(item: Item): Steps<Fields> {
    for (const { value } of records()) {
      const object = asObject(value);
      const [id, name] = object ? cellsOf(object).map(textOf) : [];
      if (object && isRowOf(item, collector.scheme, id.trim(), name)) {
        const ownKeys = keysIn(object);
        const others = [...object].filter(([key]) => !ownKeys.includes(key));
        return others.map(([key, cell]) => [key, display(cell)]);
      }
      yield;
    }
    return [];
  }
  return {
    countIds: yield* collector.finish(),
    fieldsOf: (item, cancellable) => runInSlices(findFields(item), cancellable),
  };
}

/** A value as a person would read it, without quotes. */
function display(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(display).join(', ')}]`;
  if (!(value instanceof Map)) return value ?? '';
  return `{${Array.from(value, ([key, member]) => `${key}: ${display(member)}`).join(', ')}}`;
}
