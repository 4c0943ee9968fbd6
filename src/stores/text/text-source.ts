import type Gio from 'gi://Gio';

import { ObjectBytes } from '../../core/index/object-bytes.js';
import type { Item } from '../../core/item.js';
import { toUtf8 } from '../../core/text.js';
import { runInSlices, type Steps } from '../../glib/async.js';
import { appendChunk, type Chunks } from '../input/streams.js';
import { LIMITS } from '../limits.js';
import type { SourceRow, RowSink, RowTarget } from '../row-sink.js';
import type { Fields, SourceContext, Store } from '../store.js';

/** The text that has come in so far. */
export interface TextSource {
  readonly text: ObjectBytes;
  isComplete: boolean;
}

/** What a reader yields when it has gone as far as the text lets it. */
export const NEEDS_MORE = Symbol('needs more');

/** Follows a layout through a text, and guesses nothing. It may yield how far it has come. */
export type Reader = (source: TextSource, target: RowTarget) => Steps;

/** Room is reserved for rows this short. That is mostly too much, but unused room costs no memory. */
const SHORT_ROW_BYTES = 12;

function* untilMore(steps: Steps): Steps {
  for (let step = steps.next(); !step.done && step.value !== NEEDS_MORE; step = steps.next())
    yield step.value;
}

/**
 * Reads rows into a sink as their text comes in. They stay in that text, and so write over it.
 * `chunks` may be kept for long, so a large text comes by an iterator, which lets go of it.
 */
export async function readRows(
  chunks: Chunks,
  reader: Reader,
  sink: RowSink,
  { cancellable, onProgress, onRows, wantsFields, texts }: SourceContext,
): Promise<Store> {
  const { text, ids, names } = sink.objects;
  const source = { text, isComplete: false };
  const original = wantsFields ? new ObjectBytes() : null;
  if (original) texts.push(original);
  const steps = reader(source, sink);
  const onSlice = (fraction: number): void => {
    onProgress?.(fraction);
    onRows?.();
  };
  for await (const chunk of chunks) {
    original?.append(chunk.slice());
    appendChunk(text, chunk);
    const rows = Math.ceil(chunk.length / SHORT_ROW_BYTES);
    ids.reserve(rows);
    names.rows.reserve(Math.min(rows, LIMITS.names));
    await runInSlices(untilMore(steps), cancellable, onSlice);
    onRows?.();
  }
  source.isComplete = true;
  await runInSlices(steps, cancellable, onSlice);

  const fieldsOf = (item: Item, during: Gio.Cancellable): Promise<Fields> =>
    runInSlices(findFields(item, reader, original ?? new ObjectBytes()), during);
  return { count: sink.count, fieldsOf: original ? fieldsOf : undefined };
}

/** Only the bytes are kept, so the other columns of a row are read again when asked for. */
function* findFields({ id, name }: Item, reader: Reader, text: ObjectBytes): Steps<Fields> {
  const wanted = toUtf8(id ?? name ?? '');
  const mayBeWanted = (start: number, end: number): boolean =>
    end - start === wanted.length &&
    wanted.every((byte, at) => ((byte ^ text.bytes[start + at]) & ~0x20) === 0);
  const found: SourceRow[] = [];
  let ignoresCase = false;
  const target: RowTarget = {
    expect: (scheme) => (ignoresCase = scheme?.caseSensitive !== true),
    addPlain: (idStart, idEnd, nameStart, nameEnd) =>
      !(id === null ? mayBeWanted(nameStart, nameEnd) : mayBeWanted(idStart, idEnd)),
    add: (row) => {
      if (typeof row === 'string') return;
      const hasId = row.id === (id ?? '') || (ignoresCase && row.id.toLowerCase() === id);
      if (hasId && (id !== null || row.names.includes(name ?? ''))) found.push(row);
    },
  };
  const steps = reader({ text, isComplete: true }, target);
  while (found.length === 0 && !steps.next().done) yield;
  return found.at(0)?.fields?.() ?? [];
}
