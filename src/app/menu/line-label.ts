import type { ByteSearch } from '../../core/index/byte-search.js';
import { fromUtf8 } from '../../core/text.js';

/** More of a line than any row shows. */
const SHOWN_BYTES = 4096;

export function textOf(line: Uint8Array): string {
  return fromUtf8(line).replaceAll('\0', '\ufffd');
}

/** The text of a line's row. A very long line is cut around its first match of `words`. */
export function labelOf(line: Uint8Array, words: readonly ByteSearch[]): string {
  const match = line.length > SHOWN_BYTES ? (words.at(0)?.indexIn(line, 0, line.length) ?? 0) : 0;
  const start = Math.max(0, match - SHOWN_BYTES / 2);
  // Scripts put tabs between columns, and an empty line needs a row too.
  return textOf(line.subarray(start, start + SHOWN_BYTES)).replaceAll('\t', '    ') || ' ';
}
