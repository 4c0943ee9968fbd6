import { IdIndex } from './id-index.js';
import type { Item } from '../item.js';
import { NameTable } from './name-table.js';
import type { NameEntry } from './name-trie.js';
import type { Scheme } from '../scheme.js';

/** Objects held in memory: those a catalog was given, or one answer of a provider. */
export class ObjectSet {
  readonly names: NameTable;
  readonly ids: IdIndex;

  constructor(scheme: Scheme, items: readonly Item[] = []) {
    this.names = new NameTable(scheme);
    const ids: string[] = [];
    for (const { id, name } of items) {
      if (name !== null) this.names.add(name, id);
      if (id !== null) ids.push(id);
    }
    this.ids = IdIndex.of(scheme, ids);
  }

  add({ id, name }: Item): void {
    if (id !== null) this.ids.add(id);
    if (name !== null) this.names.add(name, id);
  }

  /** An id alone removes the object; with a name, only that name goes. */
  remove({ id, name }: Item): void {
    if (name === null && id !== null) this.ids.remove(id);
    for (const entry of this.namesOf({ id, name })) this.names.remove(entry.name, entry.id);
  }

  /** Replaces the names that `item` stands for. An object with no name gains one. */
  rename(item: Item, newName: string): void {
    const old = this.namesOf(item);
    for (const entry of old) this.names.remove(entry.name, entry.id);
    for (const entry of old) this.names.add(newName, entry.id);
    if (item.name === null && item.id !== null) this.add({ id: item.id, name: newName });
  }

  private namesOf({ id, name }: Item): NameEntry[] {
    if (id === null) return name === null ? [] : this.names.named(name);
    return this.names.ofId(id).filter((entry) => name === null || entry.name === name);
  }
}
