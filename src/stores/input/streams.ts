// A function that is given a whole source, or returns one, makes no closure. The JIT's caches keep
// closures, and with them the arguments and the result of the call that made them.
import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { allocate } from '../../core/index/growth.js';
import type { ObjectBytes } from '../../core/index/object-bytes.js';
import { promised, type Steps } from '../../glib/async.js';
import { collectGarbage, finishSweep } from '../../glib/sweep.js';
import { MIB } from '../limits.js';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export const CHUNK_BYTES = 64 * 1024;
/** Room for a long pipe, made early because moving a long text would hold up keys. */
const PIPE_BYTES = 256 * MIB;
/** A pipe's chunks are garbage once copied, but GJS does not know how large they are. */
const UNCOLLECTED_BYTES = 4 * MIB;

export async function* readChunks(
  stream: Gio.InputStream,
  cancellable: Gio.Cancellable,
  firstBytes = CHUNK_BYTES,
  priority = GLib.PRIORITY_DEFAULT,
): AsyncGenerator<Uint8Array, void> {
  for (let size = firstBytes; ; size = CHUNK_BYTES) {
    finishSweep();
    const chunk = await promised(
      (done) => stream.read_bytes_async(size, priority, cancellable, done),
      // GJS 1.74 never frees bytes on which it has called a C method, such as `get_size()`.
      (result) => stream.read_bytes_finish(result).toArray(),
    );
    if (chunk.length === 0) return;
    yield chunk;
  }
}

/** All the chunks, of which the `first` has been asked for already. */
export async function* resumed(
  first: IteratorResult<Uint8Array, void> | Promise<IteratorResult<Uint8Array, void>>,
  rest: AsyncGenerator<Uint8Array, void>,
): AsyncGenerator<Uint8Array, void> {
  const { done, value } = await first;
  if (done) return;
  yield value;
  yield* rest;
}

/** Adds a chunk to a text that comes in, and keeps those before it from piling up as garbage. */
export function appendChunk(text: ObjectBytes, chunk: Uint8Array): void {
  if (text.length > MIB) text.reserve(PIPE_BYTES);
  const start = text.append(chunk);
  if (start > 0 && (start % UNCOLLECTED_BYTES) + chunk.length >= UNCOLLECTED_BYTES)
    collectGarbage();
}

/** Takes chunks until they end or more than `most` bytes are in, and leaves the rest to be read. */
export async function takeChunks(
  chunks: AsyncIterator<Uint8Array, void>,
  most = Infinity,
): Promise<Uint8Array[]> {
  const taken: Uint8Array[] = [];
  for (let total = 0; total <= most;) {
    const { done, value } = await chunks.next();
    if (done) break;
    taken.push(value);
    total += value.length;
  }
  return taken;
}

export function totalLength(chunks: readonly Uint8Array[]): number {
  return chunks.reduce((total, chunk) => total + chunk.length, 0);
}

export function* concatenate(chunks: readonly Uint8Array[]): Steps<Uint8Array> {
  if (chunks.length === 1) return chunks[0];
  const whole = allocate(Uint8Array, totalLength(chunks));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
    yield;
  }
  return whole;
}

function write(
  stream: Gio.OutputStream,
  bytes: GLib.Bytes,
  cancellable: Gio.Cancellable,
): Promise<number> {
  return promised(
    (done) => stream.write_bytes_async(bytes, GLib.PRIORITY_DEFAULT, cancellable, done),
    (result) => stream.write_bytes_finish(result),
  );
}

export async function writeAll(
  stream: Gio.OutputStream,
  bytes: Uint8Array,
  cancellable: Gio.Cancellable,
  onProgress?: (fraction: number) => void,
): Promise<void> {
  for (let at = 0; at < bytes.length;) {
    at += await write(stream, new GLib.Bytes(bytes.subarray(at, at + CHUNK_BYTES)), cancellable);
    onProgress?.(at / bytes.length);
  }
}
