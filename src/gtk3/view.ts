import type Gtk from 'gi://Gtk?version=3.0';

import type { Controller } from '../binding/controller.js';
import { Feedback } from '../binding/feedback.js';
import type { Snapshot } from '../binding/snapshot.js';
import { WORD_LIST_WIDTH } from '../binding/words/words.js';
import { shownText } from '../core/entry/state.js';
import { sameRow, type Row } from '../core/query/listing.js';
import type { Connections } from '../glib/signals.js';
import { FrameHold } from './frame-hold.js';
import { InlineList } from './inline-list.js';
import { Popup } from './popup.js';
import { RowModel } from './rows.js';
import { WidgetSigns } from './signs.js';

/** Draws a snapshot: the rows, the popup or inline list that holds them, and the status. */
export class View {
  readonly rows: RowModel;
  readonly popup: Popup | null;
  readonly inline: InlineList | null;
  readonly feedback: Feedback;
  isDrawing = false;
  /** The rows for a text that the controller has not seen yet. */
  private peeked: { text: string; rows: readonly Row[] } | null = null;
  private readonly frame = new FrameHold();

  constructor(
    entry: Gtk.Entry,
    stock: Gtk.EntryCompletion,
    private readonly controller: Controller,
    connections: Connections,
  ) {
    const { setup, words } = controller;
    const { isListInline: isInline } = setup;
    const widthOf = (): number =>
      words ? WORD_LIST_WIDTH : stock.popup_set_width ? entry.get_allocated_width() : Infinity;
    this.rows = new RowModel(entry, isInline, widthOf);
    this.rows.serve(stock, (row) => this.offers(row));
    this.popup = isInline ? null : new Popup(stock, words, connections);
    this.inline = isInline ? new InlineList(entry, this.rows, controller, connections) : null;
    const signs = new WidgetSigns(entry, words ? null : entry, !setup.options.freeText);
    this.feedback = new Feedback(signs, controller);
    this.feedback.listen(connections);
    if (!this.popup) this.followEntry(entry, controller, connections);
    const window = this.popup?.window;
    if (!window) return;

    // The host can open the list too, by the stock `complete()`, and GTK can close it.
    connections.on(window, 'notify::visible', () => {
      if (this.isDrawing) return;
      if (window.visible)
        controller.defer(() => controller.apply({ kind: 'opened', reason: 'asked' }));
      else controller.note({ kind: 'closed' });
    });
  }

  draw(snapshot: Snapshot): void {
    this.peeked = null;
    if (this.popup) this.drawPopup(this.popup, snapshot);
    this.inline?.draw(snapshot);
    if (!snapshot.awaitsProvider) this.frame.release();
    // A screen reader follows the highlight in a stock completion's popup by itself.
    this.feedback.show(snapshot, this.inline ? snapshot.spoken : '');
  }

  /** A host may call the stock `complete()` from its `changed` handler, before we know the new text. */
  private offers(row: Row): boolean {
    const { controller } = this;
    const { state, binding, words } = controller;
    const isOurs = binding.watch.text === shownText(state);
    if (words || row.isSuggested || (isOurs && !state.isStale)) return true;
    const text = isOurs ? state.typed : binding.watch.text;
    if (this.peeked?.text !== text)
      this.peeked = { text, rows: controller.peek(text, true).listing.rows };
    return this.peeked.rows.some((other) => sameRow(other, row));
  }

  /**
   * An inline list is painted in the same frame as a typed key, and its rows are cut to the entry's
   * width.
   */
  private followEntry(entry: Gtk.Entry, controller: Controller, connections: Connections): void {
    let width = 0;
    const onAllocate = (): void => {
      if (entry.get_allocated_width() !== width && entry.text !== '') controller.redraw();
      width = entry.get_allocated_width();
    };
    connections.defer(() => this.frame.release());
    connections.on(entry, 'insert-text', () => this.frame.hold(entry));
    connections.on(entry, 'size-allocate', onAllocate);
  }

  private drawPopup(popup: Popup, snapshot: Snapshot): void {
    const isListOpen = snapshot.isOpen;
    this.isDrawing = true;
    if (!isListOpen) popup.close();

    const changes = [
      this.rows.show(snapshot.rows),
      popup.setOwnActions(snapshot.actions),
      popup.setFooter(snapshot.footer),
    ];
    if (isListOpen && (changes.includes(true) || !popup.isOpen)) popup.open();
    else if (isListOpen) popup.followWord();
    if (popup.isOpen) popup.highlight(snapshot.highlight);
    this.isDrawing = false;
  }
}
