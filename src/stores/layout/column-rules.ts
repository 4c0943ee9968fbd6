import type { Scheme } from '../../core/scheme.js';
import { _ } from '../../glib/gettext.js';
import { HEADINGS, means, OWN_ID, OWN_NAME } from './headings.js';
import { isText, kindOfAll } from './values.js';

/** A column of a sample, with all that the rules ask about it. */
export interface Column {
  readonly index: number;
  readonly heading: string;
  /** The words of its own heading, without those of the JSON object that it is in. */
  readonly words: string;
  /** The heading of that object; null at the top. */
  readonly parent: string | null;
  /** Those that are not empty. */
  readonly values: readonly string[];
  /** Whether most rows have a value, and no two rows the same. */
  readonly isDistinct: boolean;
  /** Whether more than half of its values differ. */
  readonly isVaried: boolean;
  readonly scheme: Scheme | null;
  readonly role?: 'primary key' | 'map key';
}

/** What a rule may know beyond its column. */
export interface Surroundings {
  readonly columns: readonly Column[];
  /** What the rows are, by the table's name and by headings such as `customer_name`. */
  readonly nouns: readonly string[];
  /** The column with the names, if a heading shows it. */
  readonly headedName?: Column;
  readonly hasHeadings: boolean;
}

export interface Rule {
  readonly fits: (column: Column, around: Surroundings) => boolean;
  readonly why: () => string;
  /** Whether the rule alone shows that a table holds objects. */
  readonly isStrong?: boolean;
  /** Which other columns make it a close call, beyond those that fit too. */
  readonly rival?: (other: Column) => boolean;
}

type Fits = Rule['fits'];

const byHeading = (): string => _('by its heading');
const headed =
  (pattern: RegExp): Fits =>
  ({ words, parent }) =>
    parent === null && pattern.test(words);
const all =
  (...tests: Fits[]): Fits =>
  (column, around) =>
    tests.every((test) => test(column, around));

const isFirst: Fits = ({ index }) => index === 0;
const isKeyLike: Fits = ({ isDistinct, values }) =>
  isDistinct && !values.some((value) => /^\d*\.\d*[1-9]\d*$/.test(value));
const hasNoun: Fits = ({ words }, { nouns }) =>
  nouns.includes(words.replace(/ ?(id|uuid|guid|code|key|name)$/, ''));
const endsInId: Fits = (column, around) =>
  [HEADINGS.endsInId, HEADINGS.runsIntoId].some((pattern) => headed(pattern)(column, around)) &&
  isKeyLike(column, around);
const isCode = all(headed(HEADINGS.endsInCode), isKeyLike);
const followsScheme = ({ scheme, isDistinct, parent }: Column): boolean =>
  scheme !== null && isDistinct && parent === null;
const holdsText: Fits = ({ values, parent }) => parent === null && isText(values);
const isVaried: Fits = (column) => column.isVaried;

const byKeyHeading = {
  why: () => _('by its heading, and its values are distinct'),
  rival: followsScheme,
};
const byScheme = { why: () => _('its values follow an id scheme'), isStrong: true };

/** Best first. */
export const ID_RULES: readonly Rule[] = [
  { fits: headed(HEADINGS.id), why: byHeading, isStrong: true },
  { fits: headed(HEADINGS.objectId), why: byHeading, isStrong: true },
  { fits: headed(HEADINGS.uuid), why: byHeading, isStrong: true },
  // As in MongoDB's `_id.$oid`, and GeoJSON's `properties.id` beside `properties.name`.
  {
    fits: ({ words, parent }, { headedName }) =>
      parent !== null &&
      (means(words, OWN_ID) || words === 'uid') &&
      (means(parent, OWN_ID) || parent === headedName?.parent),
    why: byHeading,
  },
  { fits: all(isFirst, headed(HEADINGS.hash)), why: byHeading, isStrong: true },
  {
    fits: ({ role, heading }) => role === 'primary key' && !means(heading, [...OWN_NAME, 'label']),
    why: () => _('it is the primary key'),
    rival: followsScheme,
  },
  // What leads a row is its own id, and a `team_id` after it is another object's.
  { fits: all(isFirst, followsScheme), ...byScheme, rival: followsScheme },
  { fits: all(endsInId, hasNoun), ...byKeyHeading },
  { fits: all(endsInId, isFirst), ...byKeyHeading },
  { fits: all(headed(HEADINGS.code), isKeyLike), ...byKeyHeading },
  { fits: all(isCode, hasNoun), ...byKeyHeading },
  { fits: all(isCode, isFirst), ...byKeyHeading },
  { fits: endsInId, ...byKeyHeading },
  {
    // Not where words are mapped to ids, and are so the only names.
    fits: ({ role, values }, { columns, headedName }) =>
      role === 'map key' &&
      (headedName !== undefined ||
        kindOfAll(values) !== 'word' ||
        !columns.some(
          (other) => followsScheme(other) || (columns.length === 2 && isSerial(other)),
        )),
    why: () => _('the keys of a map'),
  },
  { fits: headed(HEADINGS.hash), why: byHeading, isStrong: true },
  { fits: followsScheme, ...byScheme },
  { fits: ({ scheme, parent }) => scheme !== null && parent === null, ...byScheme },
  {
    fits: (column, { columns }) => columns[0].role === 'map key' && isSerial(column),
    why: () => _('distinct numbers'),
  },
  {
    fits: (column, around) =>
      column.index === 0 &&
      !around.headedName &&
      column.isVaried &&
      column.values.every((value) => !/\s/.test(value)) &&
      (isSerial(column) ||
        around.columns
          .slice(1)
          .some((other) => holdsText(other, around) || other.values.length === 0)),
    why: () => _('it comes first, and each value is one word'),
  },
];

function isSerial({ isDistinct, values }: Column): boolean {
  return isDistinct && values.every((value) => /^\d+$/.test(value));
}

export const JOINED_NAME: Rule = {
  fits: ({ words, parent }, { columns }) =>
    (parent === null || means(parent, OWN_NAME)) &&
    HEADINGS.firstName.test(words) &&
    columns.some((other) => other.parent === parent && HEADINGS.lastName.test(other.words)),
  why: () => _('first and last names'),
  rival: ({ words, isDistinct, values }) =>
    HEADINGS.label.test(words) && isDistinct && values.length >= 10,
};

const below =
  (pattern: RegExp): Fits =>
  ({ words, parent }) =>
    parent !== null && !parent.includes('.') && pattern.test(words);

/** Best first, in two groups: those that go by a heading, and the others. */
export const HEADED_NAME_RULES: readonly Rule[] = [
  ...[headed(HEADINGS.name), headed(HEADINGS.objectName), headed(HEADINGS.fullName)].map(
    (fits) => ({ fits, why: byHeading }),
  ),
  JOINED_NAME,
  ...[
    all(headed(HEADINGS.endsInName), hasNoun),
    all(headed(HEADINGS.label), isVaried),
    all(headed(HEADINGS.endsInName), isVaried),
    headed(HEADINGS.label),
    headed(HEADINGS.endsInName),
    ({ parent, values }: Column) => parent !== null && means(parent, OWN_NAME) && isText(values),
  ].map((fits) => ({ fits, why: byHeading })),
  ...[HEADINGS.name, HEADINGS.fullName, HEADINGS.label, HEADINGS.endsInName].map((pattern) => ({
    // A name that repeats is that of another object, such as the author of a commit.
    fits: all(below(pattern), isVaried),
    why: byHeading,
  })),
];

export const OTHER_NAME_RULES: readonly Rule[] = [
  {
    fits: all(holdsText, isVaried),
    why: () => _('it holds text'),
    rival: (other) => other.parent === null && isText(other.values),
  },
  { fits: holdsText, why: () => _('it holds text') },
  { fits: below(HEADINGS.name), why: byHeading },
  {
    fits: (_column, { columns, hasHeadings }) => columns.length === 2 && !hasHeadings,
    why: () => _('it is the other half of a pair'),
  },
  {
    fits: ({ values, parent }, { columns }) =>
      values.length === 0 && parent === null && columns.length === 2,
    why: () => _('it is the other half of a pair'),
  },
];
