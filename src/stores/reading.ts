// The options that say how a source is read, as text under their names on the command line.
import { isSchemeName, SCHEMES } from '../core/scheme.js';
import { _ } from '../glib/gettext.js';
import { FORMATS, type ReadOptions } from './layout/layout.js';

export const COLUMN_OPTIONS = ['id-column', 'name-column', 'detail-column'] as const;
const TEXT_OPTIONS = ['format', 'encoding', 'header', 'separator', 'scheme'] as const;
export const READING_OPTIONS = [...TEXT_OPTIONS, 'table', ...COLUMN_OPTIONS] as const;
export type ReadingOption = (typeof READING_OPTIONS)[number];

/** `header` is `true` for `--header`, and `false` for `--no-header`. */
export type Reading = Partial<Record<ReadingOption, string>>;

/** The value of an option that takes one of some words. Throws for any other word. */
export function oneOf<Word extends string>(
  name: string,
  given: Partial<Record<string, string>>,
  words: readonly Word[],
): Word | undefined {
  const text = given[name];
  const word = words.find((each) => each === text);
  if (word === text) return word;
  throw new Error(_('--%s takes one of %s, not “%s”', name, words.join(', '), text ?? ''));
}

/** Converts a reading to the options that the readers take. Throws for a wrong value. */
export function readOptionsOf(reading: Reading): ReadOptions {
  const scheme = oneOf('scheme', reading, Object.keys(SCHEMES).filter(isSchemeName));
  const header = oneOf('header', reading, ['true', 'false']);
  const separator = reading.separator?.replace(/^\\t$/, '\t');
  if (separator !== undefined && !/^[^"\r\n]$/.test(separator))
    throw new Error(_('--separator takes one character other than a quote, not “%s”', separator));
  return {
    format: oneOf('format', reading, FORMATS),
    encoding: reading.encoding,
    header: header && header === 'true',
    separator,
    scheme: scheme && SCHEMES[scheme],
    table: reading.table,
    idColumn: reading['id-column'],
    nameColumn: reading['name-column'],
    detailColumn: reading['detail-column'],
  };
}

/** The options of a reading that are given, in their usual order. */
export function entriesOf(reading: Reading): [ReadingOption, string][] {
  return READING_OPTIONS.flatMap((name) =>
    reading[name] === undefined ? [] : [[name, reading[name]]],
  );
}

/** Lays changes over a reading. Another table or header has other columns, so the old ones go. */
export function changed(reading: Reading, changes: Reading): Reading {
  const next = { ...reading, ...changes };
  if (next.table !== reading.table || next.header !== reading.header)
    for (const name of COLUMN_OPTIONS) next[name] = changes[name];
  return next;
}
