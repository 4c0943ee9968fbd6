import type Gtk from 'gi://Gtk?version=3.0';

import type { EntryState } from '../core/entry-state.js';
import type { Status } from '../core/status.js';
import { _ } from '../glib/gettext.js';
import { printable } from '../glib/printable.js';
import type { Connections } from '../glib/signals.js';
import { describeCount, describeStatus } from '../glib/status-text.js';
import { Feedback } from './feedback.js';
import { Popup } from './popup.js';
import { RowModel } from './rows.js';

export interface ViewListener {
  /** GTK or the host has opened or closed the list. */
  onToggled(isOpen: boolean): void;
  onStatus(status: Status, message: string): void;
}

/** Draws an entry's state: the rows, the list that holds them, and the status. */
export class View {
  readonly rows: RowModel;
  readonly popup: Popup;
  readonly feedback: Feedback;
  private isDrawing = false;

  constructor(
    entry: Gtk.Entry,
    stock: Gtk.EntryCompletion,
    connections: Connections,
    listener: ViewListener,
  ) {
    this.rows = new RowModel(stock);
    this.popup = new Popup(stock, connections);
    this.feedback = new Feedback(entry, (status, message) => listener.onStatus(status, message));
    connections.defer(() => this.feedback.stop());

    const { window } = this.popup;
    const report = (): void => {
      if (!this.isDrawing) listener.onToggled(window.visible);
    };
    connections.track(window, window.connect('notify::visible', report));
  }

  draw(state: EntryState): void {
    const { popup } = this;
    const { listing, newName } = state.outlook;
    const { isListOpen } = state;
    this.isDrawing = true;
    if (!isListOpen) popup.close();

    const changes = [
      this.rows.show(listing.rows),
      popup.setOwnAction(newName === null ? null : _('Create “%s”', printable(newName))),
      popup.setFooter(footerOf(state)),
    ];
    if (isListOpen && (changes.includes(true) || !popup.isOpen)) popup.open();
    if (popup.isOpen) popup.highlight(state.highlight);
    this.isDrawing = false;

    const listed = isListOpen ? describeCount(listing.count, listing.hasUncounted) : '';
    this.feedback.show(state.status, listed, state.isRefused);
  }
}

/** The open list hides what is below the entry, so it carries the news itself. */
function footerOf({ outlook, status, isRefused }: EntryState): string {
  const { rows, count, hasUncounted } = outlook.listing;
  if (isRefused || status.kind === 'failed') return printable(describeStatus(status));
  if (count === rows.length && !hasUncounted) return '';
  return _(
    'Showing %d of %s. Type more to narrow them.',
    rows.length,
    describeCount(count, hasUncounted),
  );
}
