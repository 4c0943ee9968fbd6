import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { promised, runInSlices, type Steps } from '../glib/async.js';
import { standardInput } from '../glib/unix.js';
import { LIMITS, MIB, tooLarge } from './limits.js';
import type { SourceContext } from './store.js';

const HEAD_BYTES = 64 * 1024;
export const CONTENT_STAMP = [
  'standard::size',
  'unix::inode',
  'time::modified',
  'time::modified-usec',
];
/** Also tells an edit that kept the size and put the old time back. */
const STAMP = [...CONTENT_STAMP, 'time::changed', 'time::changed-usec'];

export function queryInfo(path: string): Gio.FileInfo {
  const attributes = ['standard::type', ...STAMP].join(',');
  return Gio.File.new_for_path(path).query_info(attributes, Gio.FileQueryInfoFlags.NONE, null);
}

/** Changes whenever the file does. Empty if there is no such file. */
export function stampOf(path: string, attributes = STAMP): string {
  if (!GLib.file_test(path, GLib.FileTest.EXISTS)) return '';
  const info = queryInfo(path);
  return attributes.map((attribute) => info.get_attribute_as_string(attribute)).join('-');
}

/** The absolute path of the file that `path` is, or links to. */
export function followLinks(path: string): string {
  let target = GLib.path_is_absolute(path) ? path : `${GLib.get_current_dir()}/${path}`;
  for (let hops = 0; hops < 40 && GLib.file_test(target, GLib.FileTest.IS_SYMLINK); hops++) {
    const link = GLib.file_read_link(target);
    target = GLib.path_is_absolute(link) ? link : `${GLib.path_get_dirname(target)}/${link}`;
  }
  return target;
}

/** Reads chunks until the stream ends, more than `most` bytes are in, or `isLast` says so. */
export async function readChunks(
  stream: Gio.InputStream,
  most: number,
  cancellable: Gio.Cancellable,
  {
    chunkBytes = 64 * 1024,
    isLast,
  }: { chunkBytes?: number; isLast?: (chunk: Uint8Array) => boolean } = {},
): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  for (let total = 0; total <= most;) {
    const chunk = await promised(
      (done) => stream.read_bytes_async(chunkBytes, GLib.PRIORITY_DEFAULT, cancellable, done),
      (result) => stream.read_bytes_finish(result),
    );
    if (chunk.get_size() === 0) break;
    const bytes = chunk.toArray();
    chunks.push(bytes);
    total += bytes.length;
    if (isLast?.(bytes)) break;
  }
  return chunks;
}

export function totalLength(chunks: readonly Uint8Array[]): number {
  return chunks.reduce((total, chunk) => total + chunk.length, 0);
}

export function* concatenate(chunks: readonly Uint8Array[]): Steps<Uint8Array> {
  if (chunks.length === 1) return chunks[0];
  const whole = new Uint8Array(totalLength(chunks));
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
    const slice = new GLib.Bytes(bytes.subarray(at, at + MIB / 16));
    at += await promised(
      (done) => stream.write_bytes_async(slice, GLib.PRIORITY_DEFAULT, cancellable, done),
      (result) => stream.write_bytes_finish(result),
    );
    onProgress?.(at / bytes.length);
  }
  stream.close(null);
}

/** A source opened for reading, with its first bytes, from which its format is told. */
export class Input {
  private constructor(
    private readonly stream: Gio.InputStream,
    private readonly load: SourceContext,
    readonly head: Uint8Array,
    /** Null for standard input, a pipe or a device, which can be read only once. */
    readonly path: string | null,
  ) {}

  static async open(source: string, load: SourceContext): Promise<Input> {
    const { cancellable } = load;
    const file = Gio.File.new_for_path(source);
    const isRegular = source !== '-' && queryInfo(source).get_file_type() === Gio.FileType.REGULAR;
    if (isRegular) {
      // At once, so that the long read which follows is under way while GTK starts.
      const stream = file.read(cancellable);
      return new Input(stream, load, stream.read_bytes(HEAD_BYTES, cancellable).toArray(), source);
    }
    const stream =
      source === '-'
        ? standardInput()
        : await promised(
            (done) => file.read_async(GLib.PRIORITY_DEFAULT, cancellable, done),
            (result) => file.read_finish(result),
          );
    const chunks = await readChunks(stream, HEAD_BYTES - 1, cancellable);
    const head = await runInSlices(concatenate(chunks), cancellable);
    return new Input(stream, load, head, null);
  }

  /** `isLast` can give up on a pipe whose content is going to be refused anyway. */
  async readAll(
    limit: number = LIMITS.fileBytes,
    isLast?: (chunk: Uint8Array) => boolean,
  ): Promise<Uint8Array> {
    const { stream, head, path } = this;
    const { cancellable, label } = this.load;
    if (path === null && head.length < HEAD_BYTES) return head;

    let chunks: Uint8Array[];
    if (path !== null && stream instanceof Gio.FileInputStream) {
      const size = queryInfo(path).get_size();
      if (size > limit) throw tooLarge(label, limit);
      // In one piece, which the id index then keeps without a copy.
      stream.seek(0, GLib.SeekType.SET, null);
      chunks = await readChunks(stream, limit, cancellable, {
        chunkBytes: Math.max(size, HEAD_BYTES),
      });
    } else {
      chunks = [head, ...(await readChunks(stream, limit, cancellable, { isLast }))];
    }
    if (totalLength(chunks) > limit) throw tooLarge(label, limit);
    return runInSlices(concatenate(chunks), cancellable);
  }

  close(): void {
    if (!this.stream.has_pending()) this.stream.close(null);
  }
}
