import { NameTrie, type NameEntry } from './name-trie.js';
import { idKey, SCHEMES, type Scheme } from '../scheme.js';
import { compareText, fold } from '../text.js';

/** Names, each once for each object, to be found by prefix or by the object's id. */
export class NameTable {
  readonly trie = new NameTrie();
  /**
   * The same names, keyed by id. Not a Map, which interns its keys and so lengthens every sweep of
   * the collector; see glib/sweep.ts.
   */
  private readonly byId = new NameTrie();

  constructor(private readonly scheme: Scheme = SCHEMES.text) {}

  /** A name with no id counts only while no object has that name. */
  add(name: string, id: string | null): void {
    const key = fold(name);
    const hasName = (entry: NameEntry): boolean => entry.name === name;
    if (id === null) {
      if (this.trie.exact(key).some(hasName)) return;
    } else {
      if (this.ofId(id).some(hasName)) return;
      const unbound =
        this.trie.size > this.byId.size && this.named(name).find((entry) => entry.id === null);
      if (unbound) this.trie.remove(unbound);
      this.byId.insert({ key: idKey(this.scheme, id), name, id });
    }
    // Most names are their own key, and then one string does for both.
    this.trie.insert({ key: key === name ? name : key, name, id });
  }

  remove(name: string, id: string | null): void {
    for (const entry of this.named(name)) if (entry.id === id) this.trie.remove(entry);
    for (const entry of id === null ? [] : this.ofId(id))
      if (entry.name === name) this.byId.remove(entry);
  }

  named(name: string): NameEntry[] {
    return this.trie.exact(fold(name)).filter((entry) => entry.name === name);
  }

  /** In no order. */
  ofId(id: string): NameEntry[] {
    return this.byId.exact(idKey(this.scheme, id));
  }

  /** The alphabetically first name of an object. */
  firstNameOf(id: string): string | null {
    const names = this.ofId(id).map(({ name }) => name);
    return names.sort((a, b) => compareText(fold(a), fold(b)) || compareText(a, b)).at(0) ?? null;
  }
}
