import { describe, warn } from './mistakes.js';

/** An object, as the entry knows it. At least one of `id` and `name` is set. */
export interface Item<Data = unknown> {
  readonly id: string | null;
  readonly name: string | null;
  /** The `data` that the host gave with this item. The field is absent if it gave none. */
  readonly data?: Data;
}

/** What the person chose. */
export interface Picked<Data = unknown> extends Item<Data> {
  /** Set when the person asked to create an object of this name. */
  readonly isNew?: true;
}

/** An object as a host gives it. A bare string or number is a name in `names`, and an id in `ids`. */
export type ItemInput<Data = unknown> =
  | string
  | number
  | {
      /** A number comes back as a string. */
      readonly id?: string | number | null;
      readonly name?: string | null;
      /** Any value. Picks and the row callbacks get it back untouched. */
      readonly data?: Data;
    };

/** Whether the items of a list or a provider are found by name or by id. */
export type ItemKey = 'name' | 'id';

const ITEM_FORMS = 'an item is a string or { id, name }';

/** Converts a host's item. Throws for a malformed one, and names `source` as where it came from. */
export function toItem(input: ItemInput | null | undefined, key: ItemKey, source = 'item'): Item {
  if (input === null || input === undefined)
    throw new TypeError(`${source}: ${ITEM_FORMS}, not ${input}`);
  if (typeof input !== 'object') {
    const text = typeof input === 'string' || Number.isFinite(input) ? String(input) || null : null;
    return key === 'id' ? { id: text, name: null } : { id: null, name: text };
  }
  const isNumber = typeof input.id === 'bigint' || Number.isFinite(input.id);
  const id = isNumber ? String(input.id) : input.id || null;
  const name = input.name || null;
  if ((id !== null && typeof id !== 'string') || (name !== null && typeof name !== 'string'))
    throw new TypeError(
      `${source}: ids and names must be strings, though an id may be a number; got the id ${describe(id)} and the name ${describe(name)}`,
    );
  return withData({ id, name }, input.data);
}

/** Converts a host's list, and warns once if some of its items have neither an id nor a name. */
export function toItems(
  inputs: readonly ItemInput[],
  key: ItemKey,
  source: string,
  report = warn,
): Item[] {
  const items = inputs.map((input) => toItem(input, key, source));
  // An empty string is only a blank line.
  const at = items.findIndex((item, index) => isAnonymous(item) && inputs[index] !== '');
  if (at >= 0)
    report(
      `${source}: items with neither an id nor a name are left out, such as ${describe(inputs[at])}; ${ITEM_FORMS}`,
    );
  return items;
}

/** Whether an item has neither an id nor a name, as a row of a table that joins others may. */
export function isAnonymous({ id, name }: Item): boolean {
  return id === null && name === null;
}

/** The item with a `data` field, unless there is no data. */
export function withData<Kind extends Item>(item: Kind, data: unknown): Kind {
  return data === undefined ? item : { ...item, data };
}

/** A text that only equal items share. No id contains a line break. */
export function itemKeyOf({ id, name }: Item): string {
  return `${id ?? ''}\n${name ?? ''}`;
}
