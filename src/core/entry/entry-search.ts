import type { NameTable } from '../index/name-table.js';
import { sameItem, type Item } from '../item.js';
import type { LiveCatalog } from '../query/catalog.js';
import { NO_RESULT, resultOf, type CompletionResult } from '../query/completion-result.js';
import type { ResumableScans } from '../query/name-search.js';
import type { Resolution } from '../query/resolve.js';
import { Search, type SearchSnapshot } from '../query/search.js';
import { Suggestions } from '../query/suggestions.js';
import { countCharacters } from '../text.js';
import type { Settings } from './toolkit.js';

/** How many items a provider is asked for: a whole shard, at ten million ids. */
const FETCH_LIMIT = 500;

export interface Question {
  readonly text: string;
  /** Whether the person asked for the list, so that a text of any length is offered names. */
  readonly isAsked?: boolean;
  readonly isResolving?: boolean;
}

/** Where one entry's rows come from: the host's suggestions, if it has any, and the catalog. */
export class EntrySearch {
  private readonly scans: ResumableScans = new WeakMap();
  private readonly suggestions: Suggestions;
  private readonly forText: Search;
  /** For the list of all names, and for a text with its suffix. Neither cancels the text's requests. */
  private readonly forAll: Search;
  private readonly forShown: Search;

  constructor(
    readonly catalog: LiveCatalog,
    /** Names that belong to this entry alone. */
    private readonly ownNames: () => NameTable | null,
    private readonly settings: () => Settings,
    onReply: () => void,
  ) {
    const create = (): Search => new Search(catalog, FETCH_LIMIT, onReply);
    [this.forText, this.forAll, this.forShown] = [create(), create(), create()];
    this.suggestions = new Suggestions(onReply);
  }

  gather({ text, isAsked, isResolving }: Question, search = this.forText): SearchSnapshot {
    const { minNameLength, minIdLength, isListInline, isHidden, maxRows } = this.settings();
    const offersNames = !isHidden && (isAsked === true || countCharacters(text) >= minNameLength);
    const inline = isListInline && { isBrowsing: offersNames && text === '', rows: maxRows + 1 };
    const known = search.gather({ text, offersNames, minIdLength, isResolving, ...inline });
    const names = this.ownNames();
    if (names) known.nameSources.push({ names, isTruncated: false });
    return { ...known, scans: this.scans };
  }

  look(question: Question): CompletionResult {
    this.forAll.cancel();
    if (!question.isResolving) this.forShown.cancel();
    return this.resultFor(question);
  }

  /** What a text with its suffix means. The rows stay those of the text without it. */
  resolveShown(text: string): Resolution {
    const known = this.gather({ text, isResolving: true }, this.forShown);
    return this.settings().enter.meaningOf(known, false);
  }

  /** Goes by what the catalog knows already, and leaves the entry's own requests alone. */
  peek(text: string): CompletionResult {
    const search = new Search(this.catalog, FETCH_LIMIT, () => undefined);
    const result = resultOf(this.gather({ text }, search), this.settings());
    search.cancel();
    return result;
  }

  /** As a combo's arrow lists: all the names, unless the text is the start of some. */
  browse(text: string, chosen: Item | null): CompletionResult {
    const result = this.resultFor({ text, isAsked: true });
    const { rows } = result.listing;
    const current = rows.find((row) => (chosen ? sameItem(row, chosen) : row.text === text));
    if (text === '' || (!current && (rows.length > 0 || result.isPending))) return result;

    const all = resultOf(this.gather({ text: '', isAsked: true }, this.forAll), this.settings());
    const isListed = !current || all.listing.rows.some((row) => sameItem(row, current));
    const listed = isListed ? all.listing.rows : [current, ...all.listing.rows];
    return {
      ...result,
      listing: { ...all.listing, rows: listed.slice(0, this.settings().maxRows), stem: null },
      isPending: result.isPending || all.isPending,
      isOutdated: result.isOutdated || all.isOutdated,
    };
  }

  /** Asks nothing, and forgets the suggestions that it has had. */
  rest(): CompletionResult {
    this.cancel();
    this.suggestions.consult(null);
    return NO_RESULT;
  }

  /** Lets sources that failed be asked again. */
  retry(): void {
    for (const each of [this.forText, this.forAll, this.forShown, this.suggestions]) each.retry();
  }

  cancel(): void {
    for (const search of [this.forText, this.forAll, this.forShown]) search.cancel();
    this.suggestions.stop();
  }

  private resultFor(question: Question): CompletionResult {
    const settings = this.settings();
    const { suggest, maxRows: limit } = settings;
    const known = this.gather(question);
    const { text, offersNames, isResolving } = known.query;
    const { generation } = this.catalog;
    const query =
      suggest && (offersNames || isResolving) ? { suggest, text, limit, generation } : null;
    return resultOf(known, settings, this.suggestions.consult(query));
  }
}
