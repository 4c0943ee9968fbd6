import GLib from 'gi://GLib';

import { SCHEMES } from '../../core/scheme.js';
import { fromUtf8 } from '../../core/text.js';
import { runInSlices, type Steps } from '../../glib/async.js';
import { _ } from '../../glib/gettext.js';
import { withInput, type Input } from '../input/input.js';
import { LIMITS } from '../limits.js';
import { RowSink } from '../row-sink.js';
import { report, SourceError, type Fields, type SourceContext, type Store } from '../store.js';
import { JsonCursor } from './json-cursor.js';
import type { Json, JsonObject } from './json-parser.js';

export const MANIFEST = 'rps_manifest.json';
/** The attribute that holds an object's name is itself an object, which a lone space may lack. */
const NAME_ATTRIBUTE = { name: 'name', usualId: '_1EBVGSfW2m200z18rx' };

interface StoredObject {
  readonly cursor: JsonCursor;
  readonly start: number;
  readonly symbol: string;
  /** Those of its attributes that are strings, by the attribute's id. */
  readonly texts: Map<string, string>;
}

/** Reads a manifest with the spaces that it names, or one space alone. */
export async function openRefPerSys(input: Input, context: SourceContext): Promise<Store> {
  const { label, cancellable, onProgress, options } = context;
  report(
    context,
    { subject: 'format', value: 'refpersys' },
    { subject: 'id', value: 'oid' },
    { subject: 'name', value: 'symb_name, globalnames, name' },
  );
  const scheme = options.scheme ?? SCHEMES.refpersys;
  const objects = new Map<string, StoredObject>();
  const readSpace = (
    cursor: JsonCursor,
    file: string,
    prologue = objectAt(cursor),
  ): Promise<void> =>
    runInSlices(
      readObjects(cursor, prologue, file, objects, (id) => scheme.isId(id)),
      cancellable,
      onProgress,
    );

  const cursor = await cursorOf(input, label);
  const first = objectAt(cursor);
  const isSpace = first.has('spaceid');
  const files = isSpace ? [] : spaceFilesOf(first, input.path, label);
  if (isSpace) await readSpace(cursor, label, first);
  for (const file of files) {
    const space = await withInput(file, { ...context, label: file }, (each) =>
      cursorOf(each, file),
    );
    await readSpace(space, file);
  }

  const symbols = [
    ...Array.from(objects, ([id, { symbol }]) => ({ id, name: symbol })),
    ...listOf(first.get('globalnames')).map((entry) => ({
      id: textAt(entry, 'obj'),
      name: textAt(entry, 'nam'),
    })),
  ];
  const attribute =
    symbols.find(({ name }) => name === NAME_ATTRIBUTE.name)?.id ?? NAME_ATTRIBUTE.usualId;
  const labelOf = (id: string): string | undefined => objects.get(id)?.texts.get(attribute);
  const taken = new Set(symbols.map(({ name }) => name));

  const sink = new RowSink(context);
  sink.expect(scheme);
  for (const { id, name } of symbols) {
    const own = labelOf(id) ?? '';
    sink.add({ id, names: taken.has(own) ? [name] : [name, own] });
  }
  sink.finish();
  return {
    companions: input.path === null ? [] : [input.path, ...files],
    count: sink.count,
    labelOf,
    fieldsOf: ({ id }) => Promise.resolve(fieldsOf(objects.get(id ?? ''))),
  };
}

async function cursorOf(input: Input, label: string): Promise<JsonCursor> {
  return new JsonCursor(await input.wholeText(LIMITS.jsonBytes), label);
}

function spaceFilesOf(manifest: JsonObject, path: string | null, label: string): string[] {
  if (path === null)
    throw new SourceError(label, _('a RefPerSys manifest must be read from its folder'));
  return listOf(manifest.get('spaceset')).map((value) => {
    const space = typeof value === 'string' ? value : '';
    if (!SCHEMES.refpersys.isId(space))
      throw new SourceError(label, _('“%s” in spaceset is not an id', space));
    return GLib.build_filenamev([GLib.path_get_dirname(path), 'persistore', `sp${space}-rps.json`]);
  });
}

function listOf(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}

function textAt(object: Json, key: string): string {
  const value = object instanceof Map ? object.get(key) : null;
  return typeof value === 'string' ? value : '';
}

function objectAt(cursor: JsonCursor): JsonObject {
  cursor.nextValue();
  const value = cursor.parse();
  return value instanceof Map ? value : new Map<string, Json>();
}

function* readObjects(
  cursor: JsonCursor,
  prologue: JsonObject,
  label: string,
  objects: Map<string, StoredObject>,
  isId: (id: string) => boolean,
): Steps {
  let count = 0;
  for (; cursor.nextValue(); count++) {
    const start = cursor.position;
    const object = objectAt(cursor);
    const id = textAt(object, 'oid');
    if (!isId(id))
      throw new SourceError(label, _('an object has no valid “oid”'), cursor.lineAt(start));
    const attributes = listOf(object.get('attrs')).map(
      (each) => [textAt(each, 'at'), textAt(each, 'va')] as const,
    );
    const texts = new Map(attributes.filter(([, value]) => value !== '' && !isId(value)));
    objects.set(id, { cursor, start, symbol: textAt(object, 'symb_name'), texts });
    yield start / cursor.end;
  }
  const announced = Number(textAt(prologue, 'nbobjects'));
  if (count < announced)
    throw new SourceError(
      label,
      _('the space is cut short: it holds %d of its %d objects', count, announced),
    );
}

function fieldsOf(stored: StoredObject | undefined): Fields {
  if (!stored) return [];
  const { cursor, start } = stored;
  cursor.position = start;
  const object = objectAt(cursor);
  return [
    ['class', textAt(object, 'class')],
    ['mtime', textAt(object, 'mtime')],
    ['content', fromUtf8(cursor.bytes, start, cursor.position)],
  ];
}
