import { followHighlight, moveHighlight, NO_HIGHLIGHT, PAGE, type Move } from './highlight.js';
import { sameItem, type Item } from '../item.js';
import { sameRow, type Row } from '../query/listing.js';
import { NO_RESULT, type CompletionResult } from '../query/completion-result.js';
import type { Settings } from './toolkit.js';

/** Why the list is wanted: by typing, by Ctrl+Space or `complete()`, or by a combo's arrow. */
export type ListReason = 'typed' | 'asked' | 'all';

/** The list as those who draw it see it. */
export type ListView = Readonly<
  Pick<
    EntryList,
    | 'result'
    | 'rows'
    | 'highlight'
    | 'highlightedRow'
    | 'hasHighlight'
    | 'isInline'
    | 'isWanted'
    | 'isOpen'
    | 'mayGrow'
  >
>;

/** The list below an entry: its rows, then the host's actions, then "Create". */
export class EntryList {
  reason: ListReason | null = null;
  highlight = NO_HIGHLIGHT;
  /** The highlighted row has gone, and the next confirmation may still be meant for it. */
  hasLostHighlight = false;
  result = NO_RESULT;
  /** How many times `maxRows` are listed. */
  pages = 1;

  constructor(private readonly settings: () => Settings) {}

  get rows(): readonly Row[] {
    return this.result.listing.rows;
  }

  get length(): number {
    const creates = this.result.newName === null ? 0 : 1;
    return this.rows.length + this.settings().actionCount + creates;
  }

  /** An inline list is part of its window, and never closes. */
  get isInline(): boolean {
    return this.settings().isListInline === true;
  }

  get isWanted(): boolean {
    return this.reason !== null || this.isInline;
  }

  get isOpen(): boolean {
    if (this.isInline) return true;
    if (this.reason === null) return false;
    const { popupCompletion, popupSingleMatch, isEditable, isOutOfSight } = this.settings();
    if (isOutOfSight) return false;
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

  /** Whether the last page is full, and another may follow. */
  get mayGrow(): boolean {
    const { isPaged = false, maxRows } = this.settings();
    return isPaged && this.isCut && this.rows.length >= this.pages * maxRows;
  }

  /** Whether a key needs the next page to be there. */
  leadsToEnd(move: Move): boolean {
    return move.endsWith('down') && this.highlight + PAGE >= this.rows.length;
  }

  /** In an inline list, a highlighted row that `exists` stays, however many better ones arrive. */
  show(result: CompletionResult, exists: (row: Row) => boolean): void {
    const { rows: before, highlight, highlightedRow: kept } = this;
    this.result = result;
    if (
      kept &&
      this.isInline &&
      this.isCut &&
      !this.rows.some((row) => sameRow(row, kept)) &&
      !kept.isSuggested &&
      exists(kept)
    )
      this.result = { ...result, listing: { ...result.listing, rows: [...this.rows, kept] } };
    if (highlight === NO_HIGHLIGHT) return;
    this.highlight = this.isOpen
      ? followHighlight(highlight, before, this.rows, this.length)
      : NO_HIGHLIGHT;
    this.hasLostHighlight ||= !this.hasHighlight;
  }

  move(move: Move): void {
    const { highlight, length } = this;
    // An inline list does not wrap past its last row, nor to it while that row is not listed yet.
    const stays = move.endsWith('down')
      ? this.isInline && highlight === length - 1
      : this.mayGrow && !this.hasHighlight;
    this.moveTo(stays ? highlight : moveHighlight(highlight, move, length));
  }

  moveTo(highlight: number): void {
    this.highlight = highlight;
    this.hasLostHighlight = false;
  }

  /** The highlighted choice has gone, or could not be kept. */
  loseHighlight(): void {
    this.hasLostHighlight = true;
    this.highlight = NO_HIGHLIGHT;
  }

  want(reason: ListReason | null): void {
    this.reason = reason;
  }

  addPage(): void {
    this.pages++;
  }

  /** Starts anew, for another text. */
  rewind(): void {
    this.pages = 1;
    this.moveTo(NO_HIGHLIGHT);
  }

  moveToItem(item: Item): void {
    this.moveTo(this.rows.findIndex((row) => sameItem(row, item)));
  }

  close(): void {
    this.reason = null;
    if (!this.isInline) this.highlight = NO_HIGHLIGHT;
  }

  private get isCut(): boolean {
    const { rows, count, hasUncounted } = this.result.listing;
    return count > rows.length || hasUncounted;
  }
}
