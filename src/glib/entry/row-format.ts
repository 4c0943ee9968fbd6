import Pango from 'gi://Pango';

import { excerptOf, type Excerpt } from '../../core/entry/row-excerpt.js';
import { hashLengthFor, shortenHash } from '../../core/entry/short-hashes.js';
import { spansInText, type Row } from '../../core/query/listing.js';
import { escapeMarkup } from '../markup.js';
import { printable } from '../printable.js';
import type { Setup } from './setup.js';

/** A row's two parts, as Pango markup, and its icon. */
export interface RowLook {
  /** Null for a row that has none, and missing where no row has. */
  readonly icon?: string | null;
  readonly markup: string;
  readonly detail: string;
  /** Where the first part is cut if it is still too wide. */
  readonly ellipsize: Pango.EllipsizeMode;
}

/** What a list's frame, padding and scroll bar take of its width. */
const MARGINS = 48;
/** About how many characters an icon is wide, with its padding. */
const ICON_ROOM = 4;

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
    private readonly setup: Setup,
  ) {
    this.hashLength = setup.isListInline ? hashLengthFor(rows) : Infinity;
  }

  lookOf(row: Row): RowLook {
    return { ...this.textsOf(row), icon: this.setup.options.iconName?.(row) };
  }

  /** In a popup, what matched comes first. In an inline list the name does, whichever matched. */
  private textsOf(row: Row): RowLook {
    const { text, id, name, field } = row;
    const own = this.setup.options.detailText?.(row) ?? null;
    if (!this.setup.isListInline || id === null || name === null)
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
    return printable([...parts, this.setup.options.detailText?.(row)].filter(Boolean).join(', '));
  }

  private pair(
    text: string,
    spans: Row['spans'],
    detail: string,
    detailSpans: Row['spans'] = [],
  ): RowLook {
    const room = this.room - (this.setup.options.iconName ? ICON_ROOM : 0);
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
