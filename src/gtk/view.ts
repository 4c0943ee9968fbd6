import type Gtk from 'gi://Gtk?version=3.0';

import type { EntryState } from '../core/entry/entry-state.js';
import type { Row } from '../core/query/listing.js';
import type { Status } from '../core/query/status.js';
import { _ } from '../glib/gettext.js';
import { printable } from '../glib/printable.js';
import type { Connections } from '../glib/signals.js';
import { describeCount, describeCreation, describeStatus } from '../glib/status-text.js';
import { Feedback } from './feedback.js';
import { InlineList, type InlineListener } from './inline-list.js';
import { Popup } from './popup.js';
import { RowModel } from './rows.js';

export interface ViewListener extends InlineListener {
  offers(row: Row): boolean;
  /** The host has opened the list, by the stock `complete()`. */
  onOpened(): void;
  /** GTK has closed the list. */
  onClosed(): void;
  onStatus(status: Status, message: string): void;
}

/** Draws an entry's state: the rows, the list that holds them, and the status. */
export class View {
  readonly rows: RowModel;
  readonly popup: Popup;
  /** Shows the rows in place of the popup, which then stays closed. */
  readonly inline: InlineList | null;
  readonly feedback: Feedback;
  isDrawing = false;

  constructor(
    entry: Gtk.Entry,
    stock: Gtk.EntryCompletion,
    connections: Connections,
    isInline: boolean,
    listener: ViewListener,
  ) {
    this.rows = new RowModel(stock, isInline, (row) => listener.offers(row));
    this.popup = new Popup(stock, connections);
    this.inline = isInline ? new InlineList(entry, this.rows, connections, listener) : null;
    this.feedback = new Feedback(entry, connections, (status, message) =>
      listener.onStatus(status, message),
    );

    const { window } = this.popup;
    const report = (): void => {
      if (!this.isDrawing) listener[window.visible ? 'onOpened' : 'onClosed']();
    };
    connections.track(window, window.connect('notify::visible', report));
  }

  get isOpen(): boolean {
    return this.inline !== null || this.popup.isOpen;
  }

  draw(state: EntryState): void {
    const { isOpen, result } = state.list;
    if (this.inline) {
      this.rows.show(result.listing.rows);
      this.inline.draw(state);
    } else {
      this.drawPopup(state);
    }
    const counted = describeCount(result.listing.count, result.listing.hasUncounted);
    const listed = this.inline?.count.label ?? (isOpen ? counted : '');
    this.feedback.show(state.status, listed, state.isRefused);
    // An inline list tells of a load itself.
    this.feedback.showPulse(
      state.status.kind === 'loading' && !(this.inline && state.catalog.isLoading),
    );
  }

  private drawPopup(state: EntryState): void {
    const { popup } = this;
    const { listing, newName } = state.list.result;
    const isListOpen = state.list.isOpen;
    this.isDrawing = true;
    if (!isListOpen) popup.close();

    const changes = [
      this.rows.show(listing.rows),
      popup.setOwnAction(newName === null ? null : describeCreation(newName)),
      popup.setFooter(footerOf(state)),
    ];
    if (isListOpen && (changes.includes(true) || !popup.isOpen)) popup.open();
    if (popup.isOpen) popup.highlight(state.list.highlight);
    this.isDrawing = false;
  }
}

/** The open list hides what is below the entry, so it carries the news itself. */
function footerOf({ list, status, isRefused }: EntryState): string {
  const { rows, count, hasUncounted } = list.result.listing;
  if (isRefused || status.kind === 'failed') return printable(describeStatus(status));
  if (count === rows.length && !hasUncounted) return '';
  return _(
    'Showing %d of %s. Type more to narrow them.',
    rows.length,
    describeCount(count, hasUncounted),
  );
}
