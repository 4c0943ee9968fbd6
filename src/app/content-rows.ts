import Gio from 'gi://Gio';

import type { Extension } from '../binding/entry-search.js';
import type { Order } from '../core/index/trie.js';
import { toError } from '../core/mistakes.js';
import type { CompletionResult } from '../core/query/completion-result.js';
import { areAllListed } from '../core/query/listing.js';
import { COUNT_LIMIT } from '../core/query/name-matching.js';
import type { Status } from '../core/query/status.js';
import { Timer } from '../glib/timer.js';
import { ContentSearch } from '../stores/scan/content-search.js';
import type { StoreSet } from '../stores/store-set.js';

/** How long a text has to stay the same before its search starts, in milliseconds. */
const PAUSE = 100;
/** The least time between two updates of the list, in milliseconds. */
const UPDATE_INTERVAL = 100;

/** The last group of an entry's list: the records that match by their content. No key waits for it. */
export class ContentRows {
  private search: ContentSearch | null = null;
  private cancellable = new Gio.Cancellable();
  private isRunning = false;
  private error: Error | null = null;
  private readonly pause = new Timer(() => void this.run());
  private readonly update = new Timer(() => this.onNews());

  /** `onNews` is called when `extend` would give another result. */
  constructor(
    private readonly stores: StoreSet,
    private readonly order: Order | undefined,
    private readonly onNews: () => void,
  ) {}

  /** Searches the content once a list has come to the end of its names and ids. */
  readonly afterAllNames: Extension = (result, text, maxRows) => {
    if (areAllListed(result.listing) && this.canSearch(result, text))
      return this.extend(result, text, maxRows);
    this.stop();
    return result;
  };

  /** The content is searched after the sources have been read, and have answered for the text. */
  canSearch({ isPending, status }: CompletionResult, text: string): boolean {
    return this.stores.hasContent && text.trim() !== '' && !isPending && status.kind !== 'failed';
  }

  /**
   * Adds the matches so far to the result for a text, and has the rest searched for. If the rows are
   * too many, those of the names give up as many as `reserved`.
   */
  extend(result: CompletionResult, text: string, maxRows: number, reserved = 0): CompletionResult {
    const { listing } = result;
    const search = this.searchFor(text, maxRows);
    const found = search.rowsAfter(listing.rows, this.order);
    const earlier = listing.rows.slice(0, maxRows - Math.min(reserved, found.length));
    const count = listing.count + found.length;
    const hasUncounted = listing.hasUncounted || this.isRunning || search.isCut;
    return {
      ...result,
      listing: { ...listing, rows: [...earlier, ...found].slice(0, maxRows), count, hasUncounted },
      status: this.statusFor(result.status, count, hasUncounted),
      isSearchingContent: this.isRunning,
    };
  }

  stop(): void {
    this.pause.stop();
    this.update.stop();
    this.cancellable.cancel();
    this.search = null;
  }

  private statusFor(status: Status, count: number, atLeast: boolean): Status {
    if (status.kind === 'resolved') return status;
    if (this.error) return { kind: 'failed', error: this.error };
    if (count > 0) return { kind: 'ambiguous', count, atLeast };
    return this.isRunning ? { kind: 'loading' } : status;
  }

  private searchFor(text: string, maxRows: number): ContentSearch {
    const earlier = this.search?.text === text ? this.search : null;
    if (earlier && (!earlier.isCut || earlier.rows.length > maxRows)) return earlier;
    this.stop();
    // A list that is scrolled past the end of a cut search keeps its rows while a longer one runs.
    this.search = earlier ?? new ContentSearch(text);
    this.search.most = Math.max(COUNT_LIMIT, 2 * maxRows);
    this.cancellable = new Gio.Cancellable();
    this.isRunning = true;
    this.error = null;
    this.pause.start(PAUSE);
    return this.search;
  }

  private async run(): Promise<void> {
    const { stores, cancellable } = this;
    let error: Error | null = null;
    try {
      await this.search?.run(stores, cancellable, () => this.update.start(UPDATE_INTERVAL));
    } catch (thrown) {
      error = toError(thrown);
    }
    if (cancellable.is_cancelled()) return;
    this.error = error;
    this.isRunning = false;
    this.update.stop();
    this.onNews();
  }
}
