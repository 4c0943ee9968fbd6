import type { IdIndex } from '../index/id-index.js';
import { toItem, type ItemInput } from '../item.js';
import { ObjectSet } from '../index/object-set.js';
import type { Provider } from './provider.js';
import { SCHEMES } from '../scheme.js';

/** The objects that entries complete. Open entries follow each change. */
export interface Catalog {
  /** Adds an object, or one more name for it. A string is a name. */
  add(item: ItemInput): void;
  /** Removes an object given by its id alone, or one name. A string is a name. */
  remove(item: ItemInput): void;
  /** Replaces one name, or all the names of an object given by its id alone. */
  rename(item: ItemInput, newName: string): void;
  /** Forgets what providers answered, so that they are asked again. */
  invalidate(): void;
}

export class LiveCatalog implements Catalog {
  /** Further ids, each index with its own scheme. Their names are in `objects`. */
  readonly indexes: IdIndex[] = [];
  readonly providers: Provider[] = [];
  /** Why the catalog will stay incomplete. */
  failure: Error | null = null;
  private readonly loads = new Set<Promise<void>>();
  private readonly listeners = new Set<() => void>();

  constructor(readonly objects = new ObjectSet(SCHEMES.text)) {}

  /** Stands in for a catalog that is being read. */
  static pending(): LiveCatalog {
    const catalog = new LiveCatalog();
    catalog.waitFor(new Promise(() => undefined));
    return catalog;
  }

  /** Whether names or ids are still on their way in. */
  get isLoading(): boolean {
    return this.loads.size > 0;
  }

  /** Makes entries hold their conclusions back until `load` settles. */
  waitFor(load: Promise<unknown>): void {
    const tracked: Promise<void> = load
      .catch((error: unknown) => (this.failure = toError(error)))
      .then(() => {
        this.loads.delete(tracked);
        this.notify();
      });
    this.loads.add(tracked);
  }

  /** Rejects if a load has failed. */
  async loaded(): Promise<void> {
    await Promise.all(this.loads);
    if (this.failure) throw this.failure;
  }

  /** Does ahead of time, in small steps, what the first searches would otherwise have to. */
  *warmUp(): Generator {
    for (const index of this.indexes) yield* index.prepare();
    yield* this.objects.names.trie.wordBlocks();
  }

  /** Returns the function that unsubscribes. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  add(input: ItemInput): void {
    this.objects.add(toItem(input, 'name'));
    this.notify();
  }

  remove(input: ItemInput): void {
    const item = toItem(input, 'name');
    this.objects.remove(item);
    this.expire((objects) => objects.remove(item));
  }

  rename(input: ItemInput, newName: string): void {
    if (newName === '') throw new TypeError('A name cannot be empty');
    const item = toItem(input, 'name');
    this.objects.rename(item, newName);
    this.expire((objects) => objects.rename(item, newName));
  }

  invalidate(): void {
    this.expire();
  }

  private expire(correct?: (objects: ObjectSet) => void): void {
    for (const provider of this.providers) provider.invalidate(correct);
    this.notify();
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}

export function toError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown;
  // A GError is no Error, but has a message.
  const hasMessage = typeof thrown === 'object' && thrown !== null && 'message' in thrown;
  return new Error(String(hasMessage ? thrown.message : thrown));
}
