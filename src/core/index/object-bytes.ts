import { fromUtf8, isAscii, toUtf8 } from '../text.js';
import { LOWER_CASE, SAME_CASE } from './byte-search.js';
import { withRoom } from './growth.js';
import type { Keys } from './shard.js';

export const ID_END = 0x0a;
const FIRST_PRINTABLE = 0x20;

/** These map each byte to the one that it sorts as. A 0 ends an id. */
const [EXACT, CASELESS] = [SAME_CASE, LOWER_CASE].map((table) =>
  table.slice().fill(0, 0, FIRST_PRINTABLE),
);

/**
 * The ids and names of a set of objects, as UTF-8 in one buffer, which may be the file that they
 * came from. An id is known by its offset, and ends at a control character or the buffer's end.
 */
export class ObjectBytes implements Keys {
  bytes: Uint8Array = new Uint8Array(0);
  length = 0;
  private order = EXACT;

  set ignoresIdCase(isOn: boolean) {
    this.order = isOn ? CASELESS : EXACT;
  }

  /** Makes room for `needed` bytes in all. */
  reserve(needed: number): Uint8Array {
    return (this.bytes = withRoom(this.bytes, this.length, needed));
  }

  /** Returns where the chunk now starts. The first one is kept as it is, and written to. */
  append(chunk: Uint8Array): number {
    const start = this.length;
    if (start === 0) this.bytes = chunk;
    else this.reserve(start + chunk.length).set(chunk, start);
    this.length += chunk.length;
    return start;
  }

  /** Writes over what is at `start`, or at the end, and returns where the text ends. */
  write(text: string, start: number): number {
    const encoded = isAscii(text) ? null : toUtf8(text);
    const end = start + (encoded ?? text).length;
    const bytes = this.reserve(end);
    if (encoded) bytes.set(encoded, start);
    else for (let at = 0; at < text.length; at++) bytes[start + at] = text.charCodeAt(at);
    this.length = Math.max(this.length, end);
    return end;
  }

  clear(): void {
    this.bytes = new Uint8Array(0);
    this.length = 0;
  }

  readId(offset: number): string {
    let end = offset;
    while (this.at(end) !== 0) end++;
    return fromUtf8(this.bytes, offset, end);
  }

  /** An id, or its start, as the bytes that it sorts by. */
  keyOf(id: string): Uint8Array {
    const key = toUtf8(id);
    for (let at = 0; at < key.length; at++) key[at] = this.order[key[at]];
    return key;
  }

  byteAt(offset: number, depth: number): number {
    return this.at(offset + depth);
  }

  bytesAt(offsets: Uint32Array, depth: number, found: Uint8Array): void {
    for (let at = 0; at < offsets.length; at++) found[at] = this.at(offsets[at] + depth);
  }

  compare(a: number, b: number, depth: number): number {
    let at = depth;
    while (this.at(a + at) !== 0 && this.at(a + at) === this.at(b + at)) at++;
    return this.at(a + at) - this.at(b + at);
  }

  /** One id may stand in several places, each with a name beside it, so all of them are kept. */
  removeRepeats(sorted: Uint32Array): Uint32Array {
    return sorted;
  }

  private at(position: number): number {
    return position < this.bytes.length ? this.order[this.bytes[position]] : 0;
  }
}
