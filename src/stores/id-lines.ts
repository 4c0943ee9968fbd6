import type { Scheme } from '../core/scheme.js';
import type { Collector } from './collector.js';
import { CR, LF } from './encoding.js';

/**
 * The fast path for lists: takes the lines that hold one id and nothing else straight from the
 * file's bytes, without making a string. Any other line is left to the list reader.
 */
export class IdLines {
  /** For each position in an id and each byte, whether the byte may stand there. */
  private readonly allowed: Uint8Array;

  constructor(
    private readonly scheme: Scheme,
    private readonly idLength: number,
  ) {
    this.allowed = new Uint8Array(idLength << 8);
    scheme.shape?.slice(0, idLength).forEach((characters, position) => {
      for (const character of characters)
        this.allowed[(position << 8) | character.charCodeAt(0)] = 1;
    });
  }

  /** Takes such lines from `start`, until about `end`, and returns where the next line starts. */
  take(bytes: Uint8Array, start: number, end: number, collector: Collector): number {
    const { allowed, idLength } = this;
    const lowersCase = !this.scheme.caseSensitive;
    collector.reserve(Math.ceil((bytes.length - start) / (idLength + 1)));
    const { offsets } = collector;
    const last = Math.min(end, bytes.length - idLength - 1);
    let count = collector.idCount;
    let line = start;

    while (line < last) {
      let fits = 1;
      for (let at = 0; at < idLength; at++) fits &= allowed[(at << 8) | bytes[line + at]];
      const ending = bytes[line + idLength] === CR ? line + idLength + 1 : line + idLength;
      if (fits === 0 || bytes[ending] !== LF) break;
      // This bit is already set in digits and in the hyphen.
      if (lowersCase) for (let at = 0; at < idLength; at++) bytes[line + at] |= 0x20;
      offsets[count++] = line;
      line = ending + 1;
    }
    collector.idCount = count;
    return line;
  }
}
