import { toError } from '../../core/query/catalog.js';
import { collectGarbage } from '../../glib/sweep.js';
import { Timer } from '../../glib/timer.js';
import { StoreSet, type Sources } from '../../stores/store-set.js';
import { canReread, SourceWatch } from './source-watch.js';

/** A source that keeps changing is left alone for this many times as long as it took to load. */
const REST = 4;

export interface LoadListener {
  onStart(isReload: boolean): void;
  onProgress(fraction: number): void;
  onWarning(message: string): void;
  /** A source has several tables; `choose` opens the sources again with one of them. */
  onTables(source: string, tables: readonly string[], choose: (table: string) => void): void;
  onOpened(stores: StoreSet, isReload: boolean): void;
  /** The load is over: done, cancelled, or failed with `error`. */
  onEnd(error?: Error): void;
}

/** Keeps the stores on show, and replaces them only with ones that did load. */
export class Loader {
  current: StoreSet | null = null;
  private loading: StoreSet | null = null;
  private watch: SourceWatch | null = null;
  private isOutdated = false;
  private restsUntil = 0;
  private readonly rest = new Timer(() => this.reload());

  constructor(private readonly listener: LoadListener) {}

  get canReload(): boolean {
    return this.watch !== null;
  }

  async open(sources: Sources, isReload = false): Promise<void> {
    const { listener } = this;
    if (this.loading !== this.current) this.loading?.close();
    const stores = (this.loading = new StoreSet(sources));
    const startedAt = Date.now();
    this.isOutdated = false;
    this.rest.stop();
    listener.onStart(isReload);
    // Watching starts before reading, so that no change falls in between.
    const watch = sources.paths.every(canReread) ? new SourceWatch(() => this.reloadSoon()) : null;

    let error: Error | undefined;
    try {
      watch?.add(sources.paths);
      await stores.open({
        onProgress: (fraction) => listener.onProgress(fraction),
        onWarning: (message) => listener.onWarning(message),
        onTables: (source, tables) => {
          const withTable = (table: string): Sources => ({
            ...sources,
            tables: new Map(sources.tables).set(source, table),
          });
          if (watch) listener.onTables(source, tables, (table) => void this.open(withTable(table)));
        },
        wantsFields: true,
      });
      if (isReload) await stores.catalog.loaded();
      if (!stores.isStopped) this.adopt(stores, watch, isReload);
      await stores.catalog.loaded();
    } catch (thrown) {
      error = toError(thrown);
    }

    if (stores !== this.current) {
      stores.close();
      watch?.stop();
    }
    // GJS does not know how large the closed stores were, and would be in no hurry to free them.
    collectGarbage();
    if (this.loading !== stores) return;
    this.loading = null;
    listener.onEnd(error);
    this.restsUntil = Date.now() + REST * (Date.now() - startedAt);
    if (this.isOutdated as boolean) this.reloadSoon();
  }

  reload(): void {
    if (this.loading) this.isOutdated = true;
    else if (this.current && this.canReload) void this.open(this.current.sources, true);
  }

  cancel(): void {
    if (this.loading === this.current) this.loading?.stopLoading();
    else this.loading?.close();
    this.loading = null;
    this.listener.onEnd();
  }

  close(): void {
    this.rest.stop();
    this.watch?.stop();
    this.loading?.close();
    this.current?.close();
    this.loading = this.current = null;
  }

  private reloadSoon(): void {
    this.rest.start(Math.max(0, this.restsUntil - Date.now()));
  }

  private adopt(stores: StoreSet, watch: SourceWatch | null, isReload: boolean): void {
    this.current?.close();
    this.watch?.stop();
    this.current = stores;
    this.watch = watch;
    watch?.add(stores.files);
    this.listener.onOpened(stores, isReload);
  }
}
