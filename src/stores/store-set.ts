import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import type { ObjectBytes } from '../core/index/object-bytes.js';
import type { Item } from '../core/item.js';
import { LiveCatalog } from '../core/query/catalog.js';
import { idle, runInSlices } from '../glib/async.js';
import { _ } from '../glib/gettext.js';
import { generateDemo } from './demo.js';
import type { ReadOptions } from './layout/layout.js';
import { labelOf, openSource } from './open.js';
import { openProgram } from './program.js';
import type { Counts, Details, Fields, ReadListener, Store } from './store.js';

/** What to open. */
export interface Sources extends ReadOptions {
  /** Files, folders, or `-`. */
  readonly paths: readonly string[];
  readonly demo?: boolean;
  readonly command?: string;
  /** The table that the person chose for a source, by the source's label. */
  readonly tables?: ReadonlyMap<string, string>;
}

const unclosed = new Set<StoreSet>();

/** Several sources, merged into one catalog. */
export class StoreSet {
  readonly catalog = new LiveCatalog();
  /** Whether every source has been opened, so that `detailsOf` can answer. */
  isRead = false;
  private readonly stores: Store[] = [];
  private readonly cancellable = new Gio.Cancellable();
  private readonly temporaryFiles: string[] = [];
  private readonly texts: ObjectBytes[] = [];

  constructor(readonly sources: Sources) {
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

  /** The names of a database may still be loading afterwards; see `LiveCatalog.loaded`. */
  async open(listener: ReadListener): Promise<void> {
    const { catalog, cancellable, temporaryFiles, texts, sources, stores } = this;
    const context = { ...listener, catalog, cancellable, temporaryFiles, texts, options: sources };
    if (sources.demo)
      stores.push(
        await runInSlices(generateDemo({ ...context, label: _('Demo Store') }), cancellable),
      );
    for (const path of new Set(sources.paths)) {
      const table = sources.tables?.get(labelOf(path)) ?? sources.table;
      stores.push(await openSource(path, { ...context, options: { ...sources, table } }));
    }
    if (sources.command !== undefined)
      stores.push(openProgram(sources.command, { ...context, label: sources.command }));
    this.isRead = true;
  }

  /** For a window, where searches are to come. */
  async warmUp(): Promise<void> {
    await idle();
    await runInSlices(this.catalog.warmUp(), this.cancellable);
  }

  async fieldsOf(item: Item, cancellable: Gio.Cancellable): Promise<Fields> {
    const parts = this.stores.flatMap(({ fieldsOf }) => fieldsOf?.(item, cancellable) ?? []);
    return (await Promise.all(parts)).flat();
  }

  /** The details of each item, from the first source that has it. */
  async detailsOf(items: readonly Item[], cancellable = this.cancellable): Promise<Details[]> {
    const parts = this.stores.flatMap(({ detailsOf }) => detailsOf?.(items, cancellable) ?? []);
    const found = await Promise.all(parts);
    return items.map((_item, at) => found.map((details) => details[at]).find(Boolean));
  }

  /** What to call an object that has no name. */
  labelOf(id: string): string | undefined {
    return this.stores.map((store) => store.labelOf?.(id)).find(Boolean);
  }

  /** For each source where that can be known, once the catalog is loaded. */
  count(): Promise<Counts[]> {
    return Promise.all(this.stores.flatMap(({ count }) => count?.() ?? []));
  }

  /** What is in the catalog by now stays usable. */
  stopLoading(): void {
    this.cancellable.cancel();
  }

  /** Leaves the catalog empty. */
  close(): void {
    unclosed.delete(this);
    this.stopLoading();
    for (const part of [...this.catalog.sets, ...this.texts]) part.clear();
    this.stores.length = 0;
    for (const path of this.temporaryFiles.splice(0)) GLib.unlink(path);
  }
}
