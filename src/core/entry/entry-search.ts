import type { LiveCatalog } from '../query/catalog.js';
import { sameItem, type Item } from '../item.js';
import type { NameTable } from '../index/name-table.js';
import type { ResumableScans } from '../query/name-search.js';
import { resultOf, type CompletionResult, type Rules } from '../query/completion-result.js';
import { resolve, type Resolution } from '../query/resolve.js';
import { Search, type SearchSnapshot } from '../query/search.js';
import { countCharacters } from '../text.js';

/** How many items a provider is asked for: a whole shard, at ten million ids. */
const FETCH_LIMIT = 500;

export interface Question {
  readonly text: string;
  /** Whether the person asked for the list, so that a text of any length is offered names. */
  readonly isAsked?: boolean;
  readonly isResolving?: boolean;
}

/** One entry's questions to a catalog. */
export class EntrySearch {
  /** Names that belong to this entry alone. */
  ownNames: NameTable | null = null;
  private readonly scans: ResumableScans = new WeakMap();
  private readonly forText: Search;
  private readonly forAll: Search;
  private readonly forShown: Search;

  constructor(
    readonly catalog: LiveCatalog,
    private readonly rules: () => Rules,
    onReply: () => void,
  ) {
    this.forText = new Search(catalog, FETCH_LIMIT, onReply);
    this.forAll = new Search(catalog, FETCH_LIMIT, onReply);
    this.forShown = new Search(catalog, FETCH_LIMIT, onReply);
  }

  gather({ text, isAsked, isResolving }: Question, search = this.forText): SearchSnapshot {
    const { minNameLength, minIdLength, isListInline, isHidden, maxRows } = this.rules();
    const offersNames = !isHidden && (isAsked === true || countCharacters(text) >= minNameLength);
    const inline = isListInline && { isBrowsing: offersNames && text === '', rows: maxRows + 1 };
    const known = search.gather({ text, offersNames, minIdLength, isResolving, ...inline });
    if (this.ownNames) known.nameSources.push({ names: this.ownNames, isTruncated: false });
    return { ...known, scans: this.scans };
  }

  look(question: Question): CompletionResult {
    this.forAll.cancel();
    if (!question.isResolving) this.forShown.cancel();
    return resultOf(this.gather(question), this.rules());
  }

  /** What a text with its suffix means. The rows stay those of the text without it. */
  resolveShown(text: string): Resolution {
    return resolve(this.gather({ text, isResolving: true }, this.forShown));
  }

  /** Goes by what is known already, and leaves the entry's own requests alone. */
  peek(text: string): CompletionResult {
    const search = new Search(this.catalog, FETCH_LIMIT, () => undefined);
    const result = resultOf(this.gather({ text }, search), this.rules());
    search.cancel();
    return result;
  }

  /** As a combo's arrow lists: all the names, unless the text is the start of some. */
  browse(text: string, chosen: Item | null): CompletionResult {
    const result = resultOf(this.gather({ text, isAsked: true }), this.rules());
    const { rows } = result.listing;
    const current = rows.find((row) => (chosen ? sameItem(row, chosen) : row.text === text));
    if (text === '' || (!current && (rows.length > 0 || result.isPending))) return result;

    const all = resultOf(this.gather({ text: '', isAsked: true }, this.forAll), this.rules());
    const isListed = !current || all.listing.rows.some((row) => sameItem(row, current));
    const listed = isListed ? all.listing.rows : [current, ...all.listing.rows];
    return {
      ...result,
      listing: { ...all.listing, rows: listed.slice(0, this.rules().maxRows), stem: null },
      isPending: result.isPending || all.isPending,
      isOutdated: result.isOutdated || all.isOutdated,
    };
  }

  /** Lets providers that failed be asked again. */
  retry(): void {
    for (const search of [this.forText, this.forAll, this.forShown]) search.retry();
  }

  cancel(): void {
    for (const search of [this.forText, this.forAll, this.forShown]) search.cancel();
  }
}
