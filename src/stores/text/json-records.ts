import type { Scheme } from '../../core/scheme.js';
import { isBareId } from '../layout/values.js';
import type { SourceRow } from '../row-sink.js';
import type { Fields } from '../store.js';
import { isObject, type Json } from './json-parser.js';
import { MAP_KEY, membersOf, valueAt, type Path } from './json-path.js';

export interface RecordLayout {
  readonly kind: 'record' | 'array' | 'map';
  readonly id: Path | null;
  /** The parts of the name, to be joined by a space. */
  readonly names: readonly Path[];
  readonly scheme: Scheme | null;
  /** What a record is that is a mere string. */
  readonly strings: 'id' | 'name' | 'either';
  readonly mayMerge?: boolean;
  /** For each key that holds records in the sample, whether they are more of the same objects. */
  readonly within?: ReadonlyMap<string, boolean>;
}

/** The row of a record, and those of the records within it. `key` is the one that a map holds it under. */
export function readRecords(
  record: Json,
  key: string,
  layout: RecordLayout,
): (SourceRow | 'malformed')[] {
  const { id, names, within } = layout;
  const hasFields = (inner: Json): boolean =>
    id !== null && [id, ...names].every((path) => valueAt(inner, path) !== undefined);
  const inner = (isObject(record) ? [...record] : []).flatMap(([field, value]) => {
    const isKin = within?.get(field);
    if (isKin === false || (!isKin && !Array.isArray(value))) return [];
    return membersOf(value).filter(
      ([, member]) => isObject(member) && (isKin ?? hasFields(member)),
    );
  });
  return [
    readRecord(record, key, layout),
    ...inner.flatMap(([innerKey, member]) => readRecords(member, innerKey, layout)),
  ];
}

function readRecord(record: Json, key: string, layout: RecordLayout): SourceRow | 'malformed' {
  const withoutSpaces = (name: string): string => name.replace(/^ +|(?<! ) +$/g, '');
  if (typeof record === 'string' && layout.kind !== 'map') {
    const isId =
      layout.strings === 'either' ? isBareId(record, layout.scheme) : layout.strings === 'id';
    return isId ? { id: record.trim(), names: [] } : { id: '', names: [withoutSpaces(record)] };
  }
  const at = (path: Path | null): Json =>
    path === MAP_KEY ? key : ((path && valueAt(record, path)) ?? '');
  const id = at(layout.id);
  const parts = layout.names.flatMap(at);
  if (typeof id !== 'string' || !parts.every((part) => typeof part === 'string'))
    return 'malformed';
  const names = parts.map(withoutSpaces);
  return {
    id: id.trim(),
    names: layout.names.length > 1 ? [names.filter(Boolean).join(' ')] : names,
    fields: () => fieldsOf(record, [layout.id ?? [], ...layout.names]),
  };
}

function fieldsOf(record: Json, own: readonly Path[]): Fields {
  return membersOf(record)
    .filter(([key]) => !own.some((path) => path.length === 1 && path[0] === key))
    .map(([key, value]) => [key, display(value)]);
}

/** A value as a person would read it, without quotes. */
function display(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(display).join(', ')}]`;
  if (!(value instanceof Map)) return value ?? '';
  return `{${Array.from(value, ([key, member]) => `${key}: ${display(member)}`).join(', ')}}`;
}
