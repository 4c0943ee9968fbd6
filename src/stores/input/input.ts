import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { ObjectBytes } from '../../core/index/object-bytes.js';
import { promised, runInSlices } from '../../glib/async.js';
import { _ } from '../../glib/gettext.js';
import { CLOSED_FDS, standardInput } from '../../glib/unix.js';
import { LIMITS, tooLarge } from '../limits.js';
import { report, SourceError, type SourceContext } from '../store.js';
import { decode, unpack } from './convert.js';
import { isDatabase, startsWith, toCleanUtf8, utf16Of } from './encoding.js';
import { fileAt, queryInfo } from './paths.js';
import { readPipeHead } from './pipe-head.js';
import { CHUNK_BYTES, concatenate, readChunks, takeChunks } from './streams.js';

/** A source opened for reading: unpacked, in UTF-8, and with its first bytes at hand. */
export class Input {
  head: Uint8Array = new Uint8Array(0);
  /** Whether nothing follows the head. */
  isHeadWhole = false;
  /** Whether the bytes are those of the file, with no conversion. */
  isAsStored = true;
  /** What follows the head of a pipe, or of a source that is converted. */
  private rest: AsyncIterable<Uint8Array> | null = null;

  constructor(
    private readonly stream: Gio.InputStream,
    private readonly context: SourceContext,
    /** Null for standard input, a pipe or a device, which can be read only once. */
    readonly path: string | null,
  ) {}

  async readHead(): Promise<void> {
    const { stream, context } = this;
    const { cancellable, options } = context;
    if (this.path === null) {
      // A fast writer must not keep a window from painting.
      const chunks = readChunks(stream, cancellable, CHUNK_BYTES, GLib.PRIORITY_DEFAULT_IDLE);
      await this.readFrom(chunks);
    } else {
      // At once, so that the long read which follows is under way while GTK starts.
      this.head = stream.read_bytes(CHUNK_BYTES, cancellable).toArray();
      this.isHeadWhole = this.head.length === queryInfo(this.path).get_size();
    }

    const isPacked = startsWith(this.head, 0x1f, 0x8b, 8);
    if (isPacked) await this.readFrom(unpack(this.chunks(), context));
    if (isDatabase(this.head)) return;
    const encoding = options.encoding ?? (this.head.length > 0 ? utf16Of(this.head) : null);
    if (encoding !== null) await this.readFrom(decode(this.chunks(), encoding, context));
    const why = isPacked ? _('packed with gzip') : undefined;
    report(context, { subject: 'encoding', value: encoding ?? 'UTF-8', why });
  }

  /** From the start. A file comes in one piece, which its rows can then stay in. */
  async *chunks(limit: number = LIMITS.fileBytes): AsyncGenerator<Uint8Array, void> {
    // A conversion that reads from this replaces these.
    const { stream, head, path, isHeadWhole, rest: following } = this;
    const { cancellable, label } = this.context;
    const isFile =
      path !== null && this.isAsStored && !isHeadWhole && stream instanceof Gio.FileInputStream;
    const size = isFile ? queryInfo(path).get_size() : head.length;
    if (size > limit) throw tooLarge(label, limit);
    if (isFile) stream.seek(0, GLib.SeekType.SET, null);
    else yield head;
    if (isHeadWhole) return;

    let total = isFile ? 0 : size;
    const rest = following ?? readChunks(stream, cancellable, Math.max(size, CHUNK_BYTES));
    for await (const chunk of rest) {
      total += chunk.length;
      if (total > limit) throw tooLarge(label, limit);
      yield chunk;
    }
  }

  text(limit?: number): AsyncGenerator<Uint8Array, void> {
    return toCleanUtf8(this.chunks(limit), this.context);
  }

  async wholeText(limit?: number): Promise<ObjectBytes> {
    const text = new ObjectBytes();
    this.context.texts.push(text);
    const chunks = await takeChunks(this.text(limit));
    text.append(await runInSlices(concatenate(chunks), this.context.cancellable));
    return text;
  }

  private async readFrom(chunks: AsyncGenerator<Uint8Array, void>): Promise<void> {
    // A file is never slow to come, and its layout must not depend on timing.
    const isEager = this.path === null && this.context.onRows !== undefined;
    const { head, rest } = await readPipeHead(chunks, isEager);
    Object.assign(this, { head, rest, isHeadWhole: rest === null, isAsStored: false });
  }
}

/** Opens a source for the time of `read`, and words the system's errors with the source's label. */
export async function withInput<Result>(
  source: string,
  context: SourceContext,
  read: (input: Input) => Promise<Result>,
): Promise<Result> {
  const { cancellable, label } = context;
  if (source === '-' && CLOSED_FDS.includes(0)) throw new SourceError(label, _('it is closed'));
  let stream: Gio.InputStream | undefined;
  try {
    const file = fileAt(source);
    const isRegular = source !== '-' && queryInfo(source).get_file_type() === Gio.FileType.REGULAR;
    if (source === '-') stream = standardInput();
    else if (isRegular) stream = file.read(cancellable);
    // Opening a pipe waits for its writer.
    stream ??= await promised(
      (done) => file.read_async(GLib.PRIORITY_DEFAULT, cancellable, done),
      (result) => file.read_finish(result),
    );
    const input = new Input(stream, context, isRegular ? source : null);
    await input.readHead();
    return await read(input);
  } catch (error) {
    if (!(error instanceof GLib.Error) || error.matches(Gio.IOErrorEnum, Gio.IOErrorEnum.CANCELLED))
      throw error;
    // GLib's message names the file already, and ends with the cause.
    throw new SourceError(label, error.message.replace(/^.*: /s, ''));
  } finally {
    if (stream && !stream.has_pending()) stream.close(null);
  }
}
