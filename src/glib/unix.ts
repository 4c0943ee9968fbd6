import Gi from 'gi';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

// GLib 2.80 moved its Unix API to namespaces of its own, and GJS warns about the old names.
const HAS_UNIX_NAMESPACES = GLib.check_version(2, 80, 0) === null;

type FdStream = new (properties: { fd: number; close_fd: boolean }) => unknown;
type SignalAdd = (priority: number, signal: number, handler: () => boolean) => number;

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

export function onSignal(signal: number, handler: () => void): void {
  const unix = Gi.require(HAS_UNIX_NAMESPACES ? 'GLibUnix' : 'GLib', '2.0') as Partial<
    Record<string, SignalAdd>
  >;
  const add = unix.signal_add ?? unix.signal_add_full ?? unix.unix_signal_add;
  add?.(GLib.PRIORITY_DEFAULT, signal, () => {
    handler();
    return GLib.SOURCE_REMOVE;
  });
}

/** Turns a write to a closed pipe into an error. Making a socket is GLib's one way to ask for it. */
export function ignoreSigpipe(): void {
  new Gio.Socket();
}
