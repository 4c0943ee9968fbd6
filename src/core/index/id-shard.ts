import type { IdBytes } from './id-bytes.js';

/** Shards are keyed by this many leading bytes, and by more only where ids crowd. */
const KEY_LENGTH = 4;
const MAX_SORTED = 512;
/** How many ids are moved between two pauses of a split. */
const STEP = 1 << 16;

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
      Array.from(this.split(ids));
    } else if (!this.isSorted) {
      this.sort(ids);
    }
  }

  /**
   * A counting sort on the next byte, in place. It yields often, for callers that must not block,
   * and gives up if a search has split the shard meanwhile.
   */
  *split(ids: IdBytes): Generator<void> {
    const { offsets, depth } = this;
    const counts = new Uint32Array(256);
    for (let start = 0; start < offsets.length; start += STEP) {
      tally(ids, offsets.subarray(start, start + STEP), depth, counts);
      yield;
      if (this.children) return;
    }

    const children: Shard[] = [];
    const next = new Uint32Array(256);
    for (let byte = 0, start = 0; byte < 256; start += counts[byte++]) {
      if (counts[byte] === 0) continue;
      next[byte] = start;
      children.push(new Shard(offsets.subarray(start, start + counts[byte]), depth + 1, byte));
    }

    // Once all the other children have their ids, the last one has too.
    for (const { byte, offsets: part } of children.slice(0, -1)) {
      const end = (part.byteOffset - offsets.byteOffset) / 4 + part.length;
      while (next[byte] < end) {
        gather(ids, offsets, depth, next, byte, end);
        yield;
        if (this.children) return;
      }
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

/** Swaps each id in the range of the child `byte` to the next free place of its own child. */
function gather(
  ids: IdBytes,
  offsets: Uint32Array,
  depth: number,
  next: Uint32Array,
  byte: number,
  end: number,
): void {
  for (let at = next[byte], last = Math.min(end, at + STEP); at < last; at++) {
    const offset = offsets[at];
    const place = next[ids.at(offset + depth)]++;
    offsets[at] = offsets[place];
    offsets[place] = offset;
  }
}
