import { quoteName, quoteText } from './sqlite-client.js';
import { asText, type IdColumn } from './sqlite-schema.js';

/** Part of the ids that begin with a prefix: a condition, and an order that its index gives. */
export interface Range {
  readonly where: string;
  readonly order: string;
}

const LARGEST_INTEGER = 2n ** 63n - 1n;

/** Ranges that together hold the ids that begin with `prefix`, each one a walk along an index. */
export function rangesOf(column: IdColumn, prefix: string): Range[] {
  const id = quoteName(column.name);
  const text = column.scheme.caseSensitive ? asText(column.name) : `lower(${asText(column.name)})`;
  const begins = `substr(${text}, 1, length(${quoteText(prefix)})) = ${quoteText(prefix)} COLLATE BINARY`;
  const within = (bounds: string, order: string): Range => ({
    where: `${bounds} AND ${begins}`,
    order,
  });
  const textRange = (start: string, collation: string, order: string): Range =>
    within(
      `${id} COLLATE ${collation} BETWEEN ${quoteText(start)} AND ${quoteText(start)} || char(0x10ffff)`,
      order,
    );

  const { storage, collations, scheme } = column;
  const isBinary = collations.includes('BINARY');
  if (storage === 'integer' && (isBinary || column.isKey) && !prefix.startsWith('-')) {
    return integerBounds(prefix).map((bounds) => within(`${id} BETWEEN ${bounds}`, id));
  }
  if (storage === 'blob' && isBinary && /^[\da-f]+$/.test(prefix)) {
    const [low, high] = ['0', 'f'].map((nibble) =>
      prefix.length % 2 === 0 ? prefix : prefix + nibble,
    );
    return [within(`${id} BETWEEN x'${low}' AND x'${high}${'ff'.repeat(65)}'`, id)];
  }
  if (storage === 'text' && collations.includes('NOCASE') && !(isBinary && scheme.caseSensitive)) {
    return [
      textRange(prefix, 'NOCASE', `${id} COLLATE ${scheme.caseSensitive ? 'BINARY' : 'NOCASE'}`),
    ];
  }
  if (storage === 'text' && isBinary && (scheme.caseSensitive || !column.mixesCase)) {
    const starts = new Set([prefix, scheme.caseSensitive ? prefix : prefix.toUpperCase()]);
    return Array.from(starts, (start) => textRange(start, 'BINARY', `${id} COLLATE BINARY`));
  }
  return [{ where: begins, order: `${text} COLLATE BINARY` }];
}

/** 12 begins 12, 120 to 129, 1200 to 1299, and so on. */
function integerBounds(prefix: string): string[] {
  if (!/^(?:0|[1-9]\d*)$/.test(prefix)) return [];
  if (prefix === '0') return ['0 AND 0'];
  const bounds: string[] = [];
  for (let size = 1n; BigInt(prefix) * size <= LARGEST_INTEGER; size *= 10n) {
    bounds.push(`${BigInt(prefix) * size} AND ${(BigInt(prefix) + 1n) * size - 1n}`);
  }
  return bounds;
}
