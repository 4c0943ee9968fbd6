import type { Item } from '../item.js';

/** The `data` that hosts give with items. An item without data costs nothing here. */
export class ItemData {
  /** The items of each object, newest first. */
  private readonly items = new Map<string, Item[]>();

  get isEmpty(): boolean {
    return this.items.size === 0;
  }

  add(item: Item): void {
    if (item.data === undefined) return;
    const items = this.of(item);
    items.unshift(item);
    this.items.set(keyOf(item), items);
  }

  /** The data that was given with this name, or else with any name of the same object. */
  find(item: Item): unknown {
    const own = this.of(item);
    const items = own.length > 0 ? own : this.of({ id: null, name: item.name });
    return (items.find(({ name }) => name === item.name) ?? items.at(0))?.data;
  }

  /** Drops those of an object's items that pass `test`, and returns the rest. */
  remove(object: Item, test: (item: Item) => boolean): Item[] {
    const rest = this.of(object).filter((item) => !test(item));
    if (rest.length > 0) this.items.set(keyOf(object), rest);
    else this.items.delete(keyOf(object));
    return rest;
  }

  clear(): void {
    this.items.clear();
  }

  private of(object: Item): Item[] {
    return this.items.get(keyOf(object)) ?? [];
  }
}

/** No id contains a line break, so an id and a name never give the same key. */
function keyOf({ id, name }: Item): string {
  return id ?? `\n${name ?? ''}`;
}
