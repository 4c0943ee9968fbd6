import { shownText, statusOf } from '../../core/entry/state.js';
import type { Picked } from '../../core/item.js';
import type { Catalog } from '../../core/query/catalog.js';
import type { Status } from '../../core/query/status.js';
import type { Controller } from '../controller.js';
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
  /** Does what Enter does, but does not activate the entry. Gives null if nothing is picked. */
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
  const { binding, setup } = controller;
  const handle: Handle & Own = {
    ...own,
    catalog: setup.catalog,
    get status() {
      return statusOf(controller.current());
    },
    get typedText() {
      // In a host's `changed` handler, GTK has not finished the key, and the state is behind.
      const { isAttached, isTaking, state } = controller;
      const isBehind = isAttached && (isTaking || binding.watch.differsFrom(shownText(state)));
      return isBehind ? binding.watch.text : controller.current().typed;
    },
    complete: () => controller.openList(),
    insertPrefix: () => controller.apply({ kind: 'suffix-asked' }),
    computePrefix: (text) => controller.peek(text).listing.stem?.text ?? null,
    setOptions: (changes) => {
      controller.current();
      setup.change(changes);
      if (!controller.isAttached) return;
      binding.stockSettings?.follow(Object.keys(changes));
      controller.apply({ kind: 'actions' in changes ? 'actions-changed' : 'rows-changed' });
    },
    resolve: () => controller.resolve(),
  };
  return handle as Handle<Data> & Own;
}
