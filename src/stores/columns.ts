import { detectScheme, SCHEMES, type Scheme } from '../core/scheme.js';
import { _ } from '../glib/gettext.js';
import { located, SourceError, type SourceContext, type ReadOptions } from './store.js';

/** The first rows of a table. Columns with no heading are headed by their number. */
export interface Sample {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Indexes into the headings; -1 where there is no such column. */
export interface Columns {
  readonly id: number;
  readonly name: number;
  readonly scheme: Scheme;
}

// Best first.
const ID_HEADINGS = [
  /^id$/,
  /^(ids|oid|ob id|obj(ect)? ?id|identifier)$/,
  /^(uuid|guid|hash|sha\d*)$/,
];
const NAME_HEADINGS = [/^names?$/, /^(nam|nam str|obj(ect)? ?name)$/, /^(label|title)$/];
const LIKELY_NAME_HEADING = /name$/;

function plain(heading: string): string {
  return heading
    .trim()
    .toLowerCase()
    .replace(/^#\s*/, '')
    .replace(/[\s_-]+/g, ' ');
}

export function isIdHeading(heading: string, options: ReadOptions): boolean {
  return isHeading(heading, ID_HEADINGS, options.idColumn);
}

export function isNameHeading(heading: string, options: ReadOptions): boolean {
  return isHeading(heading, NAME_HEADINGS, options.nameColumn);
}

function isHeading(heading: string, patterns: RegExp[], given?: string): boolean {
  if (given && !/^\d+$/.test(given) && plain(given) === plain(heading)) return true;
  return patterns.some((pattern) => pattern.test(plain(heading)));
}

function headed({ headings }: Sample, patterns: RegExp[]): number[] {
  const ranks = patterns.map((pattern) =>
    headings.flatMap((heading, at) => (pattern.test(plain(heading)) ? at : [])),
  );
  return ranks.find((columns) => columns.length > 0) ?? [];
}

function valuesOf({ rows }: Sample, column: number): string[] {
  return rows.map((row) => row.at(column) ?? '').filter((value) => value !== '');
}

/** The scheme that at least half of the values follow. */
export function schemeOfMost(values: readonly string[], given?: Scheme): Scheme | null {
  const scheme = given?.shape ? given : detectScheme(values);
  const fits = scheme ? values.filter((value) => scheme.isId(value)).length : 0;
  return fits > 0 && fits * 2 >= values.length ? scheme : null;
}

/** The scheme of values that are known to be ids. */
export function schemeOfIds(ids: readonly string[]): Scheme {
  const scheme = schemeOfMost(ids);
  // Short codes such as ABC1234 are hex only by chance.
  const isChance = scheme === SCHEMES.hex && ids.every((id) => id.length < 12);
  return scheme && !isChance ? scheme : SCHEMES.text;
}

/** The columns that could hold the ids, going by their headings and then by their values. */
export function idCandidates(sample: Sample, options: ReadOptions): number[] {
  const byHeading = headed(sample, ID_HEADINGS);
  if (byHeading.length > 0) return byHeading;
  const named = headed(sample, NAME_HEADINGS);
  const fitting = [...sample.headings.keys()].filter(
    (column) => !named.includes(column) && schemeOfMost(valuesOf(sample, column), options.scheme),
  );
  const repeats = (column: number): boolean => {
    const values = valuesOf(sample, column);
    return new Set(values).size < values.length;
  };
  return fitting.every(repeats) ? fitting : fitting.filter((column) => !repeats(column));
}

function nameCandidates(sample: Sample, id: number): number[] {
  const byHeading = headed(sample, [...NAME_HEADINGS, LIKELY_NAME_HEADING]).filter(
    (column) => column !== id,
  );
  if (byHeading.length > 0) return byHeading;
  const others = [...sample.headings.keys()].filter((column) => column !== id);
  const isWordy = (value: string): boolean =>
    /\p{L}/u.test(value) && !/^\d{4}-\d\d-\d\d/.test(value);
  const wordy = others.filter((column) => {
    const values = valuesOf(sample, column);
    const isContent = values.some((value) => value.length > 250 || /^\s*[{[]\s*["{[]/.test(value));
    return values.some(isWordy) && !isContent && !schemeOfMost(values);
  });
  const isPair = sample.headings.join() === '1,2';
  return wordy.length > 0
    ? wordy
    : others.filter((column) => isPair || valuesOf(sample, column).length === 0);
}

export interface Choosing {
  /** Whether a choice between columns is left to the user. Otherwise the first is taken. */
  readonly isStrict: boolean;
  /** The column to take ids from when nothing else points to one. */
  readonly key?: number;
}

export function chooseColumns(
  sample: Sample,
  load: SourceContext,
  { isStrict, key = -1 }: Choosing,
): Columns {
  const { headings } = sample;
  const { label, options } = load;
  const list = (columns: Iterable<number>): string =>
    Array.from(columns, (at) => headings[at]).join(', ');

  const choose = (flag: string, given: string | undefined, guess: () => number[]): number => {
    if (given === '') return -1;
    if (given !== undefined) {
      const column = findColumn(headings, given);
      if (column >= 0) return column;
      throw new SourceError(
        label,
        _('no column “%s” for %s; the columns are: %s', given, flag, list(headings.keys())),
      );
    }
    const candidates = guess();
    if (candidates.length > 1) {
      const advice = _('choose with %s among the columns: %s', flag, list(candidates));
      if (isStrict) throw new SourceError(label, advice);
      load.onWarning(located(label, _('took column %s; %s', headings[candidates[0]], advice)));
    }
    return candidates.at(0) ?? -1;
  };

  const guessed = choose('--id-column', options.idColumn, () => idCandidates(sample, options));
  const id = guessed >= 0 ? guessed : key;
  const hasNames = options.nameColumn ?? headed(sample, NAME_HEADINGS).length > 0;
  if (id < 0 && !hasNames) {
    throw new SourceError(
      label,
      _(
        'no ids found; choose with --id-column or --name-column among the columns: %s',
        list(headings.keys()),
      ),
    );
  }
  const name = choose('--name-column', options.nameColumn, () => nameCandidates(sample, id));
  return { id, name, scheme: options.scheme ?? schemeOfIds(id < 0 ? [] : valuesOf(sample, id)) };
}

function findColumn(headings: readonly string[], given: string): number {
  if (headings.includes(given)) return headings.indexOf(given);
  const column = headings.findIndex((heading) => plain(heading) === plain(given));
  return column < 0 && /^\d+$/.test(given) && Number(given) <= headings.length
    ? Number(given) - 1
    : column;
}

export function numberedHeadings(count: number): string[] {
  return Array.from({ length: count }, (_unused, at) => String(at + 1));
}
