// What a sample shows of each of its columns.
import type { Scheme } from '../../core/scheme.js';
import { HEADINGS, wordsOf } from './headings.js';
import { isPresent, kindOfAll, looksSecret, schemeOfMost, type Kind } from './values.js';

/** The first rows of a table in any format. Columns with no heading are headed by their number. */
export interface Sample {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly table?: string;
  /** For JSON: the keys that lead to each column. */
  readonly paths?: readonly (readonly string[])[];
  readonly primaryKey?: number;
  /** Whether the first column holds keys: those of a map, or the first halves of bare pairs. */
  readonly isKeyed?: boolean;
}

export interface Column {
  /** Several for a name whose parts are joined by a space. */
  readonly indexes: readonly number[];
  readonly heading: string;
  /** The words of its own heading, without those of the JSON object that it is in. */
  readonly words: string;
  /** The heading of that object; empty at the top. */
  readonly parent: string;
  readonly values: readonly string[];
  readonly kind: Kind;
  readonly scheme: Scheme | null;
  /** The share of the rows that have a value. */
  readonly fill: number;
  /** From 0, if all the values are the same, to 1, if no two are. */
  readonly variety: number;
  /** Whether its heading speaks of the rows themselves, as `customer_id` does among customers. */
  readonly isOfRows: boolean;
  readonly role?: 'primary key' | 'key';
}

/** How well a column serves as the ids or as the names. With 0 points, not at all. */
export interface Score {
  readonly points: number;
  readonly why?: string;
  /** What shows it: `id` as a heading, or a scheme; a likely heading; the values alone. */
  readonly evidence?: 'strong' | 'headings' | 'weak';
  /** The points that a likely heading has added. */
  readonly hint?: number;
  /** Whether the column gets a warning, even if no other comes close. */
  readonly isDoubtful?: boolean;
}

/** For a heading that says outright what its column is. No values give as many points. */
export const CERTAIN = 100;

/** Each column, followed by the `joined` ones as one. By default those are a first and a last name. */
export function columnsOf(sample: Sample, scheme?: Scheme, joined?: number[]): Column[] {
  // A row that is there twice says nothing against its id.
  const rows = [...new Map(sample.rows.map((row) => [row.join('\0'), row])).values()];
  const nouns = nounsOf(sample);
  const describe = (...indexes: number[]): Column => {
    const [index] = indexes;
    const heading = indexes.map((at) => sample.headings[at]).join(joined ? '+' : ' + ');
    const path = sample.paths?.[index] ?? [];
    const values = rows
      .map((row) =>
        indexes
          .map((at) => row.at(at))
          .join(' ')
          .trim(),
      )
      .filter(isPresent);
    const isKey = sample.isKeyed === true && index === 0;
    const words = isKey ? '' : wordsOf(path.at(-1) ?? heading);
    return {
      indexes,
      heading,
      words,
      parent: path.slice(0, -1).join('.'),
      values,
      kind: kindOfAll(values, scheme),
      scheme: schemeOfMost(values, scheme),
      fill: values.length / Math.max(1, rows.length),
      variety: values.length > 1 ? (new Set(values).size - 1) / (values.length - 1) : 1,
      isOfRows: nouns.includes(stemOf(words)),
      role: index === sample.primaryKey ? 'primary key' : isKey ? 'key' : undefined,
    };
  };
  const columns = sample.headings.map((_heading, index) => describe(index));
  if (joined && joined.length > 1) return [...columns, describe(...joined)];
  const first = columns.findIndex(({ words }) => HEADINGS.firstName.test(words));
  const last = columns.findIndex(
    ({ words, parent }) => HEADINGS.lastName.test(words) && parent === columns.at(first)?.parent,
  );
  return first >= 0 && last >= 0 ? [...columns, describe(first, last)] : columns;
}

const stemOf = (words: string): string => words.replace(/ ?(id|uuid|guid|code|key|name)$/, '');

/** What the rows are: a table "customers", or `customer_id` before `customer_name`, says "customer". */
function nounsOf({ table = '', headings }: Sample): string[] {
  const [first, ...others] = headings.map((heading) => stemOf(wordsOf(heading)));
  const singulars = [/$/, /s$/, /es$/].map((plural) => wordsOf(table).replace(plural, ''));
  return [
    '',
    ...singulars,
    wordsOf(table).replace(/ies$/, 'y'),
    others.includes(first) ? first : '',
  ];
}

/** How well a column tells its rows apart, from 0 to 1. */
export function distinctionOf({ variety, fill }: Column): number {
  return variety * fill;
}

export function isSecret(
  { words, values, indexes, parent }: Column,
  all: readonly Column[],
): boolean {
  if (values.some(looksSecret)) return true;
  // Such as `token_id`, which names a secret but is none.
  if (/ (id|name)$/.test(words)) return false;
  const isAccount = all.some((other) => HEADINGS.account.test(other.words));
  return (
    HEADINGS.secret.test(`${wordsOf(parent)} ${words}`) ||
    (words === 'hash' && indexes[0] > 0 && isAccount)
  );
}
