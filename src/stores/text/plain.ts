// What the readers need to take a row straight from its bytes, which is ten times as fast.
import { toUtf8 } from '../../core/text.js';
import { CR, LF } from '../input/encoding.js';

export const [TAB, SPACE, QUOTE, HASH, SLASH, BACKTICK] = toUtf8('\t "#/`');

/** The last two bytes of each character beyond ASCII that `String.trim` removes. */
const SPACE_ENDINGS = new Set(
  Array.from(
    '\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff',
    (space) => {
      const [first, second] = toUtf8(space).subarray(-2);
      return (first << 8) | second;
    },
  ),
);

/** Whether a field may have white space at either end. */
export function isPadded(bytes: Uint8Array, start: number, end: number): boolean {
  if (start === end) return false;
  const first = bytes[start];
  const last = bytes[end - 1];
  if (first === SPACE || last === SPACE) return true;
  const at = first < 0xe0 ? start : start + 1;
  return (
    (first >= 0x80 && SPACE_ENDINGS.has((bytes[at] << 8) | bytes[at + 1])) ||
    (last >= 0x80 && SPACE_ENDINGS.has((bytes[end - 2] << 8) | last))
  );
}

export function mayBeComment(bytes: Uint8Array, start: number): boolean {
  const first = bytes[start];
  return first === HASH || first === BACKTICK || (first === SLASH && bytes[start + 1] === SLASH);
}

/** Where the next line starts if one ends at `at`, and -1 if not. */
export function nextLineAt(bytes: Uint8Array, at: number, end: number): number {
  if (at < end && bytes[at] === LF) return at + 1;
  return at + 1 < end && bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : -1;
}

/** Finds where text ends, and notes whether it was ASCII. */
export class TextScan {
  isAscii = true;

  /** The first control character, or the first `stop`. */
  until(bytes: Uint8Array, start: number, end: number, stop = -1): number {
    let all = 0;
    let at = start;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte < SPACE || byte === stop) break;
      all |= byte;
    }
    this.isAscii = all < 0x80;
    return at;
  }
}
