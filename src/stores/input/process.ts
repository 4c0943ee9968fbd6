import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { ObjectBytes } from '../../core/index/object-bytes.js';
import { fromUtf8 } from '../../core/text.js';
import { promised } from '../../glib/async.js';
import { _ } from '../../glib/gettext.js';
import { Timer } from '../../glib/timer.js';
import { inputPipeOf } from '../../glib/unix.js';
import { MIB } from '../limits.js';
import { appendChunk, readChunks, takeChunks, writeAll } from './streams.js';

export interface RunOptions {
  readonly cancellable: Gio.Cancellable;
  readonly seconds: number;
  readonly maxOutput: number;
  readonly input?: Uint8Array;
  readonly onProgress?: (fraction: number) => void;
  /** Whether the program may start pipelines, which end only if SIGPIPE is not ignored. */
  readonly needsSigpipe?: boolean;
}

/** A program that could not start, failed, ran too long or printed too much. */
export class ProcessError extends Error {
  constructor(
    cause: string,
    /** What it wrote to standard error, if it ended by itself. */
    readonly complaint = '',
  ) {
    super(cause);
  }
}

const PIPE_BYTES = 4096;
const running = new Map<Gio.Subprocess, Promise<unknown>>();

/** Ends and reaps whatever is still running, before the program exits. */
export async function endAllProcesses(): Promise<void> {
  for (const child of running.keys()) child.force_exit();
  await Promise.all(running.values());
}

/** Runs a program without a shell and returns its output. The child never outlives the call. */
export async function run(argv: string[], options: RunOptions): Promise<Uint8Array> {
  const { input, ...limits } = options;
  options.cancellable.set_error_if_cancelled();
  const child = spawn(argv, options);
  const streams = new Gio.Cancellable();
  // A child that stops reading says why through its exit status.
  const fed = Promise.allSettled([input && feed(child, input, streams, options.onProgress)]);
  const output = new ObjectBytes();
  try {
    await supervise(child, output, fed, streams, limits);
    return output.bytes.subarray(0, output.length);
  } finally {
    output.clear();
  }
}

/** Fills `output`, and throws unless the child ends well. `streams` stops all reading and writing. */
async function supervise(
  child: Gio.Subprocess,
  output: ObjectBytes,
  fed: Promise<unknown>,
  streams: Gio.Cancellable,
  { cancellable, seconds, maxOutput }: Omit<RunOptions, 'input'>,
): Promise<void> {
  const exited = promised(
    (done) => child.wait_async(null, done),
    (result) => child.wait_finish(result),
  );
  running.set(child, exited);

  let fault: string | undefined;
  const abort = (cause?: string): void => {
    fault ??= cause;
    child.force_exit();
    streams.cancel();
  };
  const timer = new Timer(() => abort(_('no answer after %d s', seconds)));
  timer.start(seconds * 1000);
  const handler = cancellable.connect(() => abort());

  const complaint = readComplaint(child.get_stderr_pipe() as Gio.InputStream, streams);
  try {
    const stdout = child.get_stdout_pipe() as Gio.InputStream;
    await collect(stdout, output, maxOutput, streams).catch((error: unknown) => {
      if (!streams.is_cancelled()) throw error;
    });
    if (output.length > maxOutput)
      abort(_('it printed more than the limit of %d MiB', maxOutput / MIB));
    await exited;
    cancellable.set_error_if_cancelled();
    if (fault !== undefined) throw new ProcessError(fault);
    if (!child.get_successful()) throw new ProcessError(describeExit(child), await complaint);
  } finally {
    timer.stop();
    cancellable.disconnect(handler);
    abort();
    await Promise.all([exited, complaint, fed]);
    running.delete(child);
    // The garbage collector would close these far too late.
    for (const pipe of [child.get_stdin_pipe(), child.get_stdout_pipe(), child.get_stderr_pipe()])
      pipe?.close(null);
  }
}

async function collect(
  stream: Gio.InputStream,
  output: ObjectBytes,
  most: number,
  cancellable: Gio.Cancellable,
): Promise<void> {
  for await (const chunk of readChunks(stream, cancellable)) {
    appendChunk(output, chunk);
    if (output.length > most) return;
  }
}

async function feed(
  child: Gio.Subprocess,
  input: Uint8Array,
  cancellable: Gio.Cancellable,
  onProgress?: (fraction: number) => void,
): Promise<void> {
  const pipe = inputPipeOf(child);
  // A short input fits the pipe's buffer, so it is written at once and the child can start on it.
  if (input.length <= PIPE_BYTES) pipe.write_all(input, null);
  else await writeAll(pipe, input, cancellable, onProgress);
  pipe.close(null);
}

function spawn(argv: string[], { input, needsSigpipe }: RunOptions): Gio.Subprocess {
  const { STDIN_PIPE, STDOUT_PIPE, STDERR_PIPE, INHERIT_FDS } = Gio.SubprocessFlags;
  // With INHERIT_FDS, GLib uses posix_spawn and does not copy our page tables on each key.
  const launcher = Gio.SubprocessLauncher.new(
    STDOUT_PIPE | STDERR_PIPE | INHERIT_FDS | (input ? STDIN_PIPE : 0),
  );
  // Such a child inherits our ignored SIGPIPE. Setting a folder makes GLib fork and reset it.
  if (needsSigpipe) launcher.set_cwd('.');
  try {
    return launcher.spawnv(argv);
  } catch (error) {
    if (!(error instanceof GLib.Error)) throw error;
    const cause = /\(([^()]*)\)$/.exec(error.message)?.[1] ?? error.message;
    throw new ProcessError(_('cannot run %s: %s', argv[0], cause));
  }
}

/** Keeps the start of standard error, and drains the rest so that the child is never blocked. */
async function readComplaint(
  stream: Gio.InputStream,
  cancellable: Gio.Cancellable,
): Promise<string> {
  let complaint = '';
  const chunks = readChunks(stream, cancellable);
  for (;;) {
    const some = await takeChunks(chunks, 0).catch(() => []);
    if (some.length === 0) return complaint.trim();
    if (complaint.length < 4096) complaint += fromUtf8(some[0]);
  }
}

function describeExit(child: Gio.Subprocess): string {
  return child.get_if_exited()
    ? _('it exited with status %d', child.get_exit_status())
    : _('it was ended by signal %d', child.get_term_sig());
}
