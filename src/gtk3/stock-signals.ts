import GObject from 'gi://GObject';
import type Gtk from 'gi://Gtk?version=3.0';

import type { Controller } from '../binding/controller.js';
import { countCharacters } from '../core/text.js';
import type { Connections } from '../glib/signals.js';
import { indexOf } from './popup.js';
import type { RowModel } from './rows.js';
import { selectTail } from './selection.js';
import type { View } from './view.js';

/**
 * The stock completion's signals. What core decides is emitted here, so the host's handlers see it
 * and can override it. What GTK emits by itself is stopped, and handed to core first.
 */
export class StockSignals {
  private isOwn = false;
  private readonly rows: RowModel;

  constructor(
    private readonly stock: Gtk.EntryCompletion,
    view: View,
    private readonly controller: Controller,
    connections: Connections,
  ) {
    const { rows, popup } = view;
    this.rows = rows;
    const divert = (action: () => void): boolean => {
      if (this.isOwn) return false;
      action();
      return true;
    };
    connections.on(stock, 'match-selected', (_stock, model, iter) =>
      divert(() => controller.onClick(indexOf(model, iter))),
    );
    connections.on(stock, 'insert-prefix', () =>
      divert(() => controller.apply({ kind: 'suffix-asked' })),
    );
    connections.on(stock, 'no-matches', () => {
      // The host's `complete()` found none of the rows in the model to match.
      const open = (): void => controller.apply({ kind: 'opened', reason: 'asked' });
      if (divert(() => view.isDrawing || controller.defer(open)))
        GObject.signal_stop_emission_by_name(stock, 'no-matches');
    });
    connections.on(stock, 'action-activated', (_stock, index) => {
      const own = popup?.ownActionAt(index) ?? -1;
      if (!popup || own < 0) return;
      GObject.signal_stop_emission_by_name(stock, 'action-activated');
      controller.onClick(rows.length + popup.actionCount + own);
    });
  }

  /** `fill` puts the row in the entry. */
  matchSelected(index: number, fill: () => void): void {
    // GTK's default handler would go on using an entry that a host's `changed` handler has
    // destroyed.
    this.emitWithDefault('match-selected', [this.rows.store, this.rows.iterAt(index)], fill);
  }

  insertPrefix(entry: Gtk.Entry, suffix: string): void {
    const typed = entry.text;
    // GTK's default handler takes the primary selection.
    this.emitWithDefault('insert-prefix', [typed + suffix], () => {
      entry.insert_text(suffix, -1, countCharacters(typed));
      this.selectTail(entry, countCharacters(typed));
    });
  }

  noMatches(): void {
    this.emit('no-matches');
  }

  actionActivated(index: number): void {
    this.emit('action-activated', index);
  }

  cursorOnMatch(index: number, entry: Gtk.Entry, text: string, start: number): void {
    // GTK's default handler crashes unless GTK moved the highlight.
    this.emitWithDefault('cursor-on-match', [this.rows.store, this.rows.iterAt(index)], () => {
      entry.set_text(text);
      this.selectTail(entry, start);
    });
  }

  /** A host's handler may have destroyed the entry as its text changed. */
  private selectTail(entry: Gtk.Entry, start: number): void {
    if (this.controller.isAttached) selectTail(entry, start);
  }

  /** `action` runs in place of GTK's default handler, unless one of the host's returns true. */
  private emitWithDefault(signal: string, values: unknown[], action: () => void): void {
    const handler = this.stock.connect(signal, () => {
      action();
      return true;
    });
    this.emit(signal, ...values);
    this.stock.disconnect(handler);
  }

  private emit(signal: string, ...values: unknown[]): void {
    const { isOwn } = this;
    this.isOwn = true;
    this.stock.emit(signal, ...values);
    this.isOwn = isOwn;
  }
}
