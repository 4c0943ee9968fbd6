import type { IdBytes } from './id-bytes.js';

/** Shards are keyed by this many leading bytes, and by more only where ids crowd. */
const KEY_LENGTH = 4;
const MAX_SORTED = 512;
/** How many ids are moved between two pauses of a split. */
const STEP = 1 << 18;

/** The ids that share their first `depth` bytes. It is split or sorted when first looked into. */
export class Shard {
  /** In byte order. A shard with children holds no offsets of its own. */
  children: Shard[] | null = null;
  private isSorted = false;

  constructor(
    public offsets: Uint32Array,
    readonly depth = 0,
    /** The last byte of the key; 0 when the ids end before it. */
    readonly byte = -1,
  ) {}

  /** Leaves the shard with children, or with its offsets sorted and distinct. */
  open(ids: IdBytes): void {
    if (this.children) return;
    const { length } = this.offsets;
    if (this.byte === 0) {
      this.offsets = this.offsets.subarray(0, 1);
    } else if (this.depth < KEY_LENGTH || length > MAX_SORTED) {
      Array.from(this.split(ids, new Uint32Array(length)));
    } else if (!this.isSorted) {
      this.sort(ids);
    }
  }

  /** A counting sort on the next byte. It yields often, for callers that must not block. */
  *split(ids: IdBytes, scratch: Uint32Array): Generator<void> {
    const { offsets, depth } = this;
    const counts = new Uint32Array(256);
    for (let start = 0; start < offsets.length; start += STEP) {
      tally(ids, offsets.subarray(start, start + STEP), depth, counts);
      yield;
    }

    const children: Shard[] = [];
    const next = new Uint32Array(256);
    for (let byte = 0, start = 0; byte < 256; start += counts[byte++]) {
      if (counts[byte] === 0) continue;
      next[byte] = start;
      children.push(new Shard(offsets.subarray(start, start + counts[byte]), depth + 1, byte));
    }

    if (children.length > 1) {
      for (let start = 0; start < offsets.length; start += STEP) {
        scatter(ids, offsets.subarray(start, start + STEP), depth, next, scratch);
        yield;
      }
      offsets.set(scratch.subarray(0, offsets.length));
    }
    this.children = children;
    this.offsets = offsets.subarray(0, 0);
  }

  insert(offset: number): void {
    this.offsets = Uint32Array.of(...this.offsets, offset);
    this.isSorted = false;
  }

  private sort(ids: IdBytes): void {
    const { offsets, depth } = this;
    const compare = (a: number, b: number): number => ids.compare(a + depth, b + depth);
    offsets.sort(compare);
    let distinct = 0;
    for (const offset of offsets) {
      if (distinct === 0 || compare(offsets[distinct - 1], offset) !== 0) {
        offsets[distinct++] = offset;
      }
    }
    this.offsets = offsets.subarray(0, distinct);
    this.isSorted = true;
  }
}

// The two hot loops stand outside the generator, where the JIT compiles them best.

function tally(ids: IdBytes, offsets: Uint32Array, depth: number, counts: Uint32Array): void {
  for (let at = 0; at < offsets.length; at++) counts[ids.at(offsets[at] + depth)]++;
}

function scatter(
  ids: IdBytes,
  offsets: Uint32Array,
  depth: number,
  next: Uint32Array,
  target: Uint32Array,
): void {
  for (let at = 0; at < offsets.length; at++) {
    target[next[ids.at(offsets[at] + depth)]++] = offsets[at];
  }
}
