import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { runInSlices, type Steps } from '../../glib/async.js';
import { LIMITS, MIB, tooLarge } from '../limits.js';
import { SourceError, type SourceContext } from '../store.js';
import type { Chunks } from './streams.js';

/** The size limit is checked after each such piece, which gzip can blow up a thousandfold. */
const STEP_BYTES = 16 * 1024;
const ROOM_BYTES = MIB;

/** Collects what comes out of a converter. */
class Conversion {
  private readonly output = Gio.MemoryOutputStream.new_resizable();
  private stream: Gio.OutputStream;

  constructor(
    private readonly converter: Gio.Converter,
    private readonly damage: Error,
  ) {
    this.stream = this.open();
  }

  *feed(chunk: Uint8Array, label: string): Steps {
    const { output } = this;
    for (let at = 0; at < chunk.length;) {
      // Left to itself, the stream doubles its size and clears all of the new half at once.
      if (output.get_size() - output.tell() < ROOM_BYTES)
        output.truncate(output.get_size() + ROOM_BYTES, null);
      const taken = this.writeSome(new GLib.Bytes(chunk.subarray(at, at + STEP_BYTES)));
      if (output.tell() > LIMITS.fileBytes) throw tooLarge(label, LIMITS.fileBytes);
      // A gzip file may be several in a row, and may be padded with zeros.
      if (taken === 0 && chunk[at] !== 0) {
        this.close();
        this.converter.reset();
        this.stream = this.open();
      }
      at += taken || Number(chunk[at] === 0);
      yield;
    }
  }

  finish(): Uint8Array {
    const { output } = this;
    this.close();
    output.truncate(output.tell(), null);
    output.close(null);
    return output.get_data_size() === 0 ? new Uint8Array(0) : output.steal_as_bytes().toArray();
  }

  /** Takes nothing once the converter has finished, which a newer GLib reports as an error. */
  private writeSome(bytes: GLib.Bytes): number {
    try {
      return this.stream.write_bytes(bytes, null);
    } catch (error) {
      const { IOErrorEnum } = Gio;
      if (error instanceof GLib.Error && error.matches(IOErrorEnum, IOErrorEnum.MESSAGE_TOO_LARGE))
        return 0;
      throw this.damage;
    }
  }

  private close(): void {
    try {
      this.stream.close(null);
    } catch {
      throw this.damage;
    }
  }

  private open(): Gio.OutputStream {
    const { output, converter } = this;
    return new Gio.ConverterOutputStream({
      base_stream: output,
      converter,
      close_base_stream: false,
    });
  }
}

/** All that comes out of a converter. `damage` is the message for input that it cannot take. */
export async function convertAll(
  chunks: Chunks,
  converter: Gio.Converter,
  damage: string,
  { label, cancellable }: SourceContext,
): Promise<Uint8Array> {
  const conversion = new Conversion(converter, new SourceError(label, damage));
  for await (const chunk of chunks) await runInSlices(conversion.feed(chunk, label), cancellable);
  return conversion.finish();
}
