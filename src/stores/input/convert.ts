// Unpacks and decodes a source as it is read, so that a limit ends the work as soon as it is passed.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { promised } from '../../glib/async.js';
import { _ } from '../../glib/gettext.js';
import { inputPipeOf, isBrokenPipe } from '../../glib/unix.js';
import { located, SourceError, type SourceContext } from '../store.js';
import { readChunks, writeAll, type Chunks } from './streams.js';

type Converted = AsyncGenerator<Uint8Array, void>;

/** gzip's status when the data is whole, and other bytes follow it. */
const GZIP_WARNING = 2;

/** Uses the gzip program, because Gio's own stream stops after the first of several members. */
export async function* unpack(chunks: Chunks, context: SourceContext): Converted {
  const { label, onWarning } = context;
  const status = yield* pipeThrough(['gzip', '-dc'], chunks, context);
  if (status === GZIP_WARNING) onWarning(located(label, _('ignored what follows its gzip data')));
  else if (status !== 0) throw new SourceError(label, _('its gzip data is damaged or cut short'));
}

/** GJS can run a converter only on a stream that it reads from, so `cat` makes one of the chunks. */
export async function* decode(chunks: Chunks, encoding: string, context: SourceContext): Converted {
  const converter = Gio.CharsetConverter.new('UTF-8', encoding);
  try {
    yield* pipeThrough(['cat'], chunks, context, (pipe) =>
      Gio.ConverterInputStream.new(pipe, converter),
    );
  } catch (error) {
    context.cancellable.set_error_if_cancelled();
    if (error instanceof SourceError) throw error;
    throw new SourceError(context.label, _('its %s text is damaged or cut short', encoding));
  }
}

/** Yields what a program prints as it is fed the chunks, and returns its exit status. */
async function* pipeThrough(
  argv: string[],
  chunks: Chunks,
  { label, cancellable }: SourceContext,
  wrapOutput = (pipe: Gio.InputStream): Gio.InputStream => pipe,
): AsyncGenerator<Uint8Array, number> {
  const { STDIN_PIPE, STDOUT_PIPE, STDERR_SILENCE } = Gio.SubprocessFlags;
  if (GLib.find_program_in_path(argv[0]) === null)
    throw new SourceError(
      label,
      _('reading it needs the %s program, which is not installed', argv[0]),
    );
  const child = Gio.Subprocess.new(argv, STDIN_PIPE | STDOUT_PIPE | STDERR_SILENCE);
  const input = inputPipeOf(child);
  const output = wrapOutput(child.get_stdout_pipe() as Gio.InputStream);
  let feedError = null as Error | null;
  const feed = async (): Promise<void> => {
    try {
      for await (const chunk of chunks) await writeAll(input, chunk, cancellable);
    } catch (error) {
      // A program that stops reading says by its status whether it had all that it needs.
      if (!isBrokenPipe(error)) feedError = error as Error;
    }
    input.close(null);
  };
  void feed();
  const handler = cancellable.connect(() => child.force_exit());
  try {
    yield* readChunks(output, cancellable, undefined, GLib.PRIORITY_DEFAULT_IDLE);
    await promised(
      (done) => child.wait_async(cancellable, done),
      (result) => child.wait_finish(result),
    );
  } catch (error) {
    feedError ??= error as Error;
  } finally {
    cancellable.disconnect(handler);
    child.force_exit();
    output.close(null);
  }
  // A failed feed is the cause of whatever went wrong after it.
  if (feedError) throw feedError;
  return child.get_if_exited() ? child.get_exit_status() : -1;
}
