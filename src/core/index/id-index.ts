import { IdBytes } from './id-bytes.js';
import { Shard } from './id-shard.js';
import { idKey, SCHEMES, type Scheme } from '../scheme.js';
import { commonPrefix } from '../text.js';

/** A shard up to this size splits in well under a millisecond, so it can wait for its first use. */
const SPLIT_ON_DEMAND = 1 << 12;

/** A set of ids in byte order, kept as bytes and sharded by their leading characters. */
export class IdIndex {
  private readonly root: Shard;

  /** `offsets` point into `ids`, in any order and with any repeats. */
  constructor(
    readonly scheme: Scheme,
    private readonly ids = new IdBytes(scheme.caseSensitive),
    offsets: Uint32Array = new Uint32Array(0),
  ) {
    this.root = new Shard(offsets);
  }

  static of(scheme: Scheme, list: readonly string[]): IdIndex {
    const ids = new IdBytes(scheme.caseSensitive);
    const offsets = new Uint32Array(list.length);
    list.forEach((id, at) => (offsets[at] = ids.write(checked(id))));
    const index = new IdIndex(scheme, ids, offsets);
    Array.from(index.prepare());
    return index;
  }

  /** Splits the shards larger than `largest` now, in small steps, so that no key press has to. */
  *prepare(largest = SPLIT_ON_DEMAND): Generator<void> {
    const pending = [this.root];
    for (let shard = pending.pop(); shard; shard = pending.pop()) {
      if (shard.offsets.length > largest && shard.byte !== 0) yield* shard.split(this.ids);
      pending.push(...(shard.children ?? []));
    }
  }

  add(id: string): void {
    if (this.has(checked(id))) return;
    const key = this.ids.keyOf(id);
    let shard = this.descend(key, key.length + 1);
    if (shard.children) {
      const { children, depth } = shard;
      shard = new Shard(new Uint32Array(0), depth + 1, key.at(depth) ?? 0);
      children.push(shard);
      children.sort((a, b) => a.byte - b.byte);
    }
    shard.insert(this.ids.write(id));
  }

  remove(id: string): void {
    const key = this.ids.keyOf(id);
    const shard = this.descend(key, key.length + 1);
    shard.offsets = shard.offsets.filter((offset) => !this.equals(offset, key));
  }

  has(id: string): boolean {
    const key = this.ids.keyOf(id);
    return this.descend(key, key.length + 1).offsets.some((offset) => this.equals(offset, key));
  }

  /** The first `limit` ids that begin with `prefix`. */
  find(prefix: string, limit: number): string[] {
    const found: string[] = [];
    for (const run of this.runs(prefix)) {
      for (let at = 0; at < run.length && found.length < limit; at++) {
        found.push(this.ids.read(run[at]));
      }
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
    for (const head of this.runs(prefix)) {
      const [tail] = this.runs(prefix, true);
      const [first, last] = [head[0], tail[tail.length - 1]].map((at) => this.ids.read(at));
      return first.slice(
        0,
        commonPrefix(idKey(this.scheme, first), idKey(this.scheme, last)).length,
      );
    }
    return null;
  }

  /** The offsets of the ids that begin with `prefix`, in order, a shard at a time. */
  *runs(prefix: string, backwards = false): Generator<Uint32Array> {
    const key = this.ids.keyOf(prefix);
    const top = this.descend(key, key.length);
    if (top.depth < key.length) {
      const run = top.offsets.filter((offset) => this.ids.startsWith(offset, key));
      if (run.length > 0) yield run;
      return;
    }
    const pending = [top];
    for (let shard = pending.pop(); shard; shard = pending.pop()) {
      shard.open(this.ids);
      if (shard.children)
        pending.push(...(backwards ? shard.children : [...shard.children].reverse()));
      else if (shard.offsets.length > 0) yield shard.offsets;
    }
  }

  /** The deepest shard, down to `maxDepth`, on the way to `key`. */
  private descend(key: Uint8Array, maxDepth: number): Shard {
    let shard = this.root;
    for (;;) {
      shard.open(this.ids);
      const byte = key.at(shard.depth) ?? 0;
      const child = shard.children?.find((candidate) => candidate.byte === byte);
      if (!child || child.depth > maxDepth) return shard;
      shard = child;
    }
  }

  private equals(offset: number, key: Uint8Array): boolean {
    return this.ids.startsWith(offset, key) && this.ids.at(offset + key.length) === 0;
  }
}

function checked(id: string): string {
  if (!SCHEMES.text.isId(id)) throw new TypeError(`Not an id: ${JSON.stringify(id)}`);
  return id;
}
