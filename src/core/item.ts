/** An object, as the entry knows it. At least one of the two fields is set. */
export interface Item {
  readonly id: string | null;
  readonly name: string | null;
}

/** What the person chose. */
export interface Picked extends Item {
  /** Set when they asked to create an object of this name. */
  readonly isNew?: true;
}

/** An object as a host gives it. A bare string is a name among names and an id among ids. */
export type ItemInput = string | { readonly id?: string | null; readonly name?: string | null };

/** Whether the items of a list or a provider are found by name or by id. */
export type Field = 'name' | 'id';

export function toItem(input: ItemInput, field: Field): Item {
  if (typeof input === 'string')
    return field === 'id' ? { id: input || null, name: null } : { id: null, name: input || null };
  const item = { id: input.id || null, name: input.name || null };
  if (typeof (item.id ?? '') !== 'string' || typeof (item.name ?? '') !== 'string') {
    throw new TypeError(`Ids and names must be strings: ${JSON.stringify(input)}`);
  }
  return item;
}

export function sameItem(a: Item, b: Item): boolean {
  return a.id === b.id && a.name === b.name;
}
