import { _ } from '../../glib/gettext.js';
import { ANY_ID, ANY_NAME, isNamedBy, KNOWN, means, OWN_ID } from './headings.js';
import type { ReadOptions } from './layout.js';
import { isComment } from '../text/list-line.js';
import { valueKindOf, kindOfAll, styleOf, type Kind } from './values.js';

type Row = readonly string[];

/** One cell of a row that may be a header, and the column below it. */
interface Heading {
  readonly text: string;
  readonly below: readonly string[];
  readonly kindBelow: Kind;
}

interface Candidate {
  /** Those that are not empty. */
  readonly headings: readonly Heading[];
  readonly options: ReadOptions;
  /** Whether the delimiters have a space after them, as the commas of a sentence do. */
  readonly isProse: boolean;
}

interface HeaderRule {
  readonly fits: (candidate: Candidate) => boolean;
  readonly why: () => string;
  readonly isClose?: boolean;
}

export interface Header {
  readonly index: number;
  readonly why: string;
  readonly isClose: boolean;
}

/** How many lines of title may stand above a header. */
export const TITLE_LINES = 9;

const isWord = ({ text }: Heading): boolean => valueKindOf(text) === 'word';
const isIdOrName = ({ text }: Heading): boolean => means(text, [...ANY_ID, ...ANY_NAME]);
const differsInKind = (heading: Heading): boolean =>
  isWord(heading) && heading.kindBelow !== 'word';
const differsInStyle = ({ text, below }: Heading): boolean =>
  below.length > 0 && below.every((value) => styleOf(value) !== styleOf(text));

/** As `id` is among language codes, and `name` among the fields of a form. */
function isOneOfItsColumn({ text, below }: Heading): boolean {
  const isCode = text.length <= 3 && below.every(({ length }) => length === text.length);
  return isCode || below.some((value) => means(value, KNOWN));
}

/** Headings are written alike, where the cells of a row such as `ID,Indonesia` are not. */
function areAlike(headings: readonly Heading[]): boolean {
  const words = headings.filter(({ text }) => !/^(19|20)\d\d$/.test(text));
  return words.every(isWord) && new Set(words.map(({ text }) => styleOf(text))).size === 1;
}

const RULES: readonly HeaderRule[] = [
  {
    fits: ({ headings, options: { idColumn, nameColumn } }) =>
      [idColumn, nameColumn].some(
        (given) =>
          !/^\d+$/.test(given ?? '') && headings.some(({ text }) => isNamedBy(text, given)),
      ),
    why: () => _('it has the column that was asked for'),
  },
  {
    fits: ({ headings }) =>
      new Set(headings.flatMap(({ text }) => (means(text, KNOWN) ? text : []))).size > 1,
    why: () => _('it has several known headings'),
  },
  {
    fits: ({ headings }) =>
      headings.some((heading) => isIdOrName(heading) && differsInKind(heading)),
    why: () => _('a heading differs in kind from its column'),
  },
  {
    fits: ({ headings, isProse }) =>
      headings.every(isWord) &&
      headings.some(
        ({ kindBelow, below }) =>
          kindBelow === 'id' ||
          (!isProse && kindBelow !== 'word' && below.length >= (kindBelow === 'code' ? 3 : 2)),
      ),
    why: () => _('a heading differs in kind from its column'),
  },
  {
    fits: ({ headings }) =>
      areAlike(headings) &&
      headings.some(({ text }) => means(text, [...OWN_ID, ...ANY_NAME])) &&
      headings.some(differsInStyle),
    why: () => _('a heading differs in kind from its column'),
  },
  {
    fits: ({ headings }) =>
      areAlike(headings) &&
      headings.every(({ text }) => text.split(' ').length <= 3) &&
      headings.some(
        (each) => means(each.text, [...OWN_ID, ...ANY_NAME]) && !isOneOfItsColumn(each),
      ),
    why: () => _('it has a known heading, and its cells are written alike'),
    isClose: true,
  },
];

/** The header among the first rows of a table. In doubt there is none, and every row is data. */
export function findHeader(
  rows: readonly Row[],
  options: ReadOptions,
  isProse: (index: number) => boolean = () => false,
): Header | null {
  if (options.header === false) return null;
  for (const [index, row] of rows.slice(0, TITLE_LINES + 1).entries()) {
    const body = rows.slice(index + 1).filter((other) => !isComment(other[0]));
    const headings = row.flatMap((text, at) => {
      const below = body.map((other) => other.at(at) ?? '').filter(Boolean);
      return text === '' ? [] : { text, at, below, kindBelow: kindOfAll(below, options.scheme) };
    });
    const candidate = { headings, options, isProse: isProse(index) };
    const rule =
      row.length > 1 && headings.length > 1 ? RULES.find(({ fits }) => fits(candidate)) : null;
    if (!rule) continue;

    const isSure = rule === RULES[0] || rule === RULES[1];
    const isRegular = body.filter(({ length }) => length > 1).length * 2 > body.length;
    const next = rows.at(index + 1) ?? [];
    const yieldsToNext = !isSure && next.filter((cell) => means(cell, KNOWN)).length > 1;
    if ((isComment(row[0]) && !isSure) || !(isRegular || (isSure && index === 0))) continue;
    if (yieldsToNext && (row.length !== next.length || isProse(index))) continue;

    const cannotBeRow = (above: Row, at: number): boolean =>
      isComment(above[0]) ||
      above.length !== row.length ||
      above.filter(Boolean).length < 2 ||
      (isProse(at) && !isProse(index)) ||
      headings.some((each) => each.kindBelow !== 'word' && valueKindOf(above[each.at]) === 'word');
    if (rows.slice(0, index).every(cannotBeRow))
      return { index, why: rule.why(), isClose: rule.isClose === true && !options.header };
  }
  const index = rows.findIndex((row) => !isComment(row[0]));
  return options.header && index >= 0 ? { index, why: _('as given'), isClose: false } : null;
}
