import { NameTrie, type NameEntry } from './name-trie.js';
import { idKey, SCHEMES, type Scheme } from './scheme.js';
import { fold } from './text.js';

/** Names, each once for each object, to be found by prefix or by the object's id. */
export class NameTable {
  readonly trie = new NameTrie();
  private readonly byId = new Map<string, NameEntry[]>();
  private readonly withoutId = new Map<string, NameEntry>();

  constructor(private readonly scheme: Scheme = SCHEMES.text) {}

  /** A name with no id counts only while no object has that name. */
  add(name: string, id: string | null): void {
    const entry = { key: fold(name), name, id };
    if (id === null) {
      if (this.trie.exact(entry.key).some((other) => other.name === name)) return;
      this.withoutId.set(name, entry);
    } else {
      const others = this.byId.get(idKey(this.scheme, id));
      if (others?.some((other) => other.name === name)) return;
      if (others) others.push(entry);
      else this.byId.set(idKey(this.scheme, id), [entry]);
      const unbound = this.withoutId.get(name);
      if (unbound) this.remove(unbound);
    }
    this.trie.insert(entry);
  }

  remove(entry: NameEntry): void {
    this.trie.remove(entry);
    if (entry.id === null) {
      this.withoutId.delete(entry.name);
      return;
    }
    const rest = this.ofId(entry.id).filter((other) => other !== entry);
    if (rest.length > 0) this.byId.set(idKey(this.scheme, entry.id), rest);
    else this.byId.delete(idKey(this.scheme, entry.id));
  }

  named(name: string): NameEntry[] {
    return this.trie.exact(fold(name)).filter((entry) => entry.name === name);
  }

  ofId(id: string): readonly NameEntry[] {
    return this.byId.get(idKey(this.scheme, id)) ?? [];
  }
}
