import type { NameTable } from '../index/name-table.js';
import type { LiveCatalog } from '../query/catalog.js';
import type { CompletionResult } from '../query/completion-result.js';
import { sameRow, type Row } from '../query/listing.js';
import type { Resolution } from '../query/resolve.js';
import type { Status } from '../query/status.js';
import { recheck, type Choice } from './choice.js';
import { EntryList, type ListReason } from './entry-list.js';
import { EntrySearch } from './entry-search.js';
import { EntryText } from './entry-text.js';
import { NO_HIGHLIGHT, type Move } from './highlight.js';
import type { Edit, Settings, TextField } from './toolkit.js';

/** What is known about the present text. An edit starts it anew. */
interface Progress {
  choice: Choice | null;
  /** How many confirmations were turned down. */
  refusals: number;
  /** Whether a confirmation has asked what the text means. */
  isResolving: boolean;
}

/** Keeps an entry's text, its rows and the object that it stands for in step with each other. */
export class Completing {
  readonly text: EntryText;
  readonly list = new EntryList(() => this.settings);
  private search: EntrySearch;
  private ownNames: NameTable | null = null;
  private progress: Progress = { choice: null, refusals: 0, isResolving: false };
  /** Spares the match function a search for each row. */
  private peeked: { text: string; rows: readonly Row[] } | null = null;

  constructor(
    field: TextField,
    catalog: LiveCatalog,
    private readonly readSettings: () => Settings,
    /** Either calls for another `relist()`: a reply has come in, or a scan has more to do. */
    private readonly news: Record<'onReply' | 'onUnfinished', () => void>,
  ) {
    this.text = new EntryText(field);
    this.search = this.searchIn(catalog);
  }

  get settings(): Settings {
    return this.readSettings();
  }

  get catalog(): LiveCatalog {
    return this.search.catalog;
  }

  get choice(): Choice | null {
    return this.progress.choice;
  }

  get refusals(): number {
    return this.settings.enter.needsObject ? this.progress.refusals : 0;
  }

  get status(): Status {
    const { choice } = this;
    return choice?.isInDoubt === false
      ? { kind: 'resolved', item: choice.item }
      : this.list.result.status;
  }

  /** What the text on show means, with its suffix. */
  get meaning(): Resolution {
    const { shown, typed } = this.text;
    return shown === typed ? this.list.result.resolution : this.search.resolveShown(shown);
  }

  /** Lists the rows anew, as the sources have them now, and fits the suffix to them. */
  relist(): void {
    const { list, text } = this;
    this.peeked = null;
    list.show(this.look(), (row) => this.catalog.sets.some((objects) => objects.has(row)));
    if (list.result.listing.isUnfinished) this.news.onUnfinished();
    if (!list.hasHighlight) text.endPreview();
    text.offerSuffix(list.result.listing.stem?.suffix ?? '');
  }

  /** The catalog, or the entry's own names, may have changed or been replaced. */
  doubtChoice(catalog = this.catalog, ownNames = this.ownNames): void {
    const { choice } = this;
    if (choice && !choice.isSuggested) this.progress.choice = { ...choice, isInDoubt: true };
    this.ownNames = ownNames;
    if (catalog === this.catalog) return;
    this.search.cancel();
    this.search = this.searchIn(catalog);
  }

  edit(text: string, edit: Edit): void {
    const { minNameLength, inlineCompletion, isOnDemand, popupCompletion } = this.settings;
    this.startAnew(text);
    if (edit === 'append' && inlineCompletion) this.text.expectSuffix();
    // A list that opens only on request then stays for as long as its word is typed.
    const reason = isOnDemand && !popupCompletion ? this.list.reason : 'typed';
    this.list.want(edit !== 'program' && (text !== '' || minNameLength === 0) ? reason : null);
    this.search.retry();
    this.relist();
  }

  /** Whatever is on show is now the person's own text. */
  acceptText(): void {
    const { shown, typed } = this.text;
    this.text.reset(shown);
    if (shown === typed) return;
    this.startAnew(shown);
    this.relist();
  }

  /** The same, with the list closed and the suffix no longer selected. */
  finishText(): void {
    const { shown, typed } = this.text;
    if (shown === typed) this.text.reset(shown);
    else this.startAnew(this.text.replace(shown));
    this.close();
    if (shown !== typed) this.relist();
  }

  /** The entry's text, as it is now, stands for an object. */
  standFor(choice: Choice): void {
    if (choice.item !== this.choice?.item) {
      this.startAnew(this.text.shown);
      this.list.close();
      this.relist();
    }
    this.progress.choice = choice;
  }

  /** Has the sources asked what the text means, even where it is too short to list anything. */
  seekMeaning(): 'pending' | 'known' {
    if (this.choice) return this.choice.isInDoubt ? 'pending' : 'known';
    if (!this.progress.isResolving) {
      this.progress.isResolving = true;
      this.search.retry();
      this.relist();
    }
    return this.meaning.kind === 'loading' ? 'pending' : 'known';
  }

  /** Leaves the text and the rows as they are, and shows those. */
  refuse(): void {
    this.progress.refusals++;
    if (!this.list.isOpen) this.list.want('typed');
    this.list.moveTo(NO_HIGHLIGHT);
    this.relist();
  }

  /** Extends the text to what all matches share. Returns false if Tab is to move the focus on. */
  extend(): boolean {
    const { typed, shown } = this.text;
    const { rows, count, stem, hasUncounted } = this.list.result.listing;
    const holdsOnlyMatch = count === 1 && !hasUncounted && rows[0].text === typed;
    const wanted = stem?.text ?? shown;
    // A text that has to be an object keeps the focus for as long as it has matches.
    const isWorthStaying = this.settings.enter.needsObject || wanted !== typed;
    const stays = typed !== '' && rows.length > 0 && !holdsOnlyMatch && isWorthStaying;
    const extended = stays ? this.text.replace(wanted) : typed;
    // Tab also moves on from an entry that is too short to take any more.
    if (!stays || (extended === typed && extended !== wanted)) {
      this.close();
      return false;
    }
    if (extended !== typed) this.startAnew(extended);
    this.list.want('typed');
    this.relist();
    return true;
  }

  open(reason: ListReason): void {
    const { list, text } = this;
    list.want(reason);
    this.search.retry();
    this.relist();
    const { status } = this;
    const isWhole = status.kind === 'resolved' && list.rows.some((row) => row.text === text.typed);
    if (reason === 'all' && list.isOpen && isWhole) list.moveToItem(status.item);
  }

  close(): void {
    const showedAll = this.list.reason === 'all';
    this.list.close();
    if (showedAll || this.settings.isOnDemand) this.relist();
  }

  /** Returns false if no list was open to close. */
  escape(): boolean {
    const { list, text } = this;
    const wasOpen = list.isOpen && !list.isInline;
    list.moveTo(NO_HIGHLIGHT);
    this.close();
    text.endPreview();
    text.expectNoSuffix();
    return wasOpen;
  }

  /** Returns false if there is no list to move in. */
  move(move: Move): boolean {
    const { list, text } = this;
    if (!list.isOpen) return false;
    if (list.leadsToEnd(move)) this.showMore();
    list.move(move);
    const row = list.highlightedRow;
    if (row && this.settings.inlineSelection) text.preview(row.text, list.highlight);
    else text.endPreview();
    return true;
  }

  showMore(): void {
    if (!this.list.mayGrow) return;
    this.list.addPage();
    this.relist();
  }

  /** What follows from any text, going by what the catalog knows already. */
  peek(text: string): CompletionResult {
    return this.search.peek(text);
  }

  /** Whether a row belongs in the list of an entry that holds `text`, as the sources are now. */
  offers(row: Row, text: string): boolean {
    if (this.peeked?.text !== text) {
      const { listing } = text === this.text.shown ? this.look() : this.peek(text);
      this.peeked = { text, rows: listing.rows };
    }
    return row.isSuggested === true || this.peeked.rows.some((other) => sameRow(other, row));
  }

  forgetOffers(): void {
    this.peeked = null;
  }

  cancelRequests(): void {
    this.search.cancel();
  }

  private searchIn(catalog: LiveCatalog): EntrySearch {
    const settings = (): Settings => {
      const given = this.settings;
      return { ...given, maxRows: given.maxRows * this.list.pages };
    };
    return new EntrySearch(catalog, () => this.ownNames, settings, this.news.onReply);
  }

  private look(): CompletionResult {
    const { search, progress, list } = this;
    const { typed: text } = this.text;
    if (!list.isWanted && this.settings.isOnDemand) return search.rest();
    if (progress.choice?.isInDoubt) {
      const question = { text: progress.choice.text, isResolving: true };
      const known = search.gather(question);
      if (known.awaitsNames || known.awaitsIds) return search.look(question);
      progress.choice = recheck(progress.choice, known);
    }
    if (list.reason === 'all') return search.browse(text, this.choice?.item ?? null);
    return search.look({
      text,
      isAsked: list.reason === 'asked',
      isResolving: progress.isResolving,
    });
  }

  private startAnew(text: string): void {
    this.text.reset(text);
    this.list.rewind();
    this.progress = { choice: null, refusals: 0, isResolving: false };
  }
}
