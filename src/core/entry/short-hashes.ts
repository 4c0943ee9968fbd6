import type { Row } from '../query/listing.js';

const SHORTEST = 10;
/** A hash has a letter in it. An id of digits alone is a number, and is never shortened. */
const HASH = /^(?=.*[a-f])[\da-f]{20,}$/i;

/** How many characters of a hash are needed to show the typed part and to tell the rows apart. */
export function hashLengthFor(rows: readonly Row[]): number {
  const hashes = [...new Set(rows.map(({ id }) => id ?? ''))].filter((id) => HASH.test(id));
  const typed = rows.find(({ field, spans }) => field === 'id' && spans.length > 0)?.spans[0][1];
  let length = Math.max(SHORTEST, typed ?? 0);
  while (new Set(hashes.map((hash) => hash.slice(0, length))).size < hashes.length) length += 2;
  return length;
}

export function shortenHash(id: string, length: number): string {
  return HASH.test(id) ? id.slice(0, length) : id;
}
