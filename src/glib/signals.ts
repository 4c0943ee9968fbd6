import GObject from 'gi://GObject';

/** Signal handlers, and anything else to undo, that go when their owner goes. */
export class Connections {
  private readonly undos: (() => void)[] = [];

  /** Takes charge of a handler: `track(entry, entry.connect(…))`. */
  track(object: GObject.Object, ...handlers: number[]): void {
    this.defer(() => {
      for (const handler of handlers) GObject.signal_handler_disconnect(object, handler);
    });
  }

  defer(undo: () => void): void {
    this.undos.push(undo);
  }

  clear(): void {
    for (const undo of this.undos.splice(0).reverse()) undo();
  }
}
