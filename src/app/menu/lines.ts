import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { withRoom } from '../../core/index/growth.js';
import { ObjectBytes } from '../../core/index/object-bytes.js';
import { _ } from '../../glib/gettext.js';
import { CLOSED_FDS, standardInput } from '../../glib/unix.js';
import { appendChunk, CHUNK_BYTES, readChunks } from '../../stores/input/streams.js';
import { LIMITS, tooLarge } from '../../stores/limits.js';
import { SourceError } from '../../stores/store.js';
import { Byte } from '../../stores/text/plain.js';

/** The lines of standard input, byte for byte. */
export class Lines {
  readonly text = new ObjectBytes();
  /** Where each line starts, and the one after the last. */
  starts: Uint32Array = new Uint32Array(1);
  /** The first four bytes of each line. A pass over these is many times as fast as one over the text. */
  heads: Int32Array = new Int32Array(0);
  count = 0;
  hasEnded = false;
  /** Called after each chunk of the input, and at its end. */
  onMore = (): void => undefined;

  /** Without its line feed. */
  at(line: number): Uint8Array {
    return this.text.bytes.subarray(this.starts[line], this.starts[line + 1] - 1);
  }

  async read(): Promise<void> {
    const label = _('standard input');
    // Nobody is going to type lines into a terminal. The test for colours is GLib's only isatty().
    const hasInput = !CLOSED_FDS.includes(0) && !GLib.log_writer_supports_color(0);
    // A fast writer must not keep the window from taking keys.
    const chunks = hasInput
      ? readChunks(standardInput(), new Gio.Cancellable(), CHUNK_BYTES, GLib.PRIORITY_DEFAULT_IDLE)
      : [];
    for await (const chunk of chunks) {
      if (this.text.length + chunk.length > LIMITS.fileBytes)
        throw tooLarge(label, LIMITS.fileBytes);
      this.add(chunk);
      const unended = Number(this.starts[this.count] < this.text.length);
      if (this.count + unended > LIMITS.menuLines)
        throw new SourceError(label, _('more lines than the limit of %d', LIMITS.menuLines));
      this.onMore();
    }
    if (this.starts[this.count] < this.text.length) this.add(Uint8Array.of(Byte.lineFeed));
    this.hasEnded = true;
    this.onMore();
  }

  add(chunk: Uint8Array): void {
    const offset = this.text.length + 1;
    let { count } = this;
    appendChunk(this.text, chunk);
    const { bytes } = this.text;
    const starts = (this.starts = withRoom(this.starts, count + 1, count + 1 + chunk.length));
    const heads = (this.heads = withRoom(this.heads, count, count + chunk.length));
    for (let at = 0; at < chunk.length; at++) {
      if (chunk[at] !== Byte.lineFeed) continue;
      heads[count] = headOf(bytes, starts[count], offset + at);
      starts[++count] = offset + at;
    }
    this.count = count;
  }
}

/** Up to four bytes as one number, in which a letter is the same in either case. */
export function headOf(bytes: Uint8Array, start: number, end: number): number {
  let head = 0;
  for (let at = Math.min(end, start + 4) - 1; at >= start; at--)
    head = (head << 8) | bytes[at] | 0x20;
  return head;
}
