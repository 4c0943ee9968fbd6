import GLib from 'gi://GLib';

import { SCHEMES } from '../core/scheme.js';
import { runInSlices, type Steps } from '../glib/async.js';
import { _ } from '../glib/gettext.js';
import { Collector } from './collector.js';
import { JsonTokens, textOf, type Json, type JsonObject } from './json-tokens.js';
import { readJsonText } from './read-text.js';
import { SourceError, type Fields, type SourceContext, type Store } from './store.js';

export const MANIFEST = 'rps_manifest.json';

export function looksLikeRefPerSys(preview: string): boolean {
  return (
    /"format"\s*:\s*"RefPerSysFormat/.test(preview) ||
    /^\/\/.*GENERATED.*rps_manifest/m.test(preview)
  );
}

interface Place {
  readonly tokens: JsonTokens;
  readonly offset: number;
}

/** Reads a manifest with the spaces that it names, or one space alone. */
export async function readRefPerSys(
  text: string,
  path: string | null,
  load: SourceContext,
): Promise<Store> {
  const tokens = new JsonTokens(text, load.label);
  const first = objectAt(tokens);
  const collector = new Collector(load, load.options.scheme ?? SCHEMES.refpersys);
  collector.lineOf = () => undefined;
  const places = new Map<string, Place>();
  const companions: string[] = [];
  const run = <Result>(steps: Steps<Result>): Promise<Result> =>
    runInSlices(steps, load.cancellable, load.onProgress);

  if (first.has('spaceid')) {
    await run(readSpace(text, load.label, collector, places));
  } else {
    if (path === null)
      throw new SourceError(load.label, _('a RefPerSys manifest must be read from its folder'));
    for (const space of listOf(first.get('spaceset')).map(textOf)) {
      if (!SCHEMES.refpersys.isId(space))
        throw new SourceError(load.label, _('“%s” in spaceset is not an id', space));
      const file = GLib.build_filenamev([
        GLib.path_get_dirname(path),
        'persistore',
        `sp_${space.slice(1)}-rps.json`,
      ]);
      companions.push(file);
      await run(readSpace(await readJsonText(file, load), file, collector, places));
    }
    for (const entry of listOf(first.get('globalnames'))) {
      if (entry instanceof Map)
        collector.add(textOf(entry.get('obj')), textOf(entry.get('nam')), 0);
      else collector.reject(0);
    }
  }
  return {
    companions: path === null ? [] : [path, ...companions],
    countIds: await run(collector.finish()),
    fieldsOf: ({ id }) => Promise.resolve(fieldsAt(places.get(id ?? ''))),
  };
}

function listOf(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}

function objectAt(tokens: JsonTokens): JsonObject {
  try {
    const value = tokens.value();
    return value instanceof Map ? value : new Map<string, Json>();
  } catch (error) {
    throw tokens.locate(error);
  }
}

function* readSpace(
  text: string,
  label: string,
  collector: Collector,
  places: Map<string, Place>,
): Steps {
  const tokens = new JsonTokens(text, label);
  const announced = Number(textOf(objectAt(tokens).get('nbobjects')));
  let count = 0;
  for (; !tokens.isAtEnd; count++) {
    const { offset } = tokens;
    const object = objectAt(tokens);
    const id = textOf(object.get('oid'));
    if (!collector.scheme.isId(id))
      throw new SourceError(label, _('an object has no valid “oid”'), tokens.lineOf(offset));
    collector.add(id, textOf(object.get('symb_name')), offset);
    places.set(id, { tokens, offset });
    yield offset / text.length;
  }
  if (count < announced)
    throw new SourceError(
      label,
      _('the space is cut short: it holds %d of its %d objects', count, announced),
    );
}

function fieldsAt(place: Place | undefined): Fields {
  if (!place) return [];
  const { tokens, offset } = place;
  tokens.seek(offset);
  const object = objectAt(tokens);
  return [
    ['class', textOf(object.get('class'))],
    ['mtime', textOf(object.get('mtime'))],
    ['content', tokens.text.slice(offset, tokens.end)],
  ];
}
