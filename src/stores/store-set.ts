import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { groupBy } from '../core/group-by.js';
import { tableOf, type SourcedItem } from '../core/origin.js';
import { LiveCatalog } from '../core/query/catalog.js';
import { idle } from '../glib/async.js';
import { runInSlices } from '../glib/slices.js';
import type { Offer, ReadOptions, Subject } from './layout/layout.js';
import { openSource } from './open.js';
import { readOptionsOf, type Reading } from './reading.js';
import type { KeyLink, Records, RecordUse, SourceRecord } from './records/record.js';
import type { Collection, Reach } from './scan/collection.js';
import type { Counts, Needs, ReadListener, SourceContext, Store, Table, Tables } from './store.js';

/** The sources to open, and the options for reading them. */
export interface Sources extends ReadOptions {
  /** Files, folders, or `-`. */
  readonly paths: readonly string[];
  readonly demo?: boolean;
  readonly command?: string;
  /** The options of single files, by their paths, in place of the shared ones. */
  readonly readings?: ReadonlyMap<string, Reading>;
}

/** What a person could choose among in one file, and what was taken. */
export interface Offers extends Partial<Record<'table' | 'column', readonly Offer[]>> {
  readonly taken: Map<Subject, string | null>;
}

const unclosed = new Set<StoreSet>();

/** Several sources, merged into one catalog. */
export class StoreSet {
  readonly catalog = new LiveCatalog();
  /**
   * The offers of each file that has a reading of its own, from the time that its reading starts.
   */
  readonly offers = new Map<string, Offers>();
  /** Whether some source has a detail column. */
  readonly hasDetail: boolean;
  /** Whether every source has been opened, so that `recordsOf` can answer. */
  isRead = false;
  private readonly stores: Store[] = [];
  private readonly cancellable = new Gio.Cancellable();
  private readonly temporaryFiles: string[] = [];
  private readonly buffers: SourceContext['buffers'] = [];

  constructor(
    readonly sources: Sources,
    private readonly recordUse: RecordUse = 'none',
    private readonly needs: Needs = {},
  ) {
    const readings = [...(sources.readings?.values() ?? [])];
    this.hasDetail =
      Boolean(sources.detailColumn) || readings.some((each) => each['detail-column']);
    unclosed.add(this);
  }

  static closeAll(): void {
    for (const stores of unclosed) stores.close();
  }

  /** The files whose change calls for a reload. */
  get files(): string[] {
    return [...this.sources.paths, ...this.stores.flatMap(({ companions = [] }) => companions)];
  }

  get isStopped(): boolean {
    return this.cancellable.is_cancelled();
  }

  get sourceCount(): number {
    return this.stores.length;
  }

  /** The databases of which all the tables are read. */
  get wholeDatabases(): Tables[] {
    return this.stores.flatMap(({ database }) => (database?.wholeTables ? database : []));
  }

  /** Of each database that is not read whole, the table that is. */
  get chosenTables(): Table[] {
    return this.stores.flatMap(({ database }) => database?.chosen ?? []);
  }

  /** Whether the objects come from all the tables of a database, and so have to name theirs. */
  get hasManyTables(): boolean {
    return this.wholeDatabases.length > 0;
  }

  /** Whether some source can be scanned, which a list and a program cannot. */
  get hasContent(): boolean {
    return this.stores.some(({ collection, database }) => collection ?? database);
  }

  /**
   * Opens each source in turn. The names of a database may still be loading afterwards; see
   * `LiveCatalog.loaded`.
   */
  async open(listener: ReadListener): Promise<void> {
    const { catalog, cancellable, temporaryFiles, buffers, recordUse, sources, stores } = this;
    const shared = { catalog, cancellable, temporaryFiles, buffers, recordUse, ...this.needs };
    const context = { ...listener, ...shared, options: sources };
    if (sources.demo) {
      const { generateDemo } = await import('./demo.js');
      stores.push(await runInSlices(generateDemo(catalog), cancellable));
    }
    for (const path of new Set(sources.paths))
      stores.push(await openSource(path, { ...context, ...this.contextFor(path), label: path }));
    if (sources.command !== undefined) {
      const { openProgram } = await import('./program.js');
      stores.push(openProgram(sources.command, { ...context, label: sources.command }));
    }
    this.isRead = true;
  }

  /** Builds the indexes ahead of time, for a program that expects more searches. */
  async warmUp(): Promise<void> {
    await idle();
    await runInSlices(this.catalog.warmUp(), this.cancellable);
  }

  /** Gives the record of each item: that of its origin, or else the first with its id and name. */
  async recordsOf(
    items: readonly SourcedItem[],
    cancellable = this.cancellable,
  ): Promise<(SourceRecord | undefined)[]> {
    const found = items.map((): SourceRecord | undefined => undefined);
    const fill = async (records: Records, indexes: number[]): Promise<void> => {
      const wanted = indexes.map((at) => items[at]);
      const read = wanted.length > 0 ? await records.read(wanted, cancellable) : [];
      indexes.forEach((index, at) => {
        found[index] = read[at];
      });
    };
    const bySource = groupBy([...items.keys()], (at) => items[at].origin?.source);
    for (const [source, indexes] of bySource) if (source) await fill(source as Records, indexes);
    for (const { records } of this.stores) {
      const missing = (bySource.get(undefined) ?? []).filter((at) => !found[at]);
      if (records) await fill(records, missing);
    }
    return found;
  }

  /** Follows the foreign keys of each item's record. */
  async keyLinksOf(
    items: readonly SourcedItem[],
    cancellable = this.cancellable,
  ): Promise<KeyLink[][]> {
    const found = new Map<SourcedItem, KeyLink[] | undefined>();
    for (const [source, own] of groupBy(items, ({ origin }) => origin?.source)) {
      const links = await (source as Records | undefined)?.keyLinksOf?.(own, cancellable);
      own.forEach((item, at) => found.set(item, links?.[at]));
    }
    return items.map((item) => found.get(item) ?? []);
  }

  async collections(reach: Reach): Promise<Collection[]> {
    const ofStore = async ({ collection, database }: Store): Promise<Collection | Collection[]> =>
      collection ?? (await database?.tables(reach)) ?? [];
    return (await Promise.all(this.stores.map(ofStore))).flat();
  }

  /** The table of this name in each database that has one, or else all the tables that are read. */
  async tables(name?: string): Promise<Table[]> {
    const tablesOf = async ({ database }: Store): Promise<Table | Table[]> =>
      (await (name === undefined ? database?.tables('catalog') : database?.table(name))) ?? [];
    return (await Promise.all(this.stores.map(tablesOf))).flat();
  }

  /** The item with the origin that says which table it is in. Not every item of a database has one. */
  async withTable(item: SourcedItem): Promise<SourcedItem> {
    if (tableOf(item) !== null) return item;
    for (const table of this.chosenTables) {
      const rows = await table.find(item);
      const { origin } = rows.find(({ name }) => name === item.name) ?? rows.at(0) ?? item;
      if (rows.length > 0) return { ...item, origin };
    }
    return item;
  }

  /** What to call an object that has no name. */
  labelOf(id: string): string | undefined {
    return this.stores.map((store) => store.labelOf?.(id)).find(Boolean);
  }

  /**
   * Counts the objects of each source that can be counted. Call this once the catalog is loaded.
   */
  count(): Promise<Counts[]> {
    return Promise.all(this.stores.flatMap(({ count }) => count?.() ?? []));
  }

  /** Cancels the load. What is in the catalog by now stays usable. */
  stopLoading(): void {
    this.cancellable.cancel();
  }

  /**
   * Cancels the load, empties the catalog, and deletes the temporary files. The buffers are cleared
   * because the JIT's caches keep closures, and all that those reach. For the same reason, no closure
   * may reach a whole source by another way.
   */
  close(): void {
    unclosed.delete(this);
    this.stopLoading();
    for (const part of [...this.catalog.sets, ...this.buffers]) part.clear();
    this.stores.length = 0;
    for (const path of this.temporaryFiles.splice(0)) GLib.unlink(path);
  }

  /** Applies a file's own reading, if it has one, and records what the file offers. */
  private contextFor(path: string): Pick<SourceContext, 'options' | 'onReason'> {
    const { readings, keepsOrder, wording } = this.sources;
    const reading = readings?.get(path);
    // Where rows show a given detail, those of a source that has none show nothing.
    const withDetail = (options: ReadOptions): ReadOptions =>
      this.hasDetail ? { ...options, detailColumn: options.detailColumn ?? '' } : options;
    if (!reading) return { options: withDetail(this.sources) };
    const offers: Offers = { taken: new Map() };
    this.offers.set(path, offers);
    const onOffers: ReadOptions['onOffers'] = (kind, some) => {
      offers[kind] = some;
    };
    return {
      options: withDetail({ ...readOptionsOf(reading), keepsOrder, wording, onOffers }),
      onReason: ({ subject, value }) => offers.taken.set(subject, value),
    };
  }
}
