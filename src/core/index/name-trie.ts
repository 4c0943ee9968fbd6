import { commonPrefix, compareText } from '../text.js';
import { WordBlock } from './word-block.js';

export interface NameEntry {
  /** What the entry is found by: as a rule, the folded name. */
  readonly key: string;
  readonly name: string;
  readonly id: string | null;
}

const BUCKET_SIZE = 64;
/** Bounds the recursion when many long names are nearly the same. */
const MAX_DEPTH = 256;
/** A change to one name has the words of at most this many indexed again. */
const BLOCK_SIZE = 2048;

/**
 * A leaf keeps its entries in one bucket until that overflows, so that half a million names take
 * thousands of nodes and not millions. Under an inner node, the bucket has the keys that end there.
 */
class TrieNode {
  count = 0;
  /** In the order of the keys. Entries with the same key are ordered only when they are read. */
  bucket: NameEntry[] = [];
  children: TrieNode[] | null = null;
  /** Dropped when a name at or below this node changes; see `NameTrie.wordBlocks`. */
  words: WordBlock | null = null;
  /** The character that leads to each child. Searching these spares a visit to each one. */
  private characters = '';
  private hasTies = false;

  child(character: string): TrieNode | undefined {
    const at = this.characters.indexOf(character);
    return at < 0 ? undefined : this.children?.[at];
  }

  addChild(character: string): TrieNode {
    const { characters } = this;
    const child = new TrieNode();
    let at = 0;
    while (at < characters.length && characters[at] < character) at++;
    this.characters = characters.slice(0, at) + character + characters.slice(at);
    this.children?.splice(at, 0, child);
    return child;
  }

  removeChild(character: string): void {
    this.children?.splice(this.characters.indexOf(character), 1);
    this.characters = this.characters.replace(character, '');
  }

  /** Counts an entry in or out. */
  tally(change: number): void {
    this.count += change;
    this.words = null;
  }

  hold(entry: NameEntry): void {
    const at = this.indexAfter(entry.key);
    this.hasTies ||= at > 0 && this.bucket[at - 1].key === entry.key;
    this.bucket.splice(at, 0, entry);
  }

  withKey(key: string): NameEntry[] {
    const end = this.indexAfter(key);
    let start = end;
    while (start > 0 && this.bucket[start - 1].key === key) start--;
    return this.bucket.slice(start, end);
  }

  entries(): readonly NameEntry[] {
    if (this.hasTies) this.bucket.sort(compareEntries);
    this.hasTies = false;
    return this.bucket;
  }

  private indexAfter(key: string): number {
    let low = 0;
    for (let high = this.bucket.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.bucket[middle].key <= key) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export function compareEntries(a: NameEntry, b: NameEntry): number {
  return (
    compareText(a.key, b.key) || compareText(a.name, b.name) || compareText(a.id ?? '', b.id ?? '')
  );
}

function insertBelow(start: TrieNode, startDepth: number, entry: NameEntry): void {
  let node = start;
  let depth = startDepth;
  node.tally(1);
  while (node.children && depth < entry.key.length) {
    const character = entry.key[depth++];
    node = node.child(character) ?? node.addChild(character);
    node.tally(1);
  }
  node.hold(entry);
  if (!node.children && node.bucket.length > BUCKET_SIZE && depth < MAX_DEPTH) {
    const entries = node.bucket;
    Object.assign(node, { count: 0, bucket: [], children: [] });
    for (const moved of entries) insertBelow(node, depth, moved);
  }
}

function walkBelow(node: TrieNode, visit: (entry: NameEntry) => boolean): boolean {
  return (
    node.entries().every(visit) && (node.children ?? []).every((child) => walkBelow(child, visit))
  );
}

/** A prefix trie of names, in the order of their keys. */
export class NameTrie {
  private readonly root = new TrieNode();

  get size(): number {
    return this.root.count;
  }

  insert(entry: NameEntry): void {
    insertBelow(this.root, 0, entry);
  }

  remove(entry: NameEntry): void {
    const path = this.pathTo(entry.key);
    const { bucket } = path[path.length - 1];
    const at = bucket.indexOf(entry);
    if (at < 0) return;
    bucket.splice(at, 1);
    for (const node of path) node.tally(-1);
    const emptied = path.findIndex((node, depth) => depth > 0 && node.count === 0);
    if (emptied > 0) path[emptied - 1].removeChild(entry.key[emptied - 1]);
  }

  /** The entries with exactly this key, in no order. */
  exact(key: string): NameEntry[] {
    let node: TrieNode | undefined = this.root;
    for (let depth = 0; node?.children && depth < key.length; depth++)
      node = node.child(key[depth]);
    return node?.withKey(key) ?? [];
  }

  count(prefix: string): number {
    return this.subtree(prefix).count;
  }

  /** Visits the entries that begin with `prefix`, in order, until `visit` returns false. */
  walk(prefix: string, visit: (entry: NameEntry) => boolean): void {
    walkBelow(this.subtree(prefix), visit);
  }

  /** The later words of all names, in blocks that follow the order of the names. */
  *wordBlocks(node = this.root): Generator<WordBlock> {
    const children = node.count > BLOCK_SIZE ? node.children : null;
    if (!node.words) {
      const entries: NameEntry[] = [];
      if (!children) walkBelow(node, (entry) => entries.push(entry) > 0);
      node.words = new WordBlock(children ? node.entries() : entries);
    }
    yield node.words;
    for (const child of children ?? []) yield* this.wordBlocks(child);
  }

  /** What all the keys that begin with `prefix` share, or null if there are none. */
  commonPrefix(prefix: string): string | null {
    let first = this.subtree(prefix);
    if (first.count === 0) return null;
    let last = first;
    while (first.children && first.bucket.length === 0) first = first.children[0];
    while (last.children?.length) last = last.children[last.children.length - 1];
    return commonPrefix(first.entries()[0].key, last.entries()[last.bucket.length - 1].key);
  }

  private pathTo(key: string): TrieNode[] {
    const path = [this.root];
    for (let depth = 0; depth < key.length; depth++) {
      const child = path[depth].child(key[depth]);
      if (!child) break;
      path.push(child);
    }
    return path;
  }

  /** A node that holds just the entries that begin with `prefix`. */
  private subtree(prefix: string): TrieNode {
    const path = this.pathTo(prefix);
    const deepest = path[path.length - 1];
    if (path.length > prefix.length) return deepest;
    const part = new TrieNode();
    part.bucket = deepest.entries().filter((entry) => entry.key.startsWith(prefix));
    part.count = part.bucket.length;
    return part;
  }
}
