import Gtk from 'gi://Gtk?version=3.0';

import { Connections } from '../glib/signals.js';

type Switch = 'popup_completion' | 'inline_completion';

/**
 * Sets a stock completion on an entry, without the two things it would do by itself: the 100 ms
 * timer that delays the list and then clears its highlight, and the idle that inserts a suffix
 * from the rows on show alone. Each is started by a handler that first checks a property, so that
 * property is off while that one handler runs. At any other time it holds the host's setting.
 */
export class HookUp {
  private readonly connections = new Connections();
  private readonly previous: Gtk.EntryCompletion | null;
  private knowsDevice = false;

  constructor(
    private readonly entry: Gtk.Entry,
    private readonly stock: Gtk.EntryCompletion,
  ) {
    this.previous = entry.get_completion();
    this.connect();
  }

  /**
   * GTK shows the list only once it knows which pointer to grab, and learns that only in the
   * handler that starts the timer. So, during a real event, that handler is run once on a spare
   * entry; leaving the spare entry removes the timer.
   */
  learnDevice(): void {
    if (this.knowsDevice || !Gtk.get_current_event_device()) return;
    this.knowsDevice = true;
    this.disconnect();
    const wasOn = this.stock.popup_completion;
    this.stock.popup_completion = true;
    const spare = new Gtk.Entry({ text: '.' });
    spare.set_completion(this.stock);
    spare.emit('changed');
    spare.set_completion(null);
    spare.destroy();
    this.stock.popup_completion = wasOn;
    this.connect();
  }

  disconnect(): void {
    this.connections.clear();
    if (this.entry.get_completion() === this.stock) this.entry.set_completion(null);
  }

  /** Gives the entry back the completion that it had. */
  restore(): void {
    if (this.previous) this.entry.set_completion(this.previous);
  }

  private connect(): void {
    const { entry, connections } = this;
    const [stopTimer, restoreTimer] = this.bracket('popup_completion');
    const [stopIdle, restoreIdle] = this.bracket('inline_completion');
    connections.track(entry, entry.connect('changed', stopTimer));
    connections.track(entry, entry.connect('insert-text', stopIdle));
    entry.set_completion(this.stock);
    connections.track(entry, entry.connect('changed', restoreTimer));
    connections.track(entry, entry.connect('insert-text', restoreIdle));
  }

  private bracket(property: Switch): [() => void, () => void] {
    let setting = false;
    const turnOff = (): void => {
      setting = this.stock[property];
      this.stock[property] = false;
    };
    return [turnOff, () => (this.stock[property] = setting)];
  }
}
