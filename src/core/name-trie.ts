import { commonPrefix, compareText } from './text.js';
import { WordBlock } from './word-block.js';

export interface NameEntry {
  /** The folded name. */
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
  bucket: NameEntry[] = [];
  isSorted = true;
  children: TrieNode[] | null = null;
  /** Dropped when a name at or below this node changes; see `NameTrie.wordBlocks`. */
  words: WordBlock | null = null;

  constructor(readonly code: number) {}

  child(code: number): TrieNode | undefined {
    const children = this.children ?? [];
    for (let at = 0; at < children.length; at++)
      if (children[at].code === code) return children[at];
    return undefined;
  }

  /** Counts an entry in or out. */
  tally(change: number): void {
    this.count += change;
    this.words = null;
  }

  entries(): readonly NameEntry[] {
    if (!this.isSorted) this.bucket.sort(compareEntries);
    this.isSorted = true;
    return this.bucket;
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
    const code = entry.key.charCodeAt(depth++);
    let child = node.child(code);
    if (!child) {
      child = new TrieNode(code);
      const next = node.children.findIndex((other) => other.code > code);
      node.children.splice(next < 0 ? node.children.length : next, 0, child);
    }
    node = child;
    node.tally(1);
  }
  node.bucket.push(entry);
  node.isSorted = false;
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
  private readonly root = new TrieNode(0);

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
    for (const node of path) node.children &&= node.children.filter((child) => child.count > 0);
  }

  /** The entries with exactly this key, in no order. */
  exact(key: string): NameEntry[] {
    const path = this.pathTo(key);
    return path[path.length - 1].bucket.filter((entry) => entry.key === key);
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
      const child = path[depth].child(key.charCodeAt(depth));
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
    const part = new TrieNode(0);
    part.bucket = deepest.entries().filter((entry) => entry.key.startsWith(prefix));
    part.count = part.bucket.length;
    return part;
  }
}
