import type { LiveCatalog } from '../query/catalog.js';
import { recheck, type Choice } from './choice.js';
import { EntryList, type ListReason } from './entry-list.js';
import { EntrySearch } from './entry-search.js';
import { EntryText } from './entry-text.js';
import { NO_HIGHLIGHT } from './highlight.js';
import { sameItem, type Picked } from '../item.js';
import { KeyQueue, type Replay } from './key-queue.js';
import { sameRow, type Row } from '../query/listing.js';
import type { NameTable } from '../index/name-table.js';
import type { CompletionResult, Rules } from '../query/completion-result.js';
import type { Resolution } from '../query/resolve.js';
import { countObjects } from '../query/source-order.js';
import type { Status } from '../query/status.js';
import { countCharacters } from '../text.js';
import { endWaits, waitsForRows } from './waiting.js';
import type { Edit, Key, Listener, Toolkit } from './toolkit.js';

/** The state of one entry: its text, its list, and the object that it stands for. */
export class EntryState {
  readonly list: EntryList;
  readonly text: EntryText;
  /** How many confirmations were turned down on this text. */
  refusals = 0;
  /** Whether `refresh()` is due. */
  isStale = false;

  readonly keys = new KeyQueue<Key>(
    (key) => this.mustWait(key),
    () => this.invalidate(),
  );
  private search: EntrySearch;
  private unsubscribe = (): void => undefined;
  private choice: Choice | null = null;
  private isResolving = false;
  private counted: { total: number | null } | null = null;
  /** Spares the match function a search for each row. */
  private peeked: { text: string; rows: readonly Row[] } | null = null;

  constructor(
    catalog: LiveCatalog,
    readonly toolkit: Toolkit,
    readonly listener: Listener,
  ) {
    this.text = new EntryText(toolkit);
    this.list = new EntryList(() => toolkit.settings());
    this.search = this.searchIn(catalog);
    this.subscribe();
  }

  get catalog(): LiveCatalog {
    return this.search.catalog;
  }

  set catalog(catalog: LiveCatalog) {
    this.search.cancel();
    this.search = Object.assign(this.searchIn(catalog), { ownNames: this.search.ownNames });
    this.subscribe();
    this.doubt();
  }

  /** The text that rows are matched against: no suffix, no preview. */
  get typed(): string {
    return this.text.typed;
  }

  get isRefused(): boolean {
    return this.refusals > 0;
  }

  get status(): Status {
    const { choice } = this;
    return choice?.isInDoubt === false
      ? { kind: 'resolved', item: choice.item }
      : this.list.result.status;
  }

  /** How many objects the catalog has, if that is known. */
  get total(): number | null {
    return (this.counted ??= { total: countObjects(this.catalog) }).total;
  }

  /** Gives this entry names of its own, beside the catalog's. */
  setOwnNames(names: NameTable): void {
    this.search.ownNames = names;
    this.doubt();
  }

  edit(text: string, edit: Edit): void {
    const isLongEnough = text !== '' || this.toolkit.settings().minNameLength === 0;
    this.reset(text);
    this.text.wantsSuffix = edit === 'append' && this.toolkit.settings().inlineCompletion;
    this.list.reason = edit !== 'program' && isLongEnough ? 'typed' : null;
    this.search.retry();
    this.update();
  }

  /** The cursor moved, so whatever is on show is now the person's own text. */
  acceptText(): void {
    this.text.wantsSuffix = false;
    if (this.text.shown === this.typed) return;
    this.reset(this.text.shown);
    this.update();
  }

  invalidate(): void {
    this.isStale = true;
    this.peeked = this.counted = null;
    this.listener.wake();
  }

  /** Takes in replies and changes to the catalog, then lets waiting keys act. */
  refresh(): void {
    this.isStale = false;
    this.update();
    this.keys.release();
  }

  /** Holds a key back if it, or a key before it, needs a reply. See `KeyQueue.hold`. */
  hold(key: Key, replay: Replay, drop?: () => void): boolean {
    endWaits(key, this.keys, this.list, this.catalog.isLoading);
    return this.keys.hold(key, replay, drop);
  }

  /** Focus has left the entry. */
  leave(): void {
    // If a held Tab moved it, the keys behind that Tab are for the next widget.
    if (!this.keys.isReplaying) this.keys.clear();
    if (this.text.shown !== this.typed) this.toolkit.setText(this.text.shown);
    this.close();
    this.acceptText();
  }

  /** The one decision behind every way to confirm: the highlighted choice, or else the text's. */
  confirm(): Picked | null {
    const { list } = this;
    if (list.hasLostHighlight) return this.refuse();
    const action = list.highlightedAction;
    if (action !== null) {
      this.close();
      this.toolkit.activateAction(action);
      return null;
    }

    if (this.choice?.isReported === false && !list.hasHighlight) list.moveToItem(this.choice.item);
    const choice = list.hasHighlight ? this.takeHighlighted(true) : this.resolveText();
    if (!choice && this.typed !== '') return this.refuse();
    this.close();
    if (!choice) return null;
    this.choice = { ...choice, isReported: true };
    if (!choice.isReported) this.listener.picked(choice.item);
    return choice.item;
  }

  /**
   * A button or a shortcut of the host acts, and may confirm at any time after the list has
   * closed. So the highlighted choice goes into the entry, where it stays on show.
   */
  keepHighlighted(): void {
    const { list } = this;
    const { hasHighlight, highlightedAction, result } = list;
    const choice = hasHighlight && highlightedAction === null ? this.takeHighlighted(false) : null;
    this.close();
    list.hasLostHighlight ||= hasHighlight && !choice;
    if (result.isOutdated) this.doubt();
  }

  /** Extends the text to what all matches share. Returns false if there is no more to add. */
  extend(): boolean {
    const { rows, count, stem, hasUncounted } = this.list.result.listing;
    const holdsOnlyMatch = count === 1 && !hasUncounted && rows[0].text === this.typed;
    const text = stem?.text ?? this.text.shown;
    const hasMatches = this.typed !== '' && rows.length > 0 && !holdsOnlyMatch;
    const shown = hasMatches ? this.toolkit.setText(text) : this.typed;
    // Tab also moves on from an entry that is too short to take any more.
    if (!hasMatches || (shown === this.typed && shown !== text)) {
      this.close();
      return false;
    }
    if (shown !== this.typed) this.reset(shown);
    this.list.reason = 'typed';
    this.update();
    return true;
  }

  open(reason: ListReason = 'asked'): void {
    const { list, typed } = this;
    list.reason = reason;
    this.search.retry();
    this.update();
    const { status } = this;
    const isWhole = status.kind === 'resolved' && list.rows.some(({ text }) => text === typed);
    if (reason === 'all' && list.isOpen && isWhole) list.moveToItem(status.item);
  }

  close(): void {
    const showedAll = this.list.reason === 'all';
    this.list.close();
    if (showedAll) this.update();
  }

  showMore(): void {
    if (!this.list.mayGrow) return;
    this.list.pages++;
    this.update();
  }

  /** Shows the common prefix as a suffix, now or when the reply is in. */
  suggest(): void {
    this.text.wantsSuffix = true;
    this.update();
  }

  /** What all the prefix matches of any text share, going by what is known already. */
  stemOf(text: string): string | null {
    return this.search.peek(text).listing.stem?.text ?? null;
  }

  /** Whether a row belongs in the list of an entry that holds `text`, which may be news to us. */
  offers(row: Row, text: string): boolean {
    const isCurrent = text === this.text.shown;
    if (isCurrent && !this.isStale && this.list.rows.includes(row)) return true;
    if (this.peeked?.text !== text) {
      const { listing } = isCurrent ? this.look() : this.search.peek(text);
      this.peeked = { text, rows: listing.rows };
    }
    return this.peeked.rows.some((other) => sameRow(other, row));
  }

  /** Follows the catalog, until `dispose()`. */
  subscribe(): void {
    this.unsubscribe();
    this.unsubscribe = this.catalog.subscribe(() => this.doubt());
  }

  /** The catalog may have changed. */
  doubt(): void {
    this.choice &&= { ...this.choice, isInDoubt: true };
    this.invalidate();
  }

  dispose(): void {
    this.unsubscribe();
    this.keys.clear();
    this.search.cancel();
  }

  private searchIn(catalog: LiveCatalog): EntrySearch {
    const rules = (): Rules => {
      const settings = this.toolkit.settings();
      return { ...settings, maxRows: settings.maxRows * this.list.pages };
    };
    return new EntrySearch(catalog, rules, () => this.invalidate());
  }

  private mustWait(key: Key): boolean {
    const { list } = this;
    const waits = waitsForRows(key, list, this.typed, this.catalog.isLoading);
    if (waits !== null) return waits;
    if (this.choice) return this.choice.isInDoubt;
    if (!this.isResolving) {
      this.isResolving = true;
      this.search.retry();
      this.update();
    }
    return this.meaning().kind === 'loading';
  }

  /** What the text on show means, with its suffix. */
  private meaning(): Resolution {
    const { shown, typed } = this.text;
    return shown === typed ? this.list.result.resolution : this.search.resolveShown(shown);
  }

  private look(): CompletionResult {
    const { search, choice, typed: text, list, isResolving } = this;
    if (choice?.isInDoubt) {
      const question = { text: choice.text, isResolving: true };
      const result = search.look(question);
      if (result.isPending) return result;
      this.choice = recheck(choice, search.gather(question));
    }
    if (list.reason === 'all') return search.browse(text, this.choice?.item ?? null);
    return search.look({ text, isAsked: list.reason === 'asked', isResolving });
  }

  update(): void {
    const { list, text } = this;
    this.peeked = null;
    list.show(this.look(), (row) => this.catalog.sets.some((objects) => objects.has(row)));
    if (list.result.listing.isUnfinished) this.listener.wakeWhenIdle();
    if (!list.hasHighlight) text.endPreview();
    text.offerSuffix(list.result.listing.stem?.suffix ?? '');
  }

  private reset(text: string): void {
    this.text.reset(text);
    this.choice = null;
    this.list.pages = 1;
    this.list.moveTo(NO_HIGHLIGHT);
    this.refusals = 0;
    this.isResolving = false;
  }

  private refuse(): null {
    this.refusals++;
    if (!this.list.isOpen) this.list.reason = 'typed';
    this.list.moveTo(NO_HIGHLIGHT);
    this.update();
    return null;
  }

  private resolveText(): Choice | null {
    if (this.choice) return this.choice.isInDoubt ? null : this.choice;
    const resolution = this.meaning();
    if (resolution.kind !== 'resolved') return null;
    const { item, text } = resolution;
    const { isEditable } = this.toolkit.settings();
    return this.adopt(item, text, isEditable ? this.fill(item, text) : this.text.shown);
  }

  /** Puts the highlighted row or "Create" in the entry. The host sees only a confirmed row. */
  private takeHighlighted(isConfirmed: boolean): Choice | null {
    const { toolkit, list } = this;
    const row = list.highlightedRow;
    if (row) {
      const item = { id: row.id, name: row.name };
      const taken = isConfirmed ? toolkit.take?.(list.highlight) : undefined;
      return this.adopt(item, row.text, taken ?? this.fill(item, row.text));
    }
    const name = list.result.newName;
    if (name === null) return null;
    const item = { id: null, name, isNew: true } as const;
    return this.adopt(item, name, this.fill(item, name));
  }

  private fill(item: Picked, text: string): string {
    return this.toolkit.setText(this.toolkit.settings().insertText?.(item) ?? text);
  }

  /** Makes `item`, chosen by `text`, what the entry stands for now that it holds `shown`. */
  private adopt(item: Picked, text: string, shown: string): Choice | null {
    const isCut =
      countCharacters(shown) === this.toolkit.settings().maxLength &&
      shown !== text &&
      text.startsWith(shown);
    const meant = isCut ? this.search.peek(shown).resolution : null;
    if (meant && !(meant.kind === 'resolved' && sameItem(meant.item, item))) {
      this.edit(this.toolkit.setText(this.typed), 'change');
      return null;
    }
    const isReported = this.choice?.isReported === true && sameItem(this.choice.item, item);
    this.reset(this.toolkit.commit?.() ?? shown);
    this.list.close();
    this.update();
    return (this.choice = { item, text, isReported, isInDoubt: false });
  }
}
