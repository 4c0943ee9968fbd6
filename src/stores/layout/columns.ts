import type { Scheme } from '../../core/scheme.js';
import { _ } from '../../glib/gettext.js';
import {
  HEADED_NAME_RULES,
  ID_RULES,
  JOINED_NAME,
  OTHER_NAME_RULES,
  type Column,
  type Rule,
  type Surroundings,
} from './column-rules.js';
import { HEADINGS, isNamedBy, means, OWN_NAME, wordsOf } from './headings.js';
import { LayoutError, type ReadOptions, type Reason, type Reasoned } from './layout.js';
import { looksSecret, schemeOfIds, schemeOfMost } from './values.js';

/** The first rows of a table in any format. Columns with no heading are headed by their number. */
export interface Sample {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly table?: string;
  /** For JSON: the keys that lead to each column. */
  readonly paths?: readonly (readonly string[])[];
  readonly primaryKey?: number;
  /** Whether the first column holds the keys of a map. */
  readonly isMap?: boolean;
}

/** Indexes into the headings. */
export interface Columns extends Reasoned {
  readonly id: number | null;
  /** The parts of the name, to be joined by a space. */
  readonly names: readonly number[];
  /** Null if the sample has no id to tell it by. */
  readonly scheme: Scheme | null;
  /** How well the sample shows that its rows are objects. */
  readonly evidence: 'strong' | 'headings' | 'weak' | 'none';
}

interface Choice {
  readonly columns: readonly Column[];
  readonly rule?: Rule;
  readonly reason: Reason;
}

const OPTIONS = { id: '--id-column', name: '--name-column' } as const;

export function chooseColumns(sample: Sample, options: ReadOptions): Columns {
  const all = describeColumns(sample, options);
  const [givenId, givenName] = [
    given('id', options.idColumn, all),
    given('name', options.nameColumn, all),
  ];
  const hasHeadings = !sample.isMap && sample.headings.some((text, at) => text !== String(at + 1));
  const columns = all.filter((column) => !isSecret(column, all));
  const unnamed = { columns: all, nouns: nounsOf(sample, all), hasHeadings };
  const without = (choice: Choice | null): Column[] =>
    columns.filter((column) => !choice?.columns.includes(column));

  const headedName = givenName ?? guess('name', HEADED_NAME_RULES, without(givenId), unnamed);
  const around = { ...unnamed, headedName: headedName.columns.at(0) };
  const isNameTaken =
    givenName ?? (means(around.headedName?.heading ?? '', OWN_NAME) ? headedName : null);
  const id = givenId ?? guess('id', ID_RULES, without(isNameTaken), around);
  const name =
    givenName ?? guess('name', [...HEADED_NAME_RULES, ...OTHER_NAME_RULES], without(id), around);

  const ids = id.columns.at(0)?.values ?? [];
  const isHeaded = around.headedName !== undefined || id.rule?.rival !== undefined;
  const isFound = id.columns.length + name.columns.length > 0;
  return {
    id: id.columns.at(0)?.index ?? null,
    names: name.columns.map(({ index }) => index),
    scheme: options.scheme ?? (ids.length > 0 ? schemeOfIds(ids) : null),
    evidence:
      id.rule?.isStrong || givenId ? 'strong' : isHeaded ? 'headings' : isFound ? 'weak' : 'none',
    reasons: [id.reason, name.reason],
  };
}

/** For a source that can be read in no other way. */
export function requireColumns(sample: Sample, options: ReadOptions): Columns {
  const columns = chooseColumns(sample, options);
  if (columns.id !== null || columns.names.length > 0) return columns;
  throw new LayoutError(
    _(
      'no ids or names found; choose with --id-column or --name-column among the columns: %s',
      sample.headings.join(', '),
    ),
  );
}

function describeColumns(sample: Sample, options: ReadOptions): Column[] {
  // A row that is there twice says nothing against its id.
  const rows = [...new Map(sample.rows.map((row) => [row.join('\0'), row])).values()];
  return sample.headings.map((heading, index) => {
    const path = sample.paths?.[index] ?? [];
    const values = rows.map((row) => row.at(index) ?? '').filter((value) => value !== '');
    const { size } = new Set(values);
    const isKey = index === sample.primaryKey;
    const isMapKey = sample.isMap === true && index === 0;
    return {
      index,
      heading,
      words: isMapKey ? '' : wordsOf(path.at(-1) ?? heading),
      parent: path.length > 1 ? path.slice(0, -1).join('.') : null,
      values,
      isDistinct: size === values.length && size * 2 >= rows.length,
      isVaried: size * 2 > values.length,
      scheme: schemeOfMost(values, options.scheme),
      role: isKey ? 'primary key' : isMapKey ? 'map key' : undefined,
    };
  });
}

function isSecret({ words, values, index, parent }: Column, all: readonly Column[]): boolean {
  if (values.some(looksSecret)) return true;
  // Such as `token_id`, which names a secret but is none.
  if (/ (id|name)$/.test(words)) return false;
  const isAccount = all.some((other) => HEADINGS.account.test(other.words));
  return (
    HEADINGS.secret.test(`${wordsOf(parent ?? '')} ${words}`) ||
    (words === 'hash' && index > 0 && isAccount)
  );
}

/** What a table's rows are: "customers" and `customer_name` both say "customer". */
function nounsOf({ table = '' }: Sample, columns: readonly Column[]): string[] {
  const own = wordsOf(table);
  const stemsOf = (ending: RegExp): string[] =>
    columns.flatMap(({ words }) => (ending.test(words) ? words.replace(ending, '') : []));
  const first = columns.at(0)?.words.replace(/ ?(id|code|key|name)$/, '') ?? '';
  const isPaired =
    stemsOf(/ ?name$/).includes(first) && stemsOf(/ ?(id|code|key)$/).includes(first);
  const nouns = [own, own.replace(/s$/, ''), own.replace(/es$/, ''), own.replace(/ies$/, 'y')];
  return [...nouns, ...(isPaired ? [first] : [])].filter(Boolean);
}

function given(subject: 'id' | 'name', text: string | undefined, all: Column[]): Choice | null {
  if (text === undefined) return null;
  const column =
    all.find(({ heading }) => heading === text) ??
    all.find(({ heading }) => isNamedBy(heading, text)) ??
    all.find(({ index }) => /^\d+$/.test(text) && index + 1 === Number(text));
  if (!column && text !== '') {
    const headings = all.map(({ heading }) => heading).join(', ');
    throw new LayoutError(
      _('no column “%s” for %s; the columns are: %s', text, OPTIONS[subject], headings),
    );
  }
  const columns = column && text !== '' ? [column] : [];
  return {
    columns,
    reason: { subject, value: columns.at(0)?.heading ?? null, why: _('as given') },
  };
}

function guess(
  subject: 'id' | 'name',
  rules: readonly Rule[],
  candidates: readonly Column[],
  around: Surroundings,
): Choice {
  for (const rule of rules) {
    const first = candidates.find((column) => rule.fits(column, around));
    if (!first) continue;
    const isLastName = ({ words, parent }: Column): boolean =>
      rule === JOINED_NAME && parent === first.parent && HEADINGS.lastName.test(words);
    const columns = [first, ...candidates.filter(isLastName).slice(0, 1)];
    const value = columns.map(({ heading }) => heading).join(' + ');
    const others = candidates
      .filter((other) => other !== first && (rule.fits(other, around) || rule.rival?.(other)))
      .map(({ heading }) => heading);
    const closeCall =
      others.length > 0
        ? _('took column %s; %s takes another: %s', value, OPTIONS[subject], others.join(', '))
        : undefined;
    return { columns, rule, reason: { subject, value, why: rule.why(), closeCall } };
  }
  return { columns: [], reason: { subject, value: null } };
}
