import { fromUtf8, isAscii, toUtf8 } from '../text.js';

const NEWLINE = 0x0a;
const FIRST_PRINTABLE = 0x20;

/** Maps each byte to the one it sorts as; 0 ends an id. */
function sortingTable(caseSensitive: boolean): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => {
    if (byte < FIRST_PRINTABLE) return 0;
    return !caseSensitive && byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte;
  });
}

const EXACT = sortingTable(true);
const CASELESS = sortingTable(false);

/**
 * Ids as UTF-8 in one buffer, each known by its offset and ended by a control character or by the
 * end of the buffer. The bytes of a list file are such a buffer as they stand.
 */
export class IdBytes {
  readonly order: Uint8Array;
  /** Where the next id will be written. */
  end = 0;

  constructor(
    caseSensitive: boolean,
    public bytes: Uint8Array = new Uint8Array(0),
  ) {
    this.order = caseSensitive ? EXACT : CASELESS;
  }

  /** Stores an id and returns its offset. */
  write(id: string): number {
    const encoded = isAscii(id) ? null : toUtf8(id);
    const { length } = encoded ?? id;
    const offset = this.end;
    this.end += length + 1;
    if (offset + length > this.bytes.length) {
      const larger = new Uint8Array(Math.ceil(this.end * 1.5));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    if (encoded) this.bytes.set(encoded, offset);
    else for (let at = 0; at < length; at++) this.bytes[offset + at] = id.charCodeAt(at);
    if (this.end <= this.bytes.length) this.bytes[this.end - 1] = NEWLINE;
    return offset;
  }

  read(offset: number): string {
    let end = offset;
    while (this.at(end) !== 0) end++;
    return fromUtf8(this.bytes, offset, end);
  }

  /** The byte at `position`, as it sorts. */
  at(position: number): number {
    return position < this.bytes.length ? this.order[this.bytes[position]] : 0;
  }

  /** How many bytes two ids share. */
  sharedLength(a: number, b: number): number {
    let length = 0;
    while (this.at(a + length) !== 0 && this.at(a + length) === this.at(b + length)) length++;
    return length;
  }

  compare(a: number, b: number): number {
    const shared = this.sharedLength(a, b);
    return this.at(a + shared) - this.at(b + shared);
  }

  /** `text` as the bytes that `at` would give for it. */
  keyOf(text: string): Uint8Array {
    return toUtf8(text).map((byte) => this.order[byte]);
  }

  startsWith(offset: number, key: Uint8Array): boolean {
    for (let at = 0; at < key.length; at++) if (this.at(offset + at) !== key[at]) return false;
    return true;
  }
}
