import GObject from 'gi://GObject';

import type { Surroundings } from '../../core/words/word-rule.js';
import { Connections } from '../../glib/signals.js';
import type { FieldNews, FieldTraits } from '../field.js';
import { REACH, surroundingsOf, type Rectangle, type WordField } from './word-field.js';

interface Iter {
  get_offset(): number;
  get_tags(): unknown[];
  editable(byDefault: boolean): boolean;
  can_insert(byDefault: boolean): boolean;
  forward_char(): boolean;
}

interface Buffer extends GObject.Object {
  readonly cursor_position: number;
  get_insert(): unknown;
  get_selection_bound(): unknown;
  get_iter_at_mark(mark: unknown): Iter;
  get_iter_at_offset(offset: number): Iter;
  get_slice(start: Iter, end: Iter, withHidden: boolean): string;
  delete(start: Iter, end: Iter): unknown;
  delete_selection(isInteractive: boolean, isEditable: boolean): boolean;
  insert(at: Iter, text: string, length: number): void;
  create_mark(name: null, at: Iter, isLeft: boolean): unknown;
  delete_mark(mark: unknown): void;
  place_cursor(at: Iter): void;
  apply_tag(tag: unknown, start: Iter, end: Iter): void;
  begin_user_action(): void;
  end_user_action(): void;
}

/** A `Gtk.TextView` of either toolkit. */
interface View extends GObject.Object {
  get_buffer(): Buffer;
  get_editable(): boolean;
  scroll_mark_onscreen(mark: unknown): void;
  get_cursor_locations(iter: unknown): [Rectangle | null, unknown];
  buffer_to_window_coords(window: number, x: number, y: number): [number, number];
}

/** `Gtk.TextWindowType.WIDGET` */
const WIDGET_WINDOW = 1;

/** The words of a text view. It reads only what is near the cursor, however long the text is. */
export class ViewWords implements WordField {
  constructor(readonly widget: View) {}

  get text(): string {
    const { before, after } = this.around();
    return before + after;
  }

  get cursor(): number {
    return this.buffer.cursor_position;
  }

  get bound(): number {
    const { buffer } = this;
    return buffer.get_iter_at_mark(buffer.get_selection_bound()).get_offset();
  }

  /** A tag can make part of a read-only view editable, so `isPlain` decides that for each word. */
  get traits(): FieldTraits {
    return { isEditable: true, maxLength: 0 };
  }

  around(): Surroundings {
    const { cursor } = this;
    const start = Math.max(0, cursor - REACH);
    return surroundingsOf(this.slice(start, cursor), this.slice(cursor, cursor + REACH), start > 0);
  }

  isPlain(start: number, end: number): boolean {
    const isEditable = this.widget.get_editable();
    const iter = this.at(start);
    for (let offset = start; offset < end; offset++, iter.forward_char())
      if (!iter.editable(isEditable)) return false;
    return iter.can_insert(isEditable) && this.slice(start, end, false) === this.slice(start, end);
  }

  replace(start: number, end: number, text: string, isAlive: () => boolean): void {
    const { buffer } = this;
    const tags = start < end ? this.at(start).get_tags() : [];
    // Marks keep their places if a host's `changed` handler edits the text on the way.
    const marks = [
      buffer.create_mark(null, this.at(start), true),
      buffer.create_mark(null, this.at(end), true),
      buffer.create_mark(null, this.at(end), false),
    ];
    const [oldStart, oldEnd, newEnd] = marks.map((mark) => () => buffer.get_iter_at_mark(mark));
    // One user action is one step for undo. Inserting first never leaves the word's place empty.
    buffer.begin_user_action();
    buffer.insert(oldEnd(), text, -1);
    buffer.delete(oldStart(), oldEnd());
    for (const tag of tags) buffer.apply_tag(tag, oldStart(), newEnd());
    buffer.place_cursor(newEnd());
    buffer.end_user_action();
    for (const mark of marks) buffer.delete_mark(mark);
    if (isAlive()) this.widget.scroll_mark_onscreen(buffer.get_insert());
  }

  caretAt(offset: number): Rectangle {
    const { widget } = this;
    const caret = widget.get_cursor_locations(this.at(offset))[0] as Rectangle;
    const [x, y] = widget.buffer_to_window_coords(WIDGET_WINDOW, caret.x, caret.y);
    return { x, y, width: 0, height: caret.height };
  }

  deleteSelection(): void {
    this.buffer.delete_selection(true, this.widget.get_editable());
  }

  listen(connections: Connections, news: FieldNews): void {
    const { widget } = this;
    const toBuffer = new Connections();
    const followBuffer = (): void => {
      const { buffer } = this;
      const onDelete = (_buffer: unknown, start: Iter, end: Iter): void =>
        news.deleted(end.get_offset() - start.get_offset());
      // GTK 4's buffers have the signals `undo` and `redo`, and so do GtkSourceView's.
      const { $gtype } = buffer.constructor as typeof GObject.Object;
      const history = ['undo', 'redo'].filter((name) => GObject.signal_lookup(name, $gtype) !== 0);
      toBuffer.clear();
      toBuffer.on(buffer, 'insert-text', (_buffer, _iter, text: string) => news.inserted(text));
      toBuffer.on(buffer, 'delete-range', onDelete);
      toBuffer.on(buffer, 'changed', () => news.changed());
      toBuffer.on(buffer, 'paste-done', () => news.pasted());
      toBuffer.on(buffer, 'mark-set', () => news.moved());
      for (const signal of history) toBuffer.on(buffer, signal, () => news.replaced());
    };
    const onSwapped = (): void => {
      followBuffer();
      news.replaced();
      news.changed();
    };
    followBuffer();
    connections.defer(() => toBuffer.clear());
    connections.on(widget, 'notify::buffer', onSwapped);
  }

  private get buffer(): Buffer {
    return this.widget.get_buffer();
  }

  private at(offset: number): Iter {
    return this.buffer.get_iter_at_offset(offset);
  }

  /** A slice that includes hidden text has one character for each offset. */
  private slice(start: number, end: number, withHidden = true): string {
    return this.buffer.get_slice(this.at(start), this.at(end), withHidden);
  }
}
