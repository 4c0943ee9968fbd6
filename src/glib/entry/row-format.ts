import Pango from 'gi://Pango';

import { excerptOf, type Excerpt } from '../../core/entry/row-excerpt.js';
import { hashLengthFor, shortenHash } from '../../core/entry/short-hashes.js';
import { spansInText, type Row } from '../../core/query/listing.js';
import { escapeMarkup } from '../markup.js';
import { printable } from '../printable.js';

/** The two parts of a row, as Pango markup. */
export interface RowLook {
  readonly markup: string;
  readonly detail: string;
  /** Where the first part is cut if it is still too wide. */
  readonly ellipsize: Pango.EllipsizeMode;
}

/** What a list's frame, padding and scroll bar take of its width. */
const MARGINS = 48;

/** About how many characters fit into a list of this width, in pixels. */
export function roomIn(width: number, context: Pango.Context, isInline: boolean): number {
  const metrics = context.get_metrics(null, null);
  // A popup leads with ids too, which are as wide as digits.
  const each = isInline
    ? metrics.get_approximate_char_width()
    : metrics.get_approximate_digit_width();
  return (Math.max(width - MARGINS, MARGINS) * Pango.SCALE) / each;
}

/** How the rows of one list look and sound, with `room` characters for each. */
export class RowFormat {
  private readonly hashLength: number;

  constructor(
    rows: readonly Row[],
    private readonly room: number,
    private readonly isInline: boolean,
    /** A host's own text for the second part. */
    private readonly detailOf?: (row: Row) => string | null,
  ) {
    this.hashLength = isInline ? hashLengthFor(rows) : Infinity;
  }

  /** In a popup, what matched comes first. In an inline list the name does, whichever matched. */
  lookOf(row: Row): RowLook {
    const { text, id, name, field } = row;
    const own = this.detailOf?.(row) ?? null;
    if (!this.isInline || id === null || name === null)
      return this.pair(text, spansInText(row), own ?? (field === 'id' ? name : id) ?? '');
    const nameSpans = field === 'name' ? spansInText(row) : [];
    if (own !== null) return this.pair(name, nameSpans, own);
    const shortId = shortenHash(id, this.hashLength);
    const look = this.pair(name, nameSpans, shortId, field === 'id' ? row.spans : []);
    return { ...look, detail: `<tt>${look.detail}</tt>` };
  }

  /** A row in words, for a screen reader. */
  describe(row: Row): string {
    const id = row.id === null ? null : shortenHash(row.id, this.hashLength);
    const parts = row.name === null ? [row.id] : [row.name, id];
    return printable([...parts, this.detailOf?.(row)].filter(Boolean).join(', '));
  }

  private pair(
    text: string,
    spans: Row['spans'],
    detail: string,
    detailSpans: Row['spans'] = [],
  ): RowLook {
    const { room } = this;
    const { NONE, START, MIDDLE, END } = Pango.EllipsizeMode;
    // Where both parts are too long, they share the row equally.
    const excerpt = excerptOf(text, spans, Math.max(room / 2, room - detail.length));
    return {
      markup: toMarkup(excerpt),
      detail: `<span alpha="60%">${toMarkup(excerptOf(detail, detailSpans, room))}</span>`,
      ellipsize: room < Infinity ? { start: START, middle: MIDDLE, end: END }[excerpt.gap] : NONE,
    };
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
