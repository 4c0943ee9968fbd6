import { countCharacters, fold } from '../text.js';
import type { Toolkit } from './toolkit.js';

/** Where the selection starts in a previewed row: after what was typed of it. */
export function previewStart(text: string, typed: string): number {
  return fold(text).startsWith(fold(typed)) ? countCharacters(typed) : 0;
}

/** What an entry holds: the person's own text, and a suffix or a previewed row that is ours. */
export class EntryText {
  /** The text that rows are matched against. */
  typed = '';
  /** Whether the suffix follows the matches, which it does until the next edit or cursor move. */
  wantsSuffix = false;
  private suffix = '';
  private previewed: string | null = null;

  constructor(private readonly toolkit: Toolkit) {}

  get shown(): string {
    return this.previewed ?? this.typed + this.suffix;
  }

  /** The entry holds `text`, and all of it is the person's. */
  reset(text: string): void {
    this.typed = text;
    this.suffix = '';
    this.previewed = null;
    this.wantsSuffix = false;
  }

  offerSuffix(suffix: string): void {
    if (!this.wantsSuffix || this.previewed !== null || suffix === this.suffix) return;
    if (this.suffix !== '') this.toolkit.setText(this.typed);
    this.suffix = suffix === '' ? '' : this.toolkit.insertSuffix(suffix);
  }

  /** A suffix on show stays, but a late reply adds none. */
  expectNoSuffix(): void {
    if (this.suffix === '') this.wantsSuffix = false;
  }

  preview(index: number): void {
    this.previewed = this.toolkit.preview(index);
  }

  endPreview(): void {
    if (this.previewed !== null) this.reset(this.toolkit.setText(this.typed));
  }
}
