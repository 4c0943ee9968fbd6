import type { LiveCatalog } from './catalog.js';
import { isMove, moveHighlight, NO_HIGHLIGHT, staysWithin, type Move } from './highlight.js';
import { sameItem, type Picked } from './item.js';
import { KeyQueue } from './key-queue.js';
import type { Row } from './listing.js';
import { NameTable } from './name-table.js';
import { outlookOf, type Outlook, type Rules } from './outlook.js';
import { Search } from './search.js';
import type { Status } from './status.js';
import { countCharacters } from './text.js';

export type Key = Move | 'tab' | 'back-tab' | 'enter' | 'escape' | 'open' | 'other';

/** `append` is typing or pasting at the end; `program` is the host setting the text. */
export type Edit = 'append' | 'change' | 'program';

export interface Settings extends Rules {
  readonly inlineCompletion: boolean;
  readonly inlineSelection: boolean;
  readonly popupCompletion: boolean;
  readonly popupSingleMatch: boolean;
  /** How many actions the host has put below the rows. */
  readonly actionCount: number;
}

/** What a toolkit carries out. None of these may report its own change back as an edit. */
export interface Widget {
  settings(): Settings;
  /** Replaces the text, leaving the cursor at the end. */
  setText(text: string): void;
  /** Appends a selected suffix, and returns what was in fact appended. */
  insertSuffix(suffix: string): string;
  /** Shows a row in place of the text, and returns what is shown. */
  preview(index: number): string;
  /** Puts a row in the entry, and returns the entry's text. */
  take(index: number): string;
  activateAction(index: number): void;
  picked(item: Picked): void;
  /** Asks for `refresh()` to be called soon. */
  wake(): void;
}

/** How many items a provider is asked for: a whole shard, at ten million ids. */
const FETCH_LIMIT = 500;

/** The state of one entry, and what each key does to it. */
export class EntryState {
  /** Names that belong to this entry alone. */
  readonly ownNames = new NameTable();
  /** The text that rows are matched against: no suffix, no preview. */
  typed = '';
  /** Counts rows, then the host's actions, then "Create". */
  highlight = NO_HIGHLIGHT;
  /** The choice that the text stands for, once it has been reported. */
  chosen: Picked | null = null;
  /** Whether Enter was turned down on this text. */
  isRefused = false;
  outlook: Outlook;

  private readonly keys = new KeyQueue<Key>((key) => this.mustWait(key));
  private search: Search;
  private suffix = '';
  private previewed: string | null = null;
  private wantsSuffix = false;
  private wantsList: 'no' | 'typed' | 'asked' = 'no';
  private isResolving = false;

  constructor(
    catalog: LiveCatalog,
    private readonly widget: Widget,
  ) {
    this.search = new Search(catalog, FETCH_LIMIT, () => widget.wake());
    this.outlook = this.look('');
  }

  get catalog(): LiveCatalog {
    return this.search.catalog;
  }

  set catalog(catalog: LiveCatalog) {
    this.chosen = null;
    this.search.cancel();
    this.search = new Search(catalog, FETCH_LIMIT, () => this.widget.wake());
    this.widget.wake();
  }

  get rows(): readonly Row[] {
    return this.outlook.listing.rows;
  }

  /** What the entry holds. */
  get text(): string {
    return this.previewed ?? this.typed + this.suffix;
  }

  get status(): Status {
    const { chosen } = this;
    return chosen ? { kind: 'resolved', item: chosen } : this.outlook.status;
  }

  get isListOpen(): boolean {
    const { popupCompletion, popupSingleMatch } = this.widget.settings();
    const isWanted = this.wantsList === 'asked' || (this.wantsList === 'typed' && popupCompletion);
    const { length } = this.rows;
    return isWanted && (length > (popupSingleMatch ? 0 : 1) || this.choiceCount > length);
  }

  edit(text: string, edit: Edit): void {
    const isLongEnough = text !== '' || this.widget.settings().minNameLength === 0;
    this.reset(text);
    this.wantsSuffix = edit === 'append' && this.widget.settings().inlineCompletion;
    this.wantsList = edit !== 'program' && isLongEnough ? 'typed' : 'no';
    this.search.retry();
    this.update();
  }

  /** The cursor moved, so whatever is on show is now the person's own text. */
  acceptText(): void {
    this.wantsSuffix = false;
    if (this.text === this.typed) return;
    this.reset(this.text);
    this.update();
  }

  /** Takes in replies and changes to the catalog, then lets waiting keys act. */
  refresh(): void {
    this.update();
    this.keys.release();
  }

  /** Holds a key back if it, or a key before it, needs a reply. See `KeyQueue.hold`. */
  hold(key: Key, replay: () => void, drop?: () => void): boolean {
    // A request times out, but a load may never end, so Escape does not wait for one.
    if (key === 'escape' && this.catalog.isLoading) this.keys.clear();
    return this.keys.hold(key, replay, drop);
  }

  /** Focus has left the entry. */
  leave(): void {
    // If a held Tab moved it, the keys behind that Tab are for the next widget.
    if (!this.keys.isReplaying) this.keys.clear();
    this.close();
    this.acceptText();
  }

  /** Returns false if the key is the toolkit's or the host's to handle. */
  press(key: Key): boolean {
    if (isMove(key)) return this.move(key);
    if (key === 'tab') return this.chooseHighlighted() || this.extend();
    if (key === 'enter') return this.chooseHighlighted() || !this.submit();
    if (key === 'escape') return this.escape();
    if (key === 'back-tab') this.close();
    if (key === 'open') this.open();
    return key === 'open';
  }

  open(): void {
    this.wantsList = 'asked';
    this.search.retry();
    this.update();
  }

  close(): void {
    this.wantsList = 'no';
    this.highlight = NO_HIGHLIGHT;
  }

  /** Shows the common prefix as a suffix, now or when the reply is in. */
  suggest(): void {
    this.wantsSuffix = true;
    this.update();
  }

  /** What all the prefix matches of any text share, going by what is known already. */
  stemOf(text: string): string | null {
    const search = new Search(this.catalog, FETCH_LIMIT, () => undefined);
    const { stem } = this.look(text, search).listing;
    search.cancel();
    return stem?.text ?? null;
  }

  /** Takes the row, action or "Create" at `index`. */
  choose(index: number): void {
    const row = this.rows.at(index);
    const action = index - this.rows.length;
    const { newName } = this.outlook;
    this.close();
    if (row) {
      this.pick({ id: row.id, name: row.name }, this.widget.take(index));
    } else if (action < this.widget.settings().actionCount) {
      this.widget.activateAction(action);
    } else if (newName !== null) {
      this.widget.setText(newName);
      this.pick({ id: null, name: newName, isNew: true }, newName);
    }
  }

  /** Resolves the text. Returns false, and marks the text as refused, if it means no one object. */
  private submit(): boolean {
    this.acceptText();
    const { resolution } = this.outlook;
    if (!this.chosen && this.typed !== '') {
      if (resolution.kind !== 'resolved') {
        this.isRefused = true;
        this.wantsList = 'typed';
        return false;
      }
      this.widget.setText(resolution.text);
      this.pick(resolution.item, resolution.text);
    }
    this.close();
    return true;
  }

  dispose(): void {
    this.keys.clear();
    this.search.cancel();
  }

  private get choiceCount(): number {
    const creates = this.outlook.newName === null ? 0 : 1;
    return this.rows.length + this.widget.settings().actionCount + creates;
  }

  private mustWait(key: Key): boolean {
    if (isMove(key)) {
      const mayGrow = this.outlook.isPending && this.wantsList !== 'no';
      return mayGrow && !staysWithin(this.highlight, key, this.rows.length);
    }
    if (this.highlight !== NO_HIGHLIGHT || this.typed === '') return false;
    if (key === 'tab') return this.outlook.isPending;
    if (key !== 'enter' || this.chosen) return false;
    if (!this.isResolving) {
      this.isResolving = true;
      this.search.retry();
      this.update();
    }
    return this.outlook.resolution.kind === 'loading';
  }

  private look(text: string, search = this.search): Outlook {
    const settings = this.widget.settings();
    const offersNames =
      this.wantsList === 'asked' || countCharacters(text) >= settings.minNameLength;
    const { minIdLength } = settings;
    const known = search.gather({ text, offersNames, minIdLength, isResolving: this.isResolving });
    if (this.ownNames.trie.size > 0) {
      known.nameSources.push({ names: this.ownNames, isTruncated: false });
    }
    return outlookOf(known, settings);
  }

  private update(): void {
    const before = this.rows;
    this.outlook = this.look(this.typed);

    // The highlight follows its row, or its place among the actions.
    if (this.highlight >= before.length) {
      this.highlight += this.rows.length - before.length;
      if (this.highlight >= this.choiceCount) this.highlight = NO_HIGHLIGHT;
    } else if (this.highlight !== NO_HIGHLIGHT) {
      const old = before[this.highlight];
      const isSame = (row: Row): boolean =>
        old.field === 'id' ? row.text === old.text : sameItem(row, old);
      this.highlight = this.rows.findIndex(isSame);
    }
    if (this.highlight === NO_HIGHLIGHT) this.endPreview();

    if (!this.wantsSuffix || this.previewed !== null) return;
    const suffix = this.outlook.listing.stem?.suffix ?? '';
    if (suffix === this.suffix) return;
    if (this.suffix !== '') this.widget.setText(this.typed);
    this.suffix = suffix === '' ? '' : this.widget.insertSuffix(suffix);
  }

  private reset(text: string): void {
    this.typed = text;
    this.suffix = '';
    this.previewed = null;
    this.chosen = null;
    this.highlight = NO_HIGHLIGHT;
    this.wantsSuffix = this.isRefused = this.isResolving = false;
  }

  private pick(item: Picked, text: string): void {
    const isRepeat = this.chosen !== null && sameItem(this.chosen, item);
    this.reset(text);
    this.close();
    this.update();
    this.chosen = item;
    if (!isRepeat) this.widget.picked(item);
  }

  private chooseHighlighted(): boolean {
    if (this.highlight === NO_HIGHLIGHT) return false;
    this.choose(this.highlight);
    return true;
  }

  private extend(): boolean {
    const { rows, count, stem, hasUncounted } = this.outlook.listing;
    const holdsOnlyMatch = count === 1 && !hasUncounted && rows[0].text === this.typed;
    if (this.typed === '' || rows.length === 0 || holdsOnlyMatch) {
      this.close();
      return false;
    }
    const text = stem?.text ?? this.text;
    this.widget.setText(text);
    if (text !== this.typed) this.reset(text);
    this.wantsList = 'typed';
    this.update();
    return true;
  }

  private move(move: Move): boolean {
    if (!this.isListOpen) return false;
    this.highlight = moveHighlight(this.highlight, move, this.choiceCount);
    const isOnRow = this.highlight !== NO_HIGHLIGHT && this.highlight < this.rows.length;
    if (isOnRow && this.widget.settings().inlineSelection) {
      this.previewed = this.widget.preview(this.highlight);
    } else {
      this.endPreview();
    }
    return true;
  }

  private endPreview(): void {
    if (this.previewed === null) return;
    this.widget.setText(this.typed);
    this.previewed = null;
    this.suffix = '';
    this.wantsSuffix = false;
  }

  private escape(): boolean {
    const wasOpen = this.isListOpen;
    this.close();
    this.endPreview();
    if (this.suffix === '') this.wantsSuffix = false;
    return wasOpen;
  }
}
