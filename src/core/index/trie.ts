import { Shard, type Keys } from './shard.js';

/** A shard up to this size splits in well under a millisecond, so it can wait for its first use. */
const SPLIT_ON_DEMAND = 1 << 12;
/** Enough for the matches that one key counts. */
const FIRST_RUN = 1 << 10;

/** In the order of the keys, or in that in which the source has them. */
export const ORDERS = ['alphabetical', 'source'] as const;
export type Order = (typeof ORDERS)[number];

type MemberTest = (member: number, at: number) => boolean;

export interface Walk {
  readonly backwards?: boolean;
  /**
   * Leaves members out before they are sorted, which spares most of the sorting. The walk then sorts
   * copies of the small shards, so it leaves the trie no larger.
   */
  readonly filter?: (member: number) => boolean;
}

/** A prefix trie of numbers, each of which stands for a key. Only what is searched gets built. */
export class Trie {
  private root: Shard;

  constructor(private readonly keys: Keys) {
    this.root = new Shard(keys);
  }

  add(batch: Uint32Array): this {
    this.root.add(batch);
    return this;
  }

  clear(): void {
    this.root = new Shard(this.keys);
  }

  /** Splits the large shards now, in small steps, so that no key press has to. */
  *prepare(): Generator<void> {
    const pending = [this.root];
    for (let shard = pending.pop(); shard; shard = pending.pop()) {
      // A shard of several small batches is left for later: splitting it copies its members, and
      // doing that to all such shards would double the memory.
      if (shard.size > SPLIT_ON_DEMAND && !shard.needsCopy) while (shard.splitSome()) yield;
      pending.push(...(shard.children ?? []));
    }
  }

  /** The members whose keys begin with `prefix`, in order, some at a time. */
  *runs(prefix: Uint8Array, walk: Walk = {}): Generator<Uint32Array> {
    const top = this.descend(prefix, prefix.length);
    if (!top) return;
    for (const leaf of leavesOf(top, walk)) {
      let run = leaf.sorted();
      if (leaf.depth < prefix.length) run = select(run, (member) => this.begins(member, prefix));
      if (run.length > 0) yield run;
    }
  }

  /**
   * Yields the members that begin with `prefix`, in the order of their numbers. Each run has to
   * look at all of them, so the runs grow.
   */
  *ascending(prefix: Uint8Array): Generator<Uint32Array> {
    const top = this.descend(prefix, prefix.length);
    for (let count = FIRST_RUN, last = -1; top; count *= 16) {
      const run = lowestIn(top, count, last);
      yield top.depth < prefix.length ? select(run, (member) => this.begins(member, prefix)) : run;
      if (run.length < count) return;
      last = run[count - 1];
    }
  }

  /** The `count` smallest members, in the order of their numbers. */
  smallest(count: number): Uint32Array {
    return lowestIn(this.root, count, -1);
  }

  /** The members with exactly this key, in order. */
  exact(key: Uint8Array): Uint32Array {
    const shard = this.descend(key, key.length + 1);
    const run = shard?.sorted() ?? new Uint32Array(0);
    return shard?.byte === 0 ? run : select(run, (member) => this.equals(member, key));
  }

  /** Removes all the members with this key. */
  remove(key: Uint8Array): void {
    this.descend(key, key.length + 1)?.keep((member) => !this.equals(member, key));
  }

  removeMember(key: Uint8Array, member: number): void {
    this.descend(key, key.length + 1)?.remove(member);
  }

  /** The first and the last member that begin with `prefix`, which share what all of them do. */
  bounds(prefix: Uint8Array): [number, number] | null {
    for (const head of this.runs(prefix)) {
      const [tail] = this.runs(prefix, { backwards: true });
      return [head[0], tail[tail.length - 1]];
    }
    return null;
  }

  /** The shard at `depth` on the way to `key`, or the leaf before it. */
  private descend(key: Uint8Array, depth: number): Shard | undefined {
    let shard: Shard | undefined = this.root;
    while (shard && shard.depth < depth) {
      shard.open();
      if (!shard.children) break;
      const byte: number = shard.depth < key.length ? key[shard.depth] : 0;
      shard = shard.childFor(byte);
    }
    return shard;
  }

  private begins(member: number, prefix: Uint8Array): boolean {
    for (let at = 0; at < prefix.length; at++)
      if (prefix[at] === 0 || this.keys.byteAt(member, at) !== prefix[at]) return false;
    return true;
  }

  private equals(member: number, key: Uint8Array): boolean {
    return this.begins(member, key) && this.keys.byteAt(member, key.length) === 0;
  }
}

/**
 * Yields a shard's leaves in order. With a filter they are copies that hold only the members that
 * pass it.
 */
function* leavesOf(top: Shard, { backwards = false, filter }: Walk): Generator<Shard> {
  const pending = [top];
  for (let shard = pending.pop(); shard; shard = pending.pop()) {
    if (!filter || shard.children || shard.size > SPLIT_ON_DEMAND) shard.open();
    if (shard.children) {
      pending.push(...(backwards ? shard.children : [...shard.children].reverse()));
    } else if (filter) {
      const copy = new Shard(shard.keys, shard.depth, shard.byte);
      copy.add(select(shard.members, filter));
      yield* leavesOf(copy, { backwards });
    } else {
      yield shard;
    }
  }
}

/** The `count` lowest members of a shard that are above `floor`, lowest first. */
function lowestIn(shard: Shard, count: number, floor: number): Uint32Array {
  const best = new Uint32Array(2 * count);
  let size = 0;
  let bound = Infinity;
  for (const batch of shard.allMembers()) {
    for (let at = 0; at < batch.length; at++) {
      if (batch[at] < bound && batch[at] > floor) best[size++] = batch[at];
      if (size < best.length) continue;
      size = count;
      bound = best.sort()[count - 1];
    }
  }
  return best.subarray(0, size).sort().subarray(0, count);
}

/** Several times as fast as a typed array's own `filter`. */
export function select(members: Uint32Array, isKept: MemberTest): Uint32Array {
  const kept: number[] = [];
  for (let at = 0; at < members.length; at++) if (isKept(members[at], at)) kept.push(members[at]);
  return new Uint32Array(kept);
}
