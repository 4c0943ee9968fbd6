import type { Picked } from '../../core/item.js';
import type { Catalog } from '../../core/query/catalog.js';
import type { Status } from '../../core/query/status.js';
import type { Controller } from './controller.js';
import type { EntryOptions } from './options.js';

/** What the completion of an entry has in both toolkits. */
export interface Handle<Data = unknown> {
  readonly catalog: Catalog<Data>;
  readonly status: Status<Data>;
  /** What was typed, without a selected suffix or a previewed row. */
  readonly typedText: string;
  /** Focuses the entry and opens the list. */
  complete(): void;
  /** Shows what all prefix matches share, as a selected suffix. */
  insertPrefix(): void;
  /** What all prefix matches of `text` share; null if there are none, or not all are known yet. */
  computePrefix(text: string): string | null;
  /** Does what Enter does, short of activating the entry. Gives null if nothing is picked. */
  resolve(): Promise<Picked<Data> | null>;
  /** Changes the options that are given. `undefined` brings a default back. */
  setOptions(options: EntryOptions<Data>): void;
  /** Cancels all requests and leaves the entry as it was. */
  detach(): void;
}

/** @internal */
export function handleOf<Data, Own extends Pick<Handle, 'detach'>>(
  controller: Controller,
  own: Own,
): Handle<Data> & Own {
  const { state } = controller;
  const handle: Handle & Own = {
    ...own,
    catalog: state.catalog,
    get status() {
      return controller.current().status;
    },
    get typedText() {
      return controller.typedText;
    },
    complete: () => controller.openList(),
    insertPrefix: () => controller.apply({ kind: 'suffix-asked' }),
    computePrefix: (text) => state.stemOf(text),
    setOptions: (changes) => controller.setOptions(changes),
    resolve: () => controller.resolve(),
  };
  return handle as Handle<Data> & Own;
}
