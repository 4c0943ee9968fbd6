import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=3.0';
import Pango from 'gi://Pango';

import type { Row } from '../core/listing.js';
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
/** More than fits any list. Laying out all of a very long name would hold up each key. */
const SHOWN_LENGTH = 300;

const MARKUP = 3;
const DETAIL = 4;
const COLUMNS = [Column.TEXT, Column.ID, Column.NAME, MARKUP, DETAIL];

/** The model of a stock completion, which holds only the rows on show, and its two cells. */
export class RowModel {
  readonly store = Gtk.ListStore.new(COLUMNS.map(() => GObject.TYPE_STRING));
  private readonly cells = [new Gtk.CellRendererText(), new Gtk.CellRendererText({ xalign: 1 })];
  private readonly iters: Gtk.TreeIter[] = [];
  private values: string[][] = [];

  constructor(private readonly stock: Gtk.EntryCompletion) {
    stock.model = this.store;
    // As a property, the text column adds no cell of its own.
    stock.set_property('text-column', Column.TEXT);
    stock.set_match_func(isMatch);
    this.cells.forEach((cell, at) => {
      cell.set_padding(...CELL_PADDING);
      stock.pack_start(cell, at === 0);
      stock.add_attribute(cell, 'markup', at === 0 ? MARKUP : DETAIL);
      stock.cell_area.cell_set_property(cell, 'fixed-size', false);
    });
  }

  get length(): number {
    return this.iters.length;
  }

  iterAt(index: number): Gtk.TreeIter {
    return this.iters[index];
  }

  /** Returns whether anything changed. */
  show(rows: readonly Row[]): boolean {
    const values = rows.map(toValues);
    let hasChanged = values.length !== this.iters.length;
    for (const iter of this.iters.splice(values.length).reverse()) this.store.remove(iter);
    values.forEach((row, at) => {
      if (row.every((value, column) => value === this.values.at(at)?.[column])) return;
      hasChanged = true;
      if (at < this.iters.length) this.store.set(this.iters[at], COLUMNS, row);
      else this.iters.push(this.store.insert_with_valuesv(at, COLUMNS, row) as Gtk.TreeIter);
    });
    this.values = values;

    const { END, NONE } = Pango.EllipsizeMode;
    for (const cell of this.cells) cell.ellipsize = this.stock.popup_set_width ? END : NONE;
    return hasChanged;
  }
}

/** GTK's key has its case folded, which ids cannot bear, so core matches and the model has only matches. */
function isMatch(): boolean {
  return true;
}

function toMarkup(whole: string, spans: Row['spans']): string {
  const text = whole.length > SHOWN_LENGTH ? `${whole.slice(0, SHOWN_LENGTH)}…` : whole;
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

function toValues({ text, id, name, field, spans }: Row): string[] {
  const detail = `<span alpha="60%">${toMarkup((field === 'id' ? name : id) ?? '', [])}</span>`;
  return [text, id ?? '', name ?? '', toMarkup(text, spans), detail];
}
