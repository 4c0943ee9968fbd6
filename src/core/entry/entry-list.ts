import { followHighlight, NO_HIGHLIGHT } from './highlight.js';
import { sameItem, type Item } from '../item.js';
import type { Row } from '../query/listing.js';
import { NO_RESULT, type CompletionResult } from '../query/completion-result.js';
import type { Settings } from './widget.js';

/** Why the list is wanted: by typing, by Ctrl+Space or `complete()`, or by a combo's arrow. */
export type ListReason = 'typed' | 'asked' | 'all';

/** The list below an entry: its rows, then the host's actions, then "Create". */
export class EntryList {
  reason: ListReason | null = null;
  highlight = NO_HIGHLIGHT;
  /** The highlighted row has gone, and the next confirmation may still be meant for it. */
  hasLostHighlight = false;
  result = NO_RESULT;

  constructor(private readonly settings: () => Settings) {}

  get rows(): readonly Row[] {
    return this.result.listing.rows;
  }

  get length(): number {
    const creates = this.result.newName === null ? 0 : 1;
    return this.rows.length + this.settings().actionCount + creates;
  }

  get isOpen(): boolean {
    if (this.reason === null) return false;
    const { popupCompletion, popupSingleMatch, isEditable } = this.settings();
    const { length } = this.rows;
    const hasChoices = length > (popupSingleMatch ? 0 : 1) || this.length > length;
    return isEditable && hasChoices && (this.reason !== 'typed' || popupCompletion);
  }

  get hasHighlight(): boolean {
    return this.highlight !== NO_HIGHLIGHT;
  }

  get highlightedRow(): Row | undefined {
    return this.rows[this.highlight];
  }

  /** The index of the host's action that is highlighted, if one is. */
  get highlightedAction(): number | null {
    const action = this.highlight - this.rows.length;
    return action >= 0 && action < this.settings().actionCount ? action : null;
  }

  show(result: CompletionResult): void {
    const { rows: before, highlight } = this;
    this.result = result;
    if (highlight === NO_HIGHLIGHT) return;
    this.highlight = this.isOpen
      ? followHighlight(highlight, before, this.rows, this.length)
      : NO_HIGHLIGHT;
    this.hasLostHighlight ||= !this.hasHighlight;
  }

  moveTo(highlight: number): void {
    this.highlight = highlight;
    this.hasLostHighlight = false;
  }

  moveToItem(item: Item): void {
    this.moveTo(this.rows.findIndex((row) => sameItem(row, item)));
  }

  close(): void {
    this.reason = null;
    this.highlight = NO_HIGHLIGHT;
  }
}
