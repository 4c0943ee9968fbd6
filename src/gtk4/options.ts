import type { Item, Picked } from '../core/item.js';
import * as common from '../glib/entry/options.js';
import { guarded } from '../glib/host-errors.js';

/** A choice below the rows. */
export interface Action {
  readonly label: string;
  /** Gets what was typed. */
  readonly onActivate: (text: string) => void;
}

/** How one entry behaves. Each of these can be changed later. */
export interface EntryOptions extends common.EntryOptions {
  readonly actions?: readonly Action[];
  /** What a pick puts in the entry. With null, the name or id that matched. */
  readonly insertText?: (picked: Picked) => string | null;
  /** The dimmed text at the end of a row. With null, the object's other field. */
  readonly detailText?: (item: Item) => string | null;
}

/** Either a catalog, or what to make one from. */
export interface CompletionOptions extends EntryOptions, common.CompletionOptions {}

/**
 * Throws for a wrong value, and guards the host's callbacks.
 * @internal
 */
export function checked(options: EntryOptions): EntryOptions {
  const { actions = [], insertText, detailText } = options;
  return {
    ...common.checked(options),
    actions: actions.map(({ label, onActivate }) => {
      if (typeof label !== 'string' || typeof onActivate !== 'function')
        throw new TypeError('An action needs a label and an onActivate function');
      return { label, onActivate: (text) => guarded(onActivate, undefined)(text) };
    }),
    insertText: insertText && guarded((picked) => textOrNull(insertText(picked)), null),
    detailText:
      detailText && guarded(({ id, name }: Item) => textOrNull(detailText({ id, name })), null),
  };
}

function textOrNull(value: unknown): string | null {
  if (typeof (value ?? '') !== 'string') throw new TypeError(`Not a text: ${String(value)}`);
  return (value ?? null) as string | null;
}
