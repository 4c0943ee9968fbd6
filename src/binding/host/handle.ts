import { shownText, statusOf, valueOf, type EntryState } from '../../core/entry/state.js';
import { isAnonymous, toItem, type ItemInput, type Picked } from '../../core/item.js';
import { describe } from '../../core/mistakes.js';
import type { Catalog } from '../../core/query/catalog.js';
import type { Status } from '../../core/query/status.js';
import type { Attachment } from '../binding.js';
import type { EntryPort } from '../port.js';
import type { EntryOptions } from './options.js';
import type { Setup } from './setup.js';

/** What the completion of an entry has in both toolkits. */
export interface Handle<Data = unknown> {
  readonly catalog: Catalog<Data>;
  readonly status: Status<Data>;
  /**
   * The object that the text stands for, or null. Setting it writes that object's text at once, asks
   * no source, and calls neither `onPick` nor `onChange`.
   */
  get value(): Picked<Data> | null;
  set value(item: ItemInput<Data> | null);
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
export function resolveText({ dispatch }: EntryPort): Promise<Picked | null> {
  return new Promise((settle) => dispatch({ kind: 'resolve', settle }));
}

/** @internal */
export function handleOf<Data, Own extends object>(
  attachment: Attachment,
  setup: Setup,
  own: Own,
): Handle<Data> & Own {
  const { port, watch } = attachment;
  const currentState = (): EntryState => {
    port.dispatch({ kind: 'state-asked' });
    return port.state;
  };
  const handle: Handle & Own = {
    ...own,
    catalog: setup.catalog,
    get status() {
      return statusOf(currentState());
    },
    get value(): Picked | null {
      return valueOf(currentState())?.item ?? null;
    },
    set value(input: ItemInput | null) {
      port.dispatch({ kind: 'value-given', item: givenItem(input) });
    },
    get typedText() {
      // In a host's `changed` handler, GTK has not finished the key, and the state is behind.
      const { isAttached, isTaking, state } = port;
      const isBehind = isAttached && (isTaking || watch.differsFrom(shownText(state)));
      return isBehind ? watch.text : currentState().typed;
    },
    complete: () => void port.dispatch({ kind: 'list-asked', reason: 'asked' }),
    insertPrefix: () => void port.dispatch({ kind: 'suffix-asked' }),
    computePrefix: (text) => port.peek(text).listing.stem?.text ?? null,
    setOptions: (changes) => {
      port.dispatch({ kind: 'state-asked' });
      setup.change(changes);
      if (!port.isAttached) return;
      attachment.stockSettings?.follow(Object.keys(changes));
      port.dispatch({ kind: 'options-changed', hasNewActions: 'actions' in changes });
    },
    resolve: () => resolveText(port),
    detach: () => attachment.detach(),
  };
  return handle as Handle<Data> & Own;
}

function givenItem(input: ItemInput | null | undefined): Picked | null {
  if (input === null || input === undefined || input === '') return null;
  const item = toItem(input, 'name', 'value');
  if (!isAnonymous(item)) return item;
  throw new TypeError(`value needs an id or a name, or else is null; got ${describe(input)}`);
}
