import { castToText, quoteName, quoteText } from './client.js';
import type { IdColumn } from './schema.js';

/** Part of the ids that begin with a prefix: a condition, and an order that its index gives. */
export interface Range {
  readonly where: string;
  readonly order: string;
}

const LARGEST_INTEGER = 2n ** 63n - 1n;
const LAST_CHARACTER = 'char(0x10ffff)';

/**
 * Ranges that together hold the ids that begin with `prefix`, each one a walk along an index. Any
 * column may hold text, integers and blobs at once, and its index keeps those apart.
 */
export function rangesOf(column: IdColumn, prefix: string): Range[] {
  const { scheme, collations, isKey, needsScan } = column;
  const text = scheme.caseSensitive ? castToText(column.name) : `lower(${castToText(column.name)})`;
  const begins = `substr(${text}, 1, length(${quoteText(prefix)})) = ${quoteText(prefix)} COLLATE BINARY`;
  // A key with no index of its own is the row id.
  const isBinary = collations.includes('BINARY') || (isKey && collations.length === 0);
  const isCaseless = collations.includes('NOCASE') && !(isBinary && scheme.caseSensitive);
  if (!isCaseless && (!isBinary || needsScan))
    return [{ where: begins, order: `${text} COLLATE BINARY` }];

  const id = `${quoteName(column.name)} COLLATE ${isCaseless ? 'NOCASE' : 'BINARY'}`;
  const starts = new Set([
    prefix,
    scheme.caseSensitive || isCaseless ? prefix : prefix.toUpperCase(),
  ]);
  const bounds = [
    ...Array.from(starts, textBounds),
    ...integerBounds(prefix),
    ...blobBounds(prefix),
  ];
  const order = scheme.caseSensitive ? `${quoteName(column.name)} COLLATE BINARY` : id;
  return bounds.map((between) => ({ where: `${id} BETWEEN ${between} AND ${begins}`, order }));
}

function textBounds(prefix: string): string {
  // A numeric column would take a bound such as '12' for a number, so it starts just before that.
  const digit = /^[-+\d.e]*[\d.]$/i.test(prefix) ? prefix.charCodeAt(prefix.length - 1) : 0;
  const low = digit
    ? `${quoteText(prefix.slice(0, -1) + String.fromCharCode(digit - 1))} || ${LAST_CHARACTER}`
    : quoteText(prefix);
  return `${low} AND ${quoteText(prefix)} || ${LAST_CHARACTER}`;
}

/** 12 begins 12, 120 to 129, 1200 to 1299, and so on. */
function integerBounds(prefix: string): string[] {
  if (prefix === '0') return ['0 AND 0'];
  if (prefix.startsWith('-'))
    return /^-\d*$/.test(prefix) ? [`${-LARGEST_INTEGER} - 1 AND -1`] : [];
  if (!/^[1-9]\d*$/.test(prefix)) return [];
  const bounds: string[] = [];
  for (let size = 1n; BigInt(prefix) * size <= LARGEST_INTEGER; size *= 10n)
    bounds.push(`${BigInt(prefix) * size} AND ${(BigInt(prefix) + 1n) * size - 1n}`);
  return bounds;
}

function blobBounds(prefix: string): string[] {
  if (!/^[\da-f]+$/.test(prefix)) return [];
  const [low, high] = ['0', 'f'].map((nibble) =>
    prefix.length % 2 === 0 ? prefix : prefix + nibble,
  );
  return [`x'${low}' AND x'${high}${'ff'.repeat(65)}'`];
}
