import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { allocate } from '../../core/index/growth.js';
import { promised, type Steps } from '../../glib/async.js';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export const CHUNK_BYTES = 64 * 1024;

export async function* readChunks(
  stream: Gio.InputStream,
  cancellable: Gio.Cancellable,
  firstBytes = CHUNK_BYTES,
  priority = GLib.PRIORITY_DEFAULT,
): AsyncGenerator<Uint8Array, void> {
  for (let size = firstBytes; ; size = CHUNK_BYTES) {
    const chunk = await promised(
      (done) => stream.read_bytes_async(size, priority, cancellable, done),
      // GJS 1.74 never frees bytes on which it has called a C method, such as `get_size()`.
      (result) => stream.read_bytes_finish(result).toArray(),
    );
    if (chunk.length === 0) return;
    yield chunk;
  }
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

export async function writeAll(
  stream: Gio.OutputStream,
  bytes: Uint8Array,
  cancellable: Gio.Cancellable,
  onProgress?: (fraction: number) => void,
): Promise<void> {
  for (let at = 0; at < bytes.length;) {
    const slice = new GLib.Bytes(bytes.subarray(at, at + CHUNK_BYTES));
    at += await promised(
      (done) => stream.write_bytes_async(slice, GLib.PRIORITY_DEFAULT, cancellable, done),
      (result) => stream.write_bytes_finish(result),
    );
    onProgress?.(at / bytes.length);
  }
}
