import type Gio from 'gi://Gio';

import { ObjectBytes } from '../../core/index/object-bytes.js';
import type { Item } from '../../core/item.js';
import { SCHEMES, storedId } from '../../core/scheme.js';
import { fromUtf8 } from '../../core/text.js';
import { runInSlices, type Steps } from '../../glib/async.js';
import { appendChunk, type Chunks } from '../input/streams.js';
import type { RowRest, RowSink, RowTarget, SourceRow } from '../row-sink.js';
import { LIMITS, type SourceContext, type Store } from '../store.js';

/** The text that has come in so far. */
export interface TextSource {
  readonly text: ObjectBytes;
  isComplete: boolean;
}

/** A reader yields this when it needs more of the text to go on. */
export const NEEDS_MORE = Symbol('needs more');

/** Reads the rows of a text by a given layout. It may yield its progress, from 0 to 1. */
export type Reader = (source: TextSource, target: RowTarget) => Steps;

type Found = (RowRest | undefined)[];

/** Room is reserved for rows this short. That is mostly too much, but unused room costs no memory. */
const SHORT_ROW_BYTES = 12;

function* untilMore(steps: Steps): Steps {
  for (let step = steps.next(); !step.done && step.value !== NEEDS_MORE; step = steps.next())
    yield step.value;
}

/**
 * Reads rows into a sink as their text comes in. The rows are written over that text. `chunks` may
 * be kept for long, so a large text has to come by an iterator, which lets go of it.
 */
export async function readRows(
  chunks: Chunks,
  reader: Reader,
  sink: RowSink,
  { cancellable, onProgress, onRows, wantsFields, texts }: SourceContext,
): Promise<Store> {
  const { ids, names } = sink.objects;
  const text = sink.source;
  const source = { text, isComplete: false };
  // Rows are written over a table's text, so its other columns are read from a copy.
  const copy = wantsFields && text === sink.objects.text ? new ObjectBytes() : null;
  texts.push(copy ?? text);
  const steps = reader(source, sink);
  const onSlice = (fraction: number): void => {
    onProgress?.(fraction);
    onRows?.();
  };
  for await (const chunk of chunks) {
    copy?.append(chunk.slice());
    appendChunk(text, chunk);
    const rows = Math.ceil(chunk.length / SHORT_ROW_BYTES);
    ids.reserve(rows);
    names.rows.reserve(Math.min(rows, LIMITS.names));
    await runInSlices(untilMore(steps), cancellable, onSlice);
    onRows?.();
  }
  source.isComplete = true;
  await runInSlices(steps, cancellable, onSlice);
  if (!wantsFields) return { count: sink.count };

  const find = (items: readonly Item[], during: Gio.Cancellable): Promise<Found> =>
    runInSlices(findRows(items, reader, copy ?? text), during);
  return {
    count: sink.count,
    fieldsOf: async (item, during) => (await find([item], during))[0]?.fields ?? [],
    detailsOf: async (items, during) => (await find(items, during)).map((rest) => rest?.details),
  };
}

/** Finds the first row of each item, in one more pass over the text. */
function* findRows(items: readonly Item[], reader: Reader, text: ObjectBytes): Steps<Found> {
  const keys = items.map(({ id, name }) => id ?? name ?? '');
  const wanted = new Set(keys.map((key) => key.toLowerCase()));
  const missing = new Set(keys);
  const found = new Map<string, SourceRow>();
  let scheme = SCHEMES.text;
  const isWanted = (start: number, end: number): boolean =>
    wanted.has(fromUtf8(text.bytes, start, end).toLowerCase());
  const target: RowTarget = {
    expect: (given) => (scheme = given ?? SCHEMES.hex),
    addPlain: (idStart, idEnd, nameStart, nameEnd) =>
      !(idEnd > idStart ? isWanted(idStart, idEnd) : isWanted(nameStart, nameEnd)),
    add: (row) => {
      if (typeof row === 'string') return;
      for (const key of row.id === '' ? row.names : [storedId(scheme, row.id)])
        if (missing.delete(key)) found.set(key, row);
    },
  };
  const steps = reader({ text, isComplete: true }, target);
  while (missing.size > 0 && !steps.next().done) yield;
  return keys.map((key) => found.get(key)?.rest?.());
}
