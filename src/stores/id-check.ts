import type { Scheme } from '../core/scheme.js';
import { LIMITS } from './limits.js';

const [MISFIT, UPPER_CASE] = [1, 2];

/** Does for an id's bytes what `Scheme.isId` and `idKey` do for a string. */
export class IdCheck {
  /** What each byte is at each position; null if any text will do. */
  private readonly verdicts: Uint8Array | null = null;
  private readonly shortest: number;
  private readonly longest: number;

  constructor({ shape, shortest = 1, caseSensitive }: Scheme) {
    this.shortest = shortest;
    this.longest = shape?.length ?? LIMITS.idLength;
    if (!shape) return;
    const verdicts = (this.verdicts = new Uint8Array(shape.length << 8).fill(MISFIT));
    shape.forEach((characters, position) => {
      for (let at = 0; at < characters.length; at++) {
        const byte = characters.charCodeAt(at);
        const isUpper = !caseSensitive && byte >= 0x41 && byte <= 0x5a;
        verdicts[(position << 8) | byte] = isUpper ? UPPER_CASE : 0;
      }
    });
  }

  /** Returns whether the bytes are an id, which is then in lower case if its case means nothing. */
  normalize(bytes: Uint8Array, start: number, end: number): boolean {
    const { verdicts } = this;
    const length = end - start;
    if (length < this.shortest || length > this.longest) return false;
    if (!verdicts) return true;
    let verdict = 0;
    for (let at = 0; at < length; at++) verdict |= verdicts[(at << 8) | bytes[start + at]];
    // This bit is already set in digits and in the hyphen.
    if (verdict === UPPER_CASE) for (let at = start; at < end; at++) bytes[at] |= 0x20;
    return (verdict & MISFIT) === 0;
  }
}
