import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=3.0';
import Pango from 'gi://Pango';

import { spansInText, type Row } from '../core/query/listing.js';
import { excerptOf, type Excerpt } from '../core/entry/row-excerpt.js';
import { hashLengthFor, shortenHash } from '../core/entry/short-hashes.js';
import { printable } from '../glib/printable.js';
import { escapeMarkup } from './markup.js';

/** The string columns of the stock completion's model that hosts may read. */
export const Column = {
  /** The name or id that matched, which taking the row inserts. */
  TEXT: 0,
  /** Empty if the object has no id. */
  ID: 1,
  /** Empty if the object has no name. */
  NAME: 2,
} as const;

/** @internal */
export const CELL_PADDING = [8, 4] as const;

const MARKUP = 3;
const DETAIL = 4;
const ELLIPSIZE = 5;
const COLUMNS = [Column.TEXT, Column.ID, Column.NAME, MARKUP, DETAIL, ELLIPSIZE];
/** What a list's frame, padding and scroll bar take of its width. */
const MARGINS = 48;

type Values = (string | number)[];

/** @internal */
export function packCells(
  layout: Gtk.EntryCompletion | Gtk.TreeViewColumn,
): Gtk.CellRendererText[] {
  const cells = [
    new Gtk.CellRendererText(),
    new Gtk.CellRendererText({ xalign: 1, ellipsize: Pango.EllipsizeMode.END }),
  ];
  cells.forEach((cell, at) => {
    cell.set_padding(...CELL_PADDING);
    layout.pack_start(cell, at === 0);
    layout.add_attribute(cell, 'markup', at === 0 ? MARKUP : DETAIL);
    layout.cell_area.cell_set_property(cell, 'fixed-size', false);
  });
  layout.add_attribute(cells[0], 'ellipsize', ELLIPSIZE);
  return cells;
}

/** The model of a stock completion, which holds only the rows on show, and its two cells. */
export class RowModel {
  readonly store = Gtk.ListStore.new(
    COLUMNS.map((column) => (column === ELLIPSIZE ? GObject.TYPE_INT : GObject.TYPE_STRING)),
  );
  private readonly cells: Gtk.CellRendererText[];
  private room = 0;
  private hashLength = 0;
  private readonly iters: Gtk.TreeIter[] = [];
  private rows: readonly Row[] = [];
  private values: Values[] = [];
  private hasHiddenRows = false;

  constructor(
    private readonly stock: Gtk.EntryCompletion,
    private readonly isInline: boolean,
    offers: (row: Row) => boolean,
  ) {
    stock.model = this.store;
    // As a property, the text column adds no cell of its own.
    stock.set_property('text-column', Column.TEXT);
    // GTK's key has its case folded, which ids cannot bear, so core goes by the entry's own text.
    stock.set_match_func((_stock, _key, iter) => {
      const row = this.rows.at(Number(this.store.get_string_from_iter(iter)));
      const isOffered = row !== undefined && offers(row);
      this.hasHiddenRows ||= !isOffered;
      return isOffered;
    });
    this.cells = packCells(stock);
  }

  get length(): number {
    return this.iters.length;
  }

  iterAt(index: number): Gtk.TreeIter {
    return this.iters[index];
  }

  /** A row in words, for a screen reader. */
  describe(index: number): string {
    const { id, name } = this.rows[index];
    return name === null || id === null
      ? (name ?? id ?? '')
      : `${name}, ${shortenHash(id, this.hashLength)}`;
  }

  /** Returns whether anything changed. */
  show(rows: readonly Row[]): boolean {
    const room = this.stock.popup_set_width ? this.charactersAcross() : Infinity;
    if (rows === this.rows && room === this.room && !this.hasHiddenRows) return false;
    this.room = room;
    if (this.isInline) this.hashLength = hashLengthFor(rows);
    const values = rows.map((row) =>
      this.isInline ? toInlineValues(row, room, this.hashLength) : toValues(row, room),
    );
    let hasChanged = values.length !== this.iters.length || this.hasHiddenRows;
    this.hasHiddenRows = false;
    this.rows = rows;
    for (const iter of this.iters.splice(values.length).reverse()) this.store.remove(iter);
    values.forEach((row, at) => {
      if (row.every((value, column) => value === this.values.at(at)?.[column])) return;
      hasChanged = true;
      if (at < this.iters.length) this.store.set(this.iters[at], COLUMNS, row);
      else this.iters.push(this.store.insert_with_valuesv(at, COLUMNS, row) as Gtk.TreeIter);
    });
    this.values = values;
    this.cells[1].ellipsize = Pango.EllipsizeMode[room < Infinity ? 'END' : 'NONE'];
    return hasChanged;
  }

  private charactersAcross(): number {
    const entry = this.stock.get_entry();
    const metrics = entry.get_pango_context().get_metrics(null, null);
    const width = Math.max(entry.get_allocated_width() - MARGINS, MARGINS);
    // A popup leads with ids too, which are as wide as digits.
    const each = this.isInline
      ? metrics.get_approximate_char_width()
      : metrics.get_approximate_digit_width();
    return (width * Pango.SCALE) / each;
  }
}

function toMarkup({ text, spans }: Excerpt): string {
  const part = (start: number, end?: number): string =>
    escapeMarkup(printable(text.slice(start, end)));
  let markup = '';
  let done = 0;
  for (const [start, end] of spans) {
    markup += `${part(done, start)}<b>${part(start, end)}</b>`;
    done = end;
  }
  return markup + part(done);
}

const dimmed = (markup: string): string => `<span alpha="60%">${markup}</span>`;

function ellipsizeFor({ gap }: Excerpt): Pango.EllipsizeMode {
  const { START, MIDDLE, END } = Pango.EllipsizeMode;
  return { start: START, middle: MIDDLE, end: END }[gap];
}

/** What matched comes first, and the other field after it. */
function toValues(row: Row, room: number): Values {
  const { text, id, name, field } = row;
  const other = (field === 'id' ? name : id) ?? '';
  // Where both cells are too long, they share the row equally.
  const excerpt = excerptOf(text, spansInText(row), Math.max(room / 2, room - other.length));
  const detail = dimmed(toMarkup(excerptOf(other, [], room)));
  const ellipsize = room < Infinity ? ellipsizeFor(excerpt) : Pango.EllipsizeMode.NONE;
  return [text, id ?? '', name ?? '', toMarkup(excerpt), detail, ellipsize];
}

/** The name comes first whichever matched, and gets the room that a whole hash would take. */
function toInlineValues(row: Row, room: number, hashLength: number): Values {
  const { text, id, name, field } = row;
  if (id === null || name === null) return toValues(row, room);
  const shortId = shortenHash(id, hashLength);
  const nameSpans = field === 'name' ? spansInText(row) : [];
  const excerpt = excerptOf(name, nameSpans, Math.max(room / 2, room - shortId.length));
  const detail = toMarkup(excerptOf(shortId, field === 'id' ? row.spans : [], room));
  return [text, id, name, toMarkup(excerpt), dimmed(`<tt>${detail}</tt>`), ellipsizeFor(excerpt)];
}
