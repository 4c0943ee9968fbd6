import GLib from 'gi://GLib';

import { firstNameOf } from '../../core/query/id-items.js';
import { SCHEMES, type Scheme } from '../../core/scheme.js';
import { fromUtf8 } from '../../core/text.js';
import { runInSlices, type Steps } from '../../glib/slices.js';
import { _ } from '../../glib/gettext.js';
import { withInput, type Input } from '../input/input.js';
import { recordsById, type SourceRecord } from '../records/record.js';
import { RowSink } from '../rows/row-sink.js';
import type { Visitor } from '../scan/collection.js';
import type { Sieve } from '../scan/sieve.js';
import { LIMITS, report, SourceError } from '../store.js';
import type { SourceContext, Store } from '../store.js';
import { JsonCursor } from './cursor.js';
import { toStrictJson } from './parser.js';
import type { Json, JsonObject } from './value.js';

/**
 * The attribute that holds an object's name is itself an object. Its usual id serves for a space
 * that lacks it.
 */
const NAME_ATTRIBUTE = { name: 'name', usualId: '_1EBVGSfW2m200z18rx' };

interface StoredObject {
  readonly cursor: JsonCursor;
  readonly start: number;
  readonly end: number;
  readonly symbol: string;
  /** The object's attributes that are strings, by the attribute's id. */
  readonly texts: Map<string, string>;
}

/** Reads a manifest with the spaces that it names, or one space alone. */
export async function openRefPerSys(input: Input, context: SourceContext): Promise<Store> {
  const { cancellable, onProgress, options } = context;
  report(
    context,
    { subject: 'format', value: 'refpersys' },
    { subject: 'id', value: 'oid' },
    { subject: 'name', value: 'symb_name, globalnames, name' },
  );
  const scheme = options.scheme ?? SCHEMES.refpersys;
  const objects = new Map<string, StoredObject>();
  const readSpace = (cursor: JsonCursor, prologue = objectAt(cursor)): Promise<void> =>
    runInSlices(readObjects(cursor, prologue, objects, scheme), cancellable, onProgress);

  const cursor = await cursorOf(input);
  const first = objectAt(cursor);
  const isSpace = first.has('spaceid');
  const files = isSpace ? [] : spaceFilesOf(first, input.path);
  if (isSpace) await readSpace(cursor, first);
  for (const file of files)
    await withInput(file, { ...context, label: file }, (each) => cursorOf(each).then(readSpace));

  const symbols = Array.from(objects, ([id, { symbol }]) => ({ id, name: symbol }));
  for (const entry of listOf(first.get('globalnames')))
    symbols.push({ id: textAt(entry, 'obj'), name: textAt(entry, 'nam') });
  const attribute =
    symbols.find(({ name }) => name === NAME_ATTRIBUTE.name)?.id ?? NAME_ATTRIBUTE.usualId;
  const labelOf = (id: string): string | undefined => objects.get(id)?.texts.get(attribute);
  const taken = new Set(symbols.map(({ name }) => name));

  const sink = new RowSink(context);
  sink.expect(scheme);
  for (const { id, name } of symbols) {
    const own = labelOf(id) ?? '';
    const isTaken = own === name || (taken.has(own) && !context.isBrowsing);
    sink.add({ id, names: isTaken ? [name] : [name, own] });
  }
  sink.finish();
  const nameOf = (id: string): string | null => firstNameOf(sink.sets.all, id);
  // A class has the name of its symbol, and only its kind tells the two apart.
  const kindOf = (id: string): string | null => (context.isBrowsing ? nameOf(id) : null);
  return {
    companions: input.path === null ? [] : [input.path, ...files],
    count: sink.count,
    labelOf,
    records: recordsById((id) => recordOf(objects.get(id), kindOf)),
    collection: {
      table: null,
      scan: (sieve, visit, stop) => runInSlices(scan(objects, nameOf, sieve, visit), stop),
    },
  };
}

async function cursorOf(input: Input): Promise<JsonCursor> {
  return new JsonCursor(await input.wholeText(LIMITS.jsonBytes));
}

function spaceFilesOf(manifest: JsonObject, path: string | null): string[] {
  if (path === null) throw new SourceError(_('a RefPerSys manifest must be read from its folder'));
  return listOf(manifest.get('spaceset')).map((value) => {
    const space = typeof value === 'string' ? value : '';
    if (!SCHEMES.refpersys.isId(space))
      throw new SourceError(_('“%s” in spaceset is not an id', space));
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
  objects: Map<string, StoredObject>,
  scheme: Scheme,
): Steps {
  let count = 0;
  for (; cursor.nextValue(); count++) {
    const start = cursor.position;
    const object = objectAt(cursor);
    const id = textAt(object, 'oid');
    if (!scheme.isId(id))
      throw new SourceError(_('an object has no valid “oid”'), cursor.text.lineAt(start));
    const attributes = listOf(object.get('attrs')).map(
      (each) => [textAt(each, 'at'), textAt(each, 'va')] as const,
    );
    const texts = new Map(attributes.filter(([, value]) => value !== '' && !scheme.isId(value)));
    objects.set(id, {
      cursor,
      start,
      end: cursor.position,
      symbol: textAt(object, 'symb_name'),
      texts,
    });
    yield start / cursor.end;
  }
  const announced = Number(textAt(prologue, 'nbobjects'));
  if (count < announced)
    throw new SourceError(
      _('the space is cut short: it holds %d of its %d objects', count, announced),
    );
}

/** `kindOf` gives what to show of a class beside the name of an instance. */
function recordOf(
  stored: StoredObject | undefined,
  kindOf: (classId: string) => string | null,
): SourceRecord | undefined {
  if (!stored) return undefined;
  const cursor = new JsonCursor(stored.cursor.text, stored.start);
  const object = objectAt(cursor);
  const content = fromUtf8(cursor.bytes, stored.start, cursor.position);
  return {
    toJson: () => toStrictJson(content),
    fields: () => [
      ['class', textAt(object, 'class')],
      ['mtime', textAt(object, 'mtime')],
      ['content', content],
    ],
    ownFields: () => [],
    details: () => [['class', kindOf(textAt(object, 'class'))]],
  };
}

/** A scan takes each member of an object for a field, where its page shows them all as one text. */
function* scan(
  objects: ReadonlyMap<string, StoredObject>,
  nameOf: (id: string) => string | null,
  sieve: Sieve,
  visit: Visitor,
): Steps {
  for (const [id, { cursor, start, end }] of objects) {
    yield;
    const name = nameOf(id);
    // A name may come from the manifest, which the sieve does not see.
    if (name === null && !sieve.passes(cursor.bytes, start, end)) continue;
    const members = [...objectAt(new JsonCursor(cursor.text, start))];
    if (!visit({ id, name }, { fields: () => members, ownFields: () => [] })) return;
  }
}
