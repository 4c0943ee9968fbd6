import GObject from 'gi://GObject';

/** The handler of a signal. One that the types do not list, such as `notify::…`, takes any values. */
type Handler<Source extends GObject.Object, Name> = Name extends keyof Source['$signals']
  ? GObject.SignalCallback<Source, Source['$signals'][Name]>
  : (source: Source, ...values: never[]) => unknown;

type Connect = <Source extends GObject.Object, Name extends string>(
  source: Source,
  signal: Name,
  handler: Handler<Source, Name>,
) => void;

/** Signal handlers, and anything else to undo, that go when their owner goes. */
export class Connections {
  private readonly undos: (() => void)[] = [];

  readonly on: Connect = (source, signal, handler) =>
    this.track(source, source.connect(signal, handler));

  /** Connects a handler that runs after the signal's default handler. */
  readonly after: Connect = (source, signal, handler) =>
    this.track(source, source.connect_after(signal, handler));

  /** Calls an action for an event's signal, and lets the event go on to the other handlers. */
  observe(source: GObject.Object, signal: string, action: () => unknown): void {
    this.on(source, signal, () => {
      action();
      return false;
    });
  }

  defer(undo: () => void): void {
    this.undos.push(undo);
  }

  clear(): void {
    for (const undo of this.undos.splice(0).reverse()) undo();
  }

  private track(source: GObject.Object, handler: number): void {
    this.defer(() => GObject.signal_handler_disconnect(source, handler));
  }
}
