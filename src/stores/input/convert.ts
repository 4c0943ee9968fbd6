// Unpacks and decodes a source as it is read, so that a limit ends the work as soon as it is passed.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { promised } from '../../glib/async.js';
import { _ } from '../../glib/gettext.js';
import { SourceError, type SourceContext } from '../store.js';
import { readChunks, writeAll, type Chunks } from './streams.js';

type Converted = AsyncGenerator<Uint8Array, void>;

/** By the gzip program: Gio's own streams cannot go on to the next of several files in one. */
export async function* unpack(chunks: Chunks, { label, cancellable }: SourceContext): Converted {
  const { STDIN_PIPE, STDOUT_PIPE, STDERR_SILENCE } = Gio.SubprocessFlags;
  if (GLib.find_program_in_path('gzip') === null)
    throw new SourceError(label, _('reading it needs the gzip program, which is not installed'));
  const child = Gio.Subprocess.new(['gzip', '-dc'], STDIN_PIPE | STDOUT_PIPE | STDERR_SILENCE);
  const [input, output] = [
    child.get_stdin_pipe() as Gio.OutputStream,
    child.get_stdout_pipe() as Gio.InputStream,
  ];
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) await writeAll(input, chunk, cancellable);
  };
  // However the feeding ends, gzip says by its status whether it had all that it needs.
  void Promise.allSettled([feed()]).then(() => input.close(null));
  const handler = cancellable.connect(() => child.force_exit());
  try {
    yield* readChunks(output, cancellable, undefined, GLib.PRIORITY_DEFAULT_IDLE);
    await promised(
      (done) => child.wait_async(cancellable, done),
      (result) => child.wait_finish(result),
    );
    if (!child.get_successful())
      throw new SourceError(label, _('its gzip data is damaged or cut short'));
  } finally {
    cancellable.disconnect(handler);
    child.force_exit();
    output.close(null);
  }
}

export async function* decode(
  chunks: Chunks,
  encoding: string,
  { label, cancellable }: SourceContext,
): Converted {
  const converter = Gio.CharsetConverter.new('UTF-8', encoding);
  const encoded = Gio.MemoryInputStream.new();
  for await (const chunk of chunks) encoded.add_bytes(new GLib.Bytes(chunk));
  try {
    yield* readChunks(
      Gio.ConverterInputStream.new(encoded, converter),
      cancellable,
      undefined,
      GLib.PRIORITY_DEFAULT_IDLE,
    );
  } catch {
    cancellable.set_error_if_cancelled();
    throw new SourceError(label, _('its %s text is damaged or cut short', encoding));
  }
}
