/** Maps each byte to the one that it is compared as. */
export type ByteFolding = Uint8Array;

export const SAME_CASE: ByteFolding = Uint8Array.from({ length: 256 }, (_unused, byte) => byte);
export const LOWER_CASE: ByteFolding = SAME_CASE.map((byte) =>
  byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte,
);

/** Finds one word in ranges of bytes, by Horspool's algorithm. */
export class ByteSearch {
  /** How far the word can move on, by the byte that is under its last position. */
  private readonly shifts = new Int32Array(256);

  /** `word` is not empty, and is folded already. */
  constructor(
    readonly word: Uint8Array,
    private readonly folding: ByteFolding,
  ) {
    const last = word.length - 1;
    const ofFolded = new Int32Array(256).fill(word.length);
    for (let at = 0; at < last; at++) ofFolded[word[at]] = last - at;
    for (let byte = 0; byte < 256; byte++) this.shifts[byte] = ofFolded[folding[byte]];
  }

  /** Where the word first occurs between two offsets, or -1. */
  indexIn(bytes: Uint8Array, start: number, end: number): number {
    const { word, shifts, folding } = this;
    const last = word.length - 1;
    const final = word[last];
    for (let at = start + last; at < end; at += shifts[bytes[at]])
      if (folding[bytes[at]] === final && hasAt(bytes, at - last, word, folding)) return at - last;
    return -1;
  }
}

/** Whether a folded word stands at an offset. */
export function hasAt(
  bytes: Uint8Array,
  start: number,
  word: Uint8Array,
  folding: ByteFolding,
): boolean {
  for (let at = 0; at < word.length; at++)
    if (folding[bytes[start + at]] !== word[at]) return false;
  return true;
}
