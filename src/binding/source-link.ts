import GLib from 'gi://GLib';

import { EntrySearch } from '../core/entry/entry-search.js';
import type { Findings } from '../core/entry/events.js';
import type { EntryState, Settings } from '../core/entry/state.js';
import { countObjects } from '../core/query/source-order.js';
import { Timer } from '../glib/async.js';
import type { Setup } from './host/setup.js';

type Change = 'rows-changed' | 'catalog-changed';

/** An entry's hold on the sources of one setup: its requests, and its subscription to the catalog. */
export class SourceLink {
  readonly search: EntrySearch;
  private unsubscribe: (() => void) | null = null;
  private counted: { total: number | null } | null = null;
  /** Continues an unfinished scan, once keys are handled and rows are painted. */
  private readonly scanning = new Timer(
    () => this.tell('rows-changed'),
    GLib.PRIORITY_DEFAULT_IDLE,
  );

  constructor(
    private readonly setup: Setup,
    private readonly onChange: (change: Change) => void,
  ) {
    this.search = new EntrySearch(setup.catalog, () => this.tell('rows-changed'));
  }

  /** The number of objects, which only a picker's list shows. */
  get total(): number | null {
    const { isListInline, options, catalog } = this.setup;
    if (!isListInline || options.suggestions) return null;
    return (this.counted ??= { total: countObjects(catalog) }).total;
  }

  serves(setup: Setup): boolean {
    return setup === this.setup && setup.catalog === this.search.catalog;
  }

  find(state: EntryState, settings: Settings): Findings {
    const findings = this.search.find(state, settings);
    if (findings.result.listing.isUnfinished) this.scanning.start();
    return findings;
  }

  open(): void {
    this.unsubscribe ??= this.search.catalog.subscribe(() => this.tell('catalog-changed'));
  }

  /** Cancels all requests, and leaves the catalog with no reference to the entry. */
  close(): void {
    this.unsubscribe?.();
    this.unsubscribe = null;
    this.scanning.stop();
    this.search.cancel();
  }

  /** Passes on a change of the sources, which may also have changed their total. */
  tell(change: Change): void {
    this.counted = null;
    this.onChange(change);
  }
}
