// Finds the parts of JSON in its bytes. What a part means, and what is wrong with it, is the parser's.
import { toUtf8 } from '../../core/text.js';
import { endOfLine } from '../input/encoding.js';
import { LIMITS } from '../limits.js';
import { BACKTICK, HASH, QUOTE, SLASH, SPACE } from './plain.js';

export const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT, COMMA, COLON, BACKSLASH, STAR] =
  toUtf8('[]{},:\\*');

/** Passes white space and comments; with `isTop`, lines that begin with `#` or a code fence too. */
export function skipSpace(bytes: Uint8Array, start: number, end: number, isTop = false): number {
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte <= SPACE) continue;
    if (
      (byte === SLASH && bytes[at + 1] === SLASH) ||
      (isTop && (byte === HASH || byte === BACKTICK))
    ) {
      at = endOfLine(bytes, at, end);
    } else if (byte === SLASH && bytes[at + 1] === STAR) {
      at += 3;
      while (at < end && !(bytes[at] === SLASH && bytes[at - 1] === STAR)) at++;
    } else {
      return at;
    }
  }
  return end;
}

function skipString(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start + 1; at < end; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) return at + 1;
    if (byte === BACKSLASH) at++;
    else if (byte < SPACE) return -1;
  }
  return -1;
}

function endsScalar(byte: number): boolean {
  return (
    byte <= SPACE ||
    byte === COMMA ||
    byte === CLOSE_ARRAY ||
    byte === CLOSE_OBJECT ||
    byte === SLASH
  );
}

/** Where the value at `start` ends, or -1 if it does not end before `end`, or is nested too deep. */
export function skipValue(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start];
  if (first === QUOTE) return skipString(bytes, start, end);
  let at = start;
  if (first !== OPEN_ARRAY && first !== OPEN_OBJECT) {
    while (at < end && !endsScalar(bytes[at])) at++;
    return at > start ? at : -1;
  }
  for (let depth = 0; at >= 0 && at < end && depth <= LIMITS.jsonDepth;) {
    const byte = bytes[at];
    if (byte === QUOTE) at = skipString(bytes, at, end);
    else if (byte === SLASH) at = Math.max(at + 1, skipSpace(bytes, at, end));
    else at++;
    if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) depth++;
    else if ((byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) && --depth === 0) return at;
  }
  return -1;
}
