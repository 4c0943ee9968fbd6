import type Gtk from 'gi://Gtk?version=3.0';

import type { EntryState } from '../core/entry/entry-state.js';
import type { Row } from '../core/query/listing.js';
import type { Status } from '../core/query/status.js';
import { _ } from '../glib/gettext.js';
import { printable } from '../glib/printable.js';
import type { Connections } from '../glib/signals.js';
import { describeCount, describeStatus } from '../glib/status-text.js';
import { Feedback } from './feedback.js';
import { Popup } from './popup.js';
import { RowModel } from './rows.js';

export interface ViewListener {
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
  readonly feedback: Feedback;
  isDrawing = false;

  constructor(
    entry: Gtk.Entry,
    stock: Gtk.EntryCompletion,
    connections: Connections,
    listener: ViewListener,
  ) {
    this.rows = new RowModel(stock, (row) => listener.offers(row));
    this.popup = new Popup(stock, connections);
    this.feedback = new Feedback(entry, connections, (status, message) =>
      listener.onStatus(status, message),
    );

    const { window } = this.popup;
    const report = (): void => {
      if (!this.isDrawing) listener[window.visible ? 'onOpened' : 'onClosed']();
    };
    connections.track(window, window.connect('notify::visible', report));
  }

  draw(state: EntryState): void {
    const { popup } = this;
    const { listing, newName } = state.list.result;
    const isListOpen = state.list.isOpen;
    this.isDrawing = true;
    if (!isListOpen) popup.close();

    const changes = [
      this.rows.show(listing.rows),
      popup.setOwnAction(newName === null ? null : _('Create “%s”', printable(newName))),
      popup.setFooter(footerOf(state)),
    ];
    if (isListOpen && (changes.includes(true) || !popup.isOpen)) popup.open();
    if (popup.isOpen) popup.highlight(state.list.highlight);
    this.isDrawing = false;

    const listed = isListOpen ? describeCount(listing.count, listing.hasUncounted) : '';
    this.feedback.show(state.status, listed, state.isRefused);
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
