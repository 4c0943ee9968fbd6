import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { runInSlices } from '../glib/async.js';
import { CR, Decoder, LF, normalize } from './encoding.js';
import { Input } from './input.js';
import { LIMITS } from './limits.js';
import { SourceError, type SourceContext } from './store.js';

/** Opens a source for the time of `read`, and words the system's errors with the source's label. */
export async function withInput<Result>(
  source: string,
  load: SourceContext,
  read: (input: Input) => Promise<Result>,
): Promise<Result> {
  let input: Input | undefined;
  try {
    input = await Input.open(source, load);
    return await read(input);
  } catch (error) {
    if (!(error instanceof GLib.Error) || error.matches(Gio.IOErrorEnum, Gio.IOErrorEnum.CANCELLED))
      throw error;
    // GLib's message names the file already, and ends with the cause.
    throw new SourceError(load.label, error.message.replace(/^.*: /s, ''));
  } finally {
    input?.close();
  }
}

export async function readNormalized(
  input: Input,
  load: SourceContext,
  limit?: number,
  isLast?: (chunk: Uint8Array) => boolean,
): Promise<Uint8Array> {
  return runInSlices(
    normalize(await input.readAll(limit, isLast), load.label),
    load.cancellable,
    load.onProgress,
  );
}

/** Reads a list or a table, but no further than into a line that is well past the limit. */
export function readLines(input: Input, load: SourceContext): Promise<Uint8Array> {
  let unbroken = 0;
  return readNormalized(input, load, LIMITS.fileBytes, (chunk) => {
    unbroken = chunk.includes(LF) || chunk.includes(CR) ? 0 : unbroken + chunk.length;
    return unbroken > 4 * LIMITS.lineBytes;
  });
}

export async function decodeJson(input: Input, load: SourceContext): Promise<string> {
  const bytes = await readNormalized(input, load, LIMITS.jsonBytes);
  return runInSlices(new Decoder(load).decodeAll(bytes), load.cancellable);
}

export function readJsonText(path: string, outer: SourceContext): Promise<string> {
  const load = { ...outer, label: path };
  return withInput(path, load, (input) => decodeJson(input, load));
}
