import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { LiveCatalog } from '../core/query/catalog.js';
import type { Item } from '../core/item.js';
import { idle, runInSlices } from '../glib/async.js';
import { _ } from '../glib/gettext.js';
import { openCommand } from './command.js';
import { generateDemo } from './demo.js';
import { openSource } from './open.js';
import type { Fields, ReadContext, ReadOptions, Store } from './store.js';

/** What to open. */
export interface Sources extends ReadOptions {
  /** Files, folders, or `-`. */
  readonly paths: readonly string[];
  readonly demo?: boolean;
  readonly command?: string;
}

const unclosed = new Set<StoreSet>();

/** Several sources, merged into one catalog. */
export class StoreSet {
  readonly catalog = new LiveCatalog();
  private readonly stores: Store[] = [];
  private readonly cancellable = new Gio.Cancellable();
  private readonly temporaryFiles: string[] = [];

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
  async open(listener: Pick<ReadContext, 'onWarning' | 'onProgress' | 'keepsName'>): Promise<void> {
    const { catalog, cancellable, temporaryFiles, sources, stores } = this;
    const job = { ...listener, catalog, cancellable, temporaryFiles, options: sources };
    if (sources.demo)
      stores.push(await runInSlices(generateDemo({ ...job, label: _('Demo Store') }), cancellable));
    for (const path of new Set(sources.paths)) stores.push(await openSource(path, job));
    if (sources.command !== undefined)
      stores.push(openCommand(sources.command, { ...job, label: sources.command }));
  }

  /** For a window, where searches are to come. */
  async warmUp(): Promise<void> {
    await idle();
    await runInSlices(this.catalog.warmUp(), this.cancellable);
  }

  async fieldsOf(item: Item, cancellable: Gio.Cancellable): Promise<Fields> {
    const parts = await Promise.all(this.stores.map((store) => store.fieldsOf(item, cancellable)));
    return parts.flat();
  }

  /** The number of ids in each source, where that can be known. */
  countIds(): Promise<number[]> {
    return Promise.all(this.stores.flatMap(({ countIds }) => countIds?.(this.cancellable) ?? []));
  }

  /** What is in the catalog by now stays usable. */
  stopLoading(): void {
    this.cancellable.cancel();
  }

  close(): void {
    unclosed.delete(this);
    this.stopLoading();
    for (const path of this.temporaryFiles.splice(0)) GLib.unlink(path);
  }
}
