import { fromUtf8 } from '../../core/text.js';

const BLOCK_BYTES = 32 * 1024;

/** Decodes ranges of valid UTF-8 in rising order. Each call of GJS's decoder is slow, so it decodes ahead. */
export class BlockDecoder {
  private block = '';
  private blockEnd = 0;
  private isAscii = true;
  /** An offset in the bytes, and the same place in the block. */
  private offset = 0;
  private index = 0;

  /** `limit` is how far the bytes have come in. */
  decode(bytes: Uint8Array, start: number, end: number, limit: number): string {
    if (start < this.offset || end > this.blockEnd) {
      this.blockEnd = Math.max(end, Math.min(limit, start + BLOCK_BYTES));
      this.block = fromUtf8(bytes, start, this.blockEnd);
      this.isAscii = this.block.length === this.blockEnd - start;
      [this.offset, this.index] = [start, 0];
    }
    return this.block.slice(this.advance(bytes, start), this.advance(bytes, end));
  }

  private advance(bytes: Uint8Array, to: number): number {
    let { index } = this;
    if (this.isAscii) index += to - this.offset;
    // A continuation byte adds nothing, and a character of four bytes is a surrogate pair.
    else
      for (let at = this.offset; at < to; at++)
        if (bytes[at] >> 6 !== 2) index += bytes[at] < 0xf0 ? 1 : 2;
    this.offset = to;
    return (this.index = index);
  }
}
