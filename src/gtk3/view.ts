import type Gtk from 'gi://Gtk?version=3.0';

import type { EntryState } from '../core/entry/entry-state.js';
import { actionLabelsOf, footerOf } from '../glib/entry/captions.js';
import type { Controller } from '../glib/entry/controller.js';
import { Feedback } from '../glib/entry/feedback.js';
import type { Setup } from '../glib/entry/setup.js';
import type { TextWatch } from '../glib/entry/text-watch.js';
import type { Connections } from '../glib/signals.js';
import { WORD_LIST_WIDTH } from '../glib/words/words.js';
import { FrameHold } from './frame-hold.js';
import { InlineList } from './inline-list.js';
import { Popup } from './popup.js';
import { RowModel } from './rows.js';
import { WidgetSigns } from './signs.js';

/** Draws an entry's state: the rows, the popup or inline list that holds them, and the status. */
export class View {
  readonly rows: RowModel;
  readonly popup: Popup | null;
  readonly inline: InlineList | null;
  readonly feedback: Feedback;
  isDrawing = false;
  private readonly setup: Setup;
  private readonly frame = new FrameHold();

  constructor(
    entry: Gtk.Entry,
    watch: TextWatch,
    stock: Gtk.EntryCompletion,
    controller: Controller,
    connections: Connections,
  ) {
    const { state, setup, words } = controller;
    const { isListInline: isInline } = (this.setup = setup);
    const widthOf = (): number =>
      words ? WORD_LIST_WIDTH : stock.popup_set_width ? entry.get_allocated_width() : Infinity;
    this.rows = new RowModel(entry, setup, widthOf);
    this.rows.serve(stock, (row) => state.offers(row, words ? state.typed : watch.text));
    this.popup = isInline ? null : new Popup(stock, words, connections);
    this.inline = isInline ? new InlineList(entry, this.rows, controller, connections) : null;
    this.feedback = new Feedback(
      new WidgetSigns(entry, words ? null : entry, !setup.options.freeText),
      setup,
    );
    this.feedback.listen(connections);
    if (!this.popup) {
      this.followEntry(entry, controller, connections);
      return;
    }

    // The host can open the list too, by the stock `complete()`, and GTK can close it.
    const { window } = this.popup;
    const onToggled = (): void => {
      if (this.isDrawing) return;
      if (window.visible) controller.defer({ kind: 'opened', reason: 'asked' });
      else controller.onClosed();
    };
    connections.track(window, window.connect('notify::visible', onToggled));
  }

  draw(state: EntryState): void {
    if (this.popup) this.drawPopup(this.popup, state);
    this.inline?.draw(state);
    // Suggestions may take their time, and a typed key is not to wait for them.
    const isSlow = state.catalog.isLoading || this.setup.options.suggestions !== undefined;
    if (!state.list.result.isPending || isSlow) this.frame.release();
    // A screen reader follows the highlight in a stock completion's popup by itself.
    this.feedback.show(state, this.inline?.spoken ?? '');
  }

  /** An inline list is painted with its entry's key, and its rows are cut to its entry's width. */
  private followEntry(entry: Gtk.Entry, controller: Controller, connections: Connections): void {
    let width = 0;
    const onAllocate = (): void => {
      if (entry.get_allocated_width() !== width && entry.text !== '') controller.defer();
      width = entry.get_allocated_width();
    };
    connections.defer(() => this.frame.release());
    connections.track(
      entry,
      entry.connect('insert-text', () => this.frame.hold(entry)),
      entry.connect('size-allocate', onAllocate),
    );
  }

  private drawPopup(popup: Popup, state: EntryState): void {
    const isListOpen = state.list.isOpen;
    this.isDrawing = true;
    if (!isListOpen) popup.close();

    const changes = [
      this.rows.show(state.list.rows),
      popup.setOwnActions(actionLabelsOf(state, this.setup)),
      popup.setFooter(footerOf(state, this.setup)),
    ];
    if (isListOpen && (changes.includes(true) || !popup.isOpen)) popup.open();
    else if (isListOpen) popup.followWord();
    if (popup.isOpen) popup.highlight(state.list.highlight);
    this.isDrawing = false;
  }
}
