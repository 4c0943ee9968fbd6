import { idKey, type Scheme } from '../scheme.js';
import { commonPrefix } from '../text.js';
import { withRoom } from './growth.js';
import type { ObjectBytes } from './object-bytes.js';
import { select, Trie, type Order, type Walk } from './trie.js';

/** How many of the lowest offsets are found at once, since each such search reads all offsets. */
const LEADING = 512;

/** A set of ids in byte order, kept as offsets and sharded by their leading characters. */
export class IdIndex {
  /** How many offsets were ever added, repeats included. */
  added = 0;
  private removed = 0;
  /** The lowest offsets. Later ids have higher ones, so only a removal outdates these. */
  private leading: Uint32Array = new Uint32Array(0);
  /** The offsets that the shards have yet to get. */
  private fresh: Uint32Array = new Uint32Array(0);
  private freshCount = 0;
  private readonly trie: Trie;

  constructor(
    public scheme: Scheme,
    private readonly text: ObjectBytes,
  ) {
    this.trie = new Trie(text);
  }

  /** Makes room for `count` more ids at once. */
  reserve(count: number): void {
    this.fresh = withRoom(this.fresh, this.freshCount, this.freshCount + count);
  }

  add(offset: number): void {
    if (this.freshCount === this.fresh.length) this.reserve(1);
    this.fresh[this.freshCount++] = offset;
    this.added++;
  }

  /** Adds `count` offsets that are `stride` apart. */
  addSpaced(first: number, stride: number, count: number): void {
    this.reserve(count);
    const { fresh, freshCount } = this;
    for (let at = 0; at < count; at++) fresh[freshCount + at] = first + at * stride;
    this.freshCount += count;
    this.added += count;
  }

  remove(id: string): void {
    this.removed += this.offsetsOf(id).length;
    this.leading = new Uint32Array(0);
    this.shards.remove(this.text.keyOf(id));
  }

  clear(): void {
    this.added = 0;
    this.removed = 0;
    this.freshCount = 0;
    this.fresh = new Uint32Array(0);
    this.leading = new Uint32Array(0);
    this.trie.clear();
  }

  get size(): number {
    return this.added - this.removed;
  }

  /** The offset of the id that comes at `position` in the text, or Infinity past the last. */
  offsetAt(position: number): number {
    if (position >= this.size) return Infinity;
    if (position >= this.leading.length)
      this.leading = this.shards.smallest(Math.max(4 * position, LEADING));
    return this.leading[position];
  }

  prepare(): Generator<void> {
    return this.shards.prepare();
  }

  /** Each place where this id stands. */
  offsetsOf(id: string): Uint32Array {
    return this.shards.exact(this.text.keyOf(id));
  }

  has(id: string): boolean {
    return this.offsetsOf(id).length > 0;
  }

  /** The first `limit` ids that begin with `prefix`. */
  find(prefix: string, limit: number, order?: Order): string[] {
    if (order === 'source') return this.findInOrder(prefix, limit);
    const found: string[] = [];
    for (const run of this.runs(prefix)) {
      for (const offset of run.subarray(0, limit - found.length))
        found.push(this.text.readId(offset));
      if (found.length >= limit) break;
    }
    return found;
  }

  /** How many ids begin with `prefix`; counting stops at `most`. */
  count(prefix: string, most = Infinity): number {
    let count = 0;
    for (const run of this.runs(prefix)) {
      count += run.length;
      if (count >= most) return most;
    }
    return count;
  }

  /** What all the ids that begin with `prefix` share, or null if there are none. */
  commonPrefix(prefix: string): string | null {
    const bounds = this.shards.bounds(this.text.keyOf(prefix));
    if (!bounds) return null;
    const [first, last] = bounds.map((offset) => this.text.readId(offset));
    const shared = commonPrefix(idKey(this.scheme, first), idKey(this.scheme, last));
    return first.slice(0, shared.length);
  }

  /** One offset for each id that begins with `prefix`, in order, a shard at a time. */
  *runs(prefix: string, filter?: Walk['filter']): Generator<Uint32Array> {
    const { text } = this;
    for (const run of this.shards.runs(text.keyOf(prefix), { filter }))
      yield select(run, (offset, at) => at === 0 || text.compare(run[at - 1], offset, 0) !== 0);
  }

  private findInOrder(prefix: string, limit: number): string[] {
    const found = new Map<string, string>();
    for (const run of this.shards.ascending(this.text.keyOf(prefix))) {
      for (const offset of run) {
        if (found.size === limit) return [...found.values()];
        const id = this.text.readId(offset);
        found.set(idKey(this.scheme, id), id);
      }
    }
    return [...found.values()];
  }

  private get shards(): Trie {
    if (this.freshCount > 0) {
      this.trie.add(this.fresh.subarray(0, this.freshCount));
      this.fresh = this.fresh.subarray(this.freshCount);
      this.freshCount = 0;
    }
    return this.trie;
  }
}
