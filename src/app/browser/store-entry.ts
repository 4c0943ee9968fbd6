import type Gtk from 'gi://Gtk?version=3.0';

import type { CompletionOptions } from '../../binding/host/options.js';
import { Setup } from '../../binding/host/setup.js';
import type { EntryPort } from '../../binding/port.js';
import { isAnonymous } from '../../core/item.js';
import type { SourcedItem } from '../../core/origin.js';
import { LiveCatalog } from '../../core/query/catalog.js';
import type { CompletionResult } from '../../core/query/completion-result.js';
import { _ } from '../../glib/gettext.js';
import { describeContentSearch } from '../../glib/status-text.js';
import { bind } from '../../gtk3/attach.js';
import type { StoreSet } from '../../stores/store-set.js';
import { ContentRows } from '../content-rows.js';
import { ListedNotes } from '../listed-notes.js';

export interface StoreEntryOptions extends CompletionOptions {
  /** Whether the content is searched for each text, and not only where no name or id matches. */
  readonly matchesContent: boolean;
}

/** The window's entry, which completes the objects of whichever stores are open. */
export class StoreEntry {
  private readonly setup: Setup;
  private readonly port: EntryPort;
  private stores: StoreSet | null = null;
  private notes: ListedNotes | null = null;
  private content: ContentRows | null = null;
  /** The text for which the person has asked to have the content searched too. */
  private askedText: string | null = null;
  /** Whether the first row of that search has yet to be highlighted, which brings it into sight. */
  private awaitsFirstRow = false;

  constructor(
    readonly widget: Gtk.Entry,
    private readonly options: StoreEntryOptions,
    onChosen: (item: SourcedItem) => void,
  ) {
    this.setup = new Setup(
      { ...options, catalog: LiveCatalog.pending(), onPick: onChosen },
      'browser',
      {
        // Enter on the same text opens its object again.
        onConfirmed: onChosen,
        notesOf: (rows) => this.notes?.notesOf(rows) ?? [],
        extend: (result, text, maxRows) => this.withContent(result, text, maxRows),
      },
    );
    this.port = bind(widget, this.setup).port;
    widget.connect('destroy', () => this.content?.stop());
  }

  /** Selects the text too, so that typing replaces it. */
  focus(): void {
    this.widget.grab_focus();
  }

  /** Names the object whose page is on show, or nothing. Tab then goes on to the page. */
  follow(item: SourcedItem | null): void {
    const hasText = item !== null && !isAnonymous(item);
    this.content?.stop();
    this.port.dispatch({ kind: 'value-given', item: hasText ? item : null });
  }

  /** Holds back the keys that need rows, until the stores that are being read have opened. */
  awaitStores(): void {
    this.port.dispatch({ kind: 'catalog-replaced', catalog: LiveCatalog.pending() });
    this.widget.grab_focus_without_selecting();
  }

  /** Goes back to the earlier stores after a load that failed or was cancelled. */
  stopAwaiting(): void {
    const catalog = this.stores?.catalog ?? new LiveCatalog();
    this.port.dispatch({ kind: 'catalog-replaced', catalog });
  }

  setStores(stores: StoreSet): void {
    const onNews = (): void => void this.port.dispatch({ kind: 'rows-changed' });
    this.stores = stores;
    this.notes = new ListedNotes(stores, onNews);
    this.content?.stop();
    this.content = new ContentRows(stores, this.options.order, onNews);
    this.port.dispatch({ kind: 'catalog-replaced', catalog: stores.catalog });
  }

  /** The list has the matches in the content, or else ends in the action that asks for them. */
  private withContent(result: CompletionResult, text: string, maxRows: number): CompletionResult {
    const { content, options } = this;
    if (text !== this.askedText) this.askedText = null;
    const isWanted =
      options.matchesContent || this.askedText !== null || lacksMatches(result, text);
    if (!isWanted || !content?.canSearch(result, text)) {
      content?.stop();
      const hasRows = text.trim() !== '' && result.listing.rows.length > 0;
      this.endListWith(hasRows && !isWanted && this.stores?.hasContent === true, false);
      return result;
    }
    const extended = content.extend(result, text, maxRows, maxRows >> 1);
    this.endListWith(false, extended.isSearchingContent === true);
    const index = extended.listing.rows.findIndex(({ quote }) => quote);
    if (index >= 0 && this.askedText !== null && this.awaitsFirstRow) {
      this.awaitsFirstRow = false;
      if (this.port.state.highlight === null) this.port.dispatch({ kind: 'highlighted', index });
    }
    return extended;
  }

  /** This is called while the rows are being found, so the change is drawn together with them. */
  private endListWith(hasAction: boolean, isSearching: boolean): void {
    const { actions, emptyText } = this.setup.options;
    if (hasAction === actions.length > 0 && isSearching === (emptyText !== undefined)) return;
    const onActivate = (text: string): void => {
      this.askedText = text;
      this.awaitsFirstRow = true;
      this.port.dispatch({ kind: 'list-asked', reason: 'typed' });
    };
    this.setup.change({
      actions: hasAction ? [{ label: _('Search the Content Too'), onActivate }] : [],
      emptyText: isSearching ? describeContentSearch() : undefined,
    });
  }
}

/** A text that is still too short for the ids that begin with an underscore may yet match one. */
function lacksMatches({ listing, status }: CompletionResult, text: string): boolean {
  const startsId = status.kind === 'incomplete' && text.startsWith('_');
  return listing.count === 0 && !listing.hasUncounted && !startsId;
}
