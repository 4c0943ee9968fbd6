import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { runInSlices, type Steps } from '../../glib/async.js';
import { LIMITS, MIB, tooLarge } from '../limits.js';
import { SourceError, type SourceContext } from '../store.js';
import type { Chunks } from './streams.js';

/** Gzip makes at most a thousand times as much of this, before the limit is checked again. */
const STEP_BYTES = 16 * 1024;
const ROOM_BYTES = MIB;

/** Takes nothing once the converter has finished, which a newer GLib reports as an error. */
function writeSome(stream: Gio.OutputStream, bytes: GLib.Bytes): number {
  try {
    return stream.write_bytes(bytes, null);
  } catch (error) {
    const { IOErrorEnum } = Gio;
    if (error instanceof GLib.Error && error.matches(IOErrorEnum, IOErrorEnum.MESSAGE_TOO_LARGE))
      return 0;
    throw error;
  }
}

/** All that comes out of a converter. `damage` is the message for input that it cannot take. */
export async function convertAll(
  chunks: Chunks,
  converter: Gio.Converter,
  damage: string,
  { label, cancellable }: SourceContext,
): Promise<Uint8Array> {
  const output = Gio.MemoryOutputStream.new_resizable();
  const open = (): Gio.OutputStream =>
    new Gio.ConverterOutputStream({ base_stream: output, converter, close_base_stream: false });
  let stream = open();
  const attempt = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch {
      throw new SourceError(label, damage);
    }
  };

  function* feed(chunk: Uint8Array): Steps {
    for (let at = 0; at < chunk.length;) {
      // Left to itself, the stream doubles its size and clears all of the new half at once.
      if (output.get_size() - output.tell() < ROOM_BYTES)
        output.truncate(output.get_size() + ROOM_BYTES, null);
      const piece = new GLib.Bytes(chunk.subarray(at, at + STEP_BYTES));
      const taken = attempt(() => writeSome(stream, piece));
      if (output.tell() > LIMITS.fileBytes) throw tooLarge(label, LIMITS.fileBytes);
      // A gzip file may be several in a row, and may be padded with zeros.
      if (taken === 0 && chunk[at] !== 0) {
        stream.close(null);
        converter.reset();
        stream = open();
      }
      at += taken || Number(chunk[at] === 0);
      yield;
    }
  }

  for await (const chunk of chunks) await runInSlices(feed(chunk), cancellable);
  attempt(() => stream.close(null));
  output.truncate(output.tell(), null);
  output.close(null);
  return output.get_data_size() === 0 ? new Uint8Array(0) : output.steal_as_bytes().toArray();
}
