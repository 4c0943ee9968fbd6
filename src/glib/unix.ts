import Gi from 'gi';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { fromUtf8 } from '../core/text.js';

// GLib 2.80 moved its Unix API to namespaces of its own, and GJS warns about the old names.
const HAS_UNIX_NAMESPACES = GLib.check_version(2, 80, 0) === null;

type FdStream = new (properties: { fd: number; close_fd: boolean }) => unknown;
type SetNonblocking = (fd: number, isOn: boolean) => boolean;
type SignalAdd = (priority: number, signal: number, handler: () => boolean) => number;

/** `O_CLOEXEC` */
const CLOSE_ON_EXEC = 0o2000000;

/** Only Linux can tell. A descriptor that closes on exec was not inherited: GJS has opened it. */
function isInherited(fd: number): boolean {
  const folder = '/proc/self/fdinfo';
  if (!GLib.file_test(`${folder}/${fd}`, GLib.FileTest.EXISTS))
    return !GLib.file_test(folder, GLib.FileTest.EXISTS);
  const flags = /^flags:\s*(\d+)/m.exec(fromUtf8(GLib.file_get_contents(`${folder}/${fd}`)[1]));
  return (parseInt(flags?.[1] ?? '0', 8) & CLOSE_ON_EXEC) === 0;
}

/** The standard descriptors that the program was started without. Other files take their numbers. */
export const CLOSED_FDS: readonly number[] = [0, 1, 2].filter((fd) => !isInherited(fd));

function fdStream(name: 'InputStream' | 'OutputStream', fd: number): unknown {
  const [namespace, prefix] = HAS_UNIX_NAMESPACES ? ['GioUnix', ''] : ['Gio', 'Unix'];
  const classes = Gi.require(namespace, '2.0') as Record<string, FdStream>;
  return new classes[prefix + name]({ fd, close_fd: false });
}

export function standardInput(): Gio.InputStream {
  return fdStream('InputStream', 0) as Gio.InputStream;
}

export function outputStream(fd: number): Gio.OutputStream {
  return fdStream('OutputStream', fd) as Gio.OutputStream;
}

/** One of GLib's Unix functions, under the first of these names that this version has. */
function unixFunction(...names: string[]): unknown {
  const namespace = HAS_UNIX_NAMESPACES ? 'GLibUnix' : 'GLib';
  const unix = Gi.require(namespace, '2.0') as Record<string, unknown>;
  return unix[names.find((name) => name in unix) ?? names[0]];
}

/**
 * The pipe to a child's standard input, made non-blocking. Otherwise even an asynchronous write
 * blocks the main loop when it is larger than the pipe has room for.
 */
export function inputPipeOf(child: Gio.Subprocess): Gio.OutputStream {
  const pipe = child.get_stdin_pipe() as Gio.OutputStream & { readonly fd: number };
  (unixFunction('set_fd_nonblocking', 'unix_set_fd_nonblocking') as SetNonblocking)(pipe.fd, true);
  return pipe;
}

export function onSignal(signal: number, handler: () => void): void {
  const add = unixFunction('signal_add', 'signal_add_full', 'unix_signal_add') as SignalAdd;
  add(GLib.PRIORITY_DEFAULT, signal, () => {
    handler();
    return GLib.SOURCE_REMOVE;
  });
}

/** Turns a write to a closed pipe into an error. Making a socket is GLib's one way to ask for it. */
export function ignoreSigpipe(): void {
  new Gio.Socket();
}

export function isBrokenPipe(error: unknown): boolean {
  return error instanceof GLib.Error && error.matches(Gio.IOErrorEnum, Gio.IOErrorEnum.BROKEN_PIPE);
}
