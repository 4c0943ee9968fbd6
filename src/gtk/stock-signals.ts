import GObject from 'gi://GObject';
import type Gtk from 'gi://Gtk?version=3.0';

import { countCharacters, fold } from '../core/text.js';
import type { Connections } from '../glib/signals.js';
import { indexOf, type Popup } from './popup.js';
import type { RowModel } from './rows.js';

export interface StockListener {
  /** The pointer chose a row, or "Create". `index` counts rows and then actions. */
  onClick(index: number): void;
  /** The host called the stock `insert_prefix()`. */
  onInsertPrefix(): void;
}

/**
 * The stock completion's signals. What core decides is emitted here, so the host's handlers see it
 * and can override it. What GTK emits by itself is stopped, and handed to core first.
 */
export class StockSignals {
  private isOwn = false;

  constructor(
    private readonly stock: Gtk.EntryCompletion,
    private readonly rows: RowModel,
    popup: Popup,
    connections: Connections,
    listener: StockListener,
  ) {
    const divert = (action: () => void): boolean => {
      if (this.isOwn) return false;
      action();
      return true;
    };
    connections.track(
      stock,
      stock.connect('match-selected', (_stock, model, iter) =>
        divert(() => listener.onClick(indexOf(model, iter))),
      ),
      stock.connect('insert-prefix', () => divert(() => listener.onInsertPrefix())),
      stock.connect('no-matches', () => {
        if (!this.isOwn) GObject.signal_stop_emission_by_name(stock, 'no-matches');
      }),
      stock.connect('action-activated', (_stock, index) => {
        if (index !== popup.ownActionIndex) return;
        GObject.signal_stop_emission_by_name(stock, 'action-activated');
        listener.onClick(rows.length + popup.actionCount);
      }),
    );
  }

  matchSelected(index: number): void {
    this.emit('match-selected', this.rows.store, this.rows.iterAt(index));
  }

  insertPrefix(prefix: string): void {
    this.emit('insert-prefix', prefix);
  }

  noMatches(): void {
    this.emit('no-matches');
  }

  actionActivated(index: number): void {
    this.emit('action-activated', index);
  }

  cursorOnMatch(index: number, entry: Gtk.Entry, text: string, typed: string): void {
    // This stands in for GTK's default handler, which crashes unless GTK moved the highlight.
    const fallback = this.stock.connect('cursor-on-match', () => {
      entry.set_text(text);
      entry.select_region(fold(text).startsWith(fold(typed)) ? countCharacters(typed) : 0, -1);
      return true;
    });
    this.emit('cursor-on-match', this.rows.store, this.rows.iterAt(index));
    this.stock.disconnect(fallback);
  }

  private emit(signal: string, ...values: unknown[]): void {
    this.isOwn = true;
    this.stock.emit(signal, ...values);
    this.isOwn = false;
  }
}
