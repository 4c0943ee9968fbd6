import Gtk from 'gi://Gtk?version=3.0';

import { blockHandlers } from './handlers.js';

/**
 * The signals on which a stock completion acts by itself. It starts a 100 ms timer that delays the
 * list and clears its highlight, takes a suffix from the listed rows alone, and picks on keys.
 */
const STOCK_SIGNALS = ['changed', 'insert-text', 'key-press-event'];

/** Sets a stock completion on an entry, with the handlers that would bypass core blocked. */
export class StockMount {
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
    const { stock } = this;
    if (this.knowsDevice || !Gtk.get_current_event_device()) return;
    this.knowsDevice = true;
    this.disconnect();
    const wasOn = stock.popup_completion;
    stock.freeze_notify();
    stock.popup_completion = true;
    const spare = new Gtk.Entry({ text: '.' });
    spare.set_completion(stock);
    spare.emit('changed');
    spare.set_completion(null);
    spare.destroy();
    stock.popup_completion = wasOn;
    stock.thaw_notify();
    this.connect();
  }

  disconnect(): void {
    if (this.entry.get_completion() === this.stock) this.entry.set_completion(null);
  }

  /** Gives the entry back the completion that it had. */
  restore(): void {
    if (this.previous) this.entry.set_completion(this.previous);
  }

  private connect(): void {
    const { entry } = this;
    entry.freeze_notify();
    entry.set_completion(null);
    // With the host's handlers blocked for a moment, those that are left to find are the stock ones.
    const unblock = blockHandlers(entry, STOCK_SIGNALS);
    entry.set_completion(this.stock);
    blockHandlers(entry, STOCK_SIGNALS);
    unblock();
    entry.thaw_notify();
  }
}
