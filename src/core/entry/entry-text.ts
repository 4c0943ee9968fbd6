import { countCharacters, fold } from '../text.js';
import type { TextField } from './toolkit.js';

/** GTK would take most of a second to lay out a far longer one, for each key. */
const LONGEST_SUFFIX = 10_000;

/** What an entry holds: the person's own text, and a suffix or a previewed row that is ours. */
export class EntryText {
  private own = '';
  private suffix = '';
  private previewed: string | null = null;
  /** Whether the suffix follows the matches, which it does until the next edit or cursor move. */
  private wantsSuffix = false;

  constructor(private readonly field: TextField) {}

  /** The text that rows are matched against. */
  get typed(): string {
    return this.own;
  }

  get shown(): string {
    return this.previewed ?? this.own + this.suffix;
  }

  /** The entry holds `text`, and all of it is the person's. */
  reset(text: string): void {
    this.own = text;
    this.suffix = '';
    this.previewed = null;
    this.wantsSuffix = false;
  }

  /** Puts a text in the entry, as that of the confirmed `row` if one is given. Returns what it holds. */
  replace(text: string, row?: number): string {
    // First, since a host's handler may ask what was typed as the entry changes.
    this.reset(text);
    const taken = row === undefined ? undefined : this.field.take?.(text, row);
    return (this.own = taken ?? this.field.setText(text));
  }

  /** Has a widget that holds a value take it from the text. */
  commit(): void {
    this.reset(this.field.commit?.() ?? this.shown);
  }

  expectSuffix(): void {
    this.wantsSuffix = true;
  }

  /** A suffix on show stays, but a late reply adds none. */
  expectNoSuffix(): void {
    if (this.suffix === '') this.wantsSuffix = false;
  }

  offerSuffix(whole: string): void {
    const suffix = whole.length > LONGEST_SUFFIX ? '' : whole;
    if (!this.wantsSuffix || this.previewed !== null || suffix === this.suffix) return;
    if (this.suffix !== '') this.field.setText(this.own);
    this.suffix = suffix === '' ? '' : (this.field.insertSuffix?.(suffix) ?? '');
  }

  /** Shows a row's text, selected after what was typed of it. */
  preview(text: string, row: number): void {
    const start = fold(text).startsWith(fold(this.own)) ? countCharacters(this.own) : 0;
    this.previewed = this.field.preview?.(text, start, row) ?? null;
  }

  endPreview(): void {
    if (this.previewed !== null) this.replace(this.own);
  }
}
