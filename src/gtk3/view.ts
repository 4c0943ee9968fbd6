import type Gtk from 'gi://Gtk?version=3.0';

import type { EntryState } from '../core/entry/entry-state.js';
import { footerOf } from '../glib/entry/captions.js';
import type { Controller } from '../glib/entry/controller.js';
import { Feedback } from '../glib/entry/feedback.js';
import type { EntryOptions } from '../glib/entry/options.js';
import type { TextWatch } from '../glib/entry/text-watch.js';
import type { Connections } from '../glib/signals.js';
import { describeCreation } from '../glib/status-text.js';
import { InlineList } from './inline-list.js';
import { Popup } from './popup.js';
import { RowModel } from './rows.js';
import { EntrySigns } from './signs.js';

/** Draws an entry's state: the rows, the popup or inline list that holds them, and the status. */
export class View {
  readonly rows: RowModel;
  readonly popup: Popup | null;
  readonly inline: InlineList | null;
  readonly feedback: Feedback;
  isDrawing = false;

  constructor(
    entry: Gtk.Entry,
    watch: TextWatch,
    stock: Gtk.EntryCompletion,
    controller: Controller,
    connections: Connections,
    isInline: boolean,
    onStatus: EntryOptions['onStatus'],
  ) {
    const { state } = controller;
    this.rows = new RowModel(stock, isInline, (row) => state.offers(row, watch.text));
    this.popup = isInline ? null : new Popup(stock, connections);
    this.inline = isInline ? new InlineList(entry, this.rows, controller, connections) : null;
    this.feedback = new Feedback(new EntrySigns(entry), onStatus);
    this.feedback.listen(connections);
    if (!this.popup) return;

    // The host can open the list too, by the stock `complete()`, and GTK can close it.
    const { window } = this.popup;
    const onToggled = (): void => {
      if (this.isDrawing) return;
      if (window.visible) controller.defer(() => state.open());
      else controller.onClosed();
    };
    connections.track(window, window.connect('notify::visible', onToggled));
  }

  draw(state: EntryState): void {
    if (this.popup) this.drawPopup(this.popup, state);
    this.inline?.draw(state);
    // A screen reader follows the highlight in a stock completion's popup by itself.
    this.feedback.show(state, this.inline?.spoken ?? '');
  }

  private drawPopup(popup: Popup, state: EntryState): void {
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
