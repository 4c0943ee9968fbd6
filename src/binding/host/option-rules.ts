// What each public option takes, so that a host's mistake is named.
import { closestMatch } from 'leven';

import { ORDERS } from '../../core/index/trie.js';
import { describe } from '../../core/item.js';
import { MATCH_MODES } from '../../core/query/name-matching.js';
import { isSchemeName, SCHEMES } from '../../core/scheme.js';
import { warn } from '../../core/warn.js';
import { isListModel } from './model-list.js';

/** Checks an option's value, which is not null. It warns of a wrong value, or throws for it. */
type Rule = (value: unknown, name: string) => void;
type Test = (value: unknown) => boolean;
export type OptionRules = Readonly<Record<string, Rule | null>>;

const complaint = (name: string, takes: string, value: unknown): string =>
  `${name} must be ${takes}, not ${describe(value)}`;
const quoted = (names: readonly string[]): string => names.map((name) => `'${name}'`).join(', ');
const isFunction: Test = (value) => typeof value === 'function';
const isString: Test = (value) => typeof value === 'string';
const propertyOf = (value: unknown, key: PropertyKey): unknown =>
  (Object(value) as Record<PropertyKey, unknown>)[key];

/** A rule that only warns, for a mistake that programs have always been able to run with. */
function advising(takes: string, test: Test): Rule {
  return (value, name) => test(value) || warn(complaint(name, takes, value));
}

function requiring(takes: string, test: Test, lead = '', Failure = TypeError): Rule {
  return (value, name) => {
    if (!test(value)) throw new Failure(lead + complaint(name, takes, value));
  };
}

function wholeFrom(least: number): Rule {
  const test: Test = (value) => Number.isInteger(value) && Number(value) >= least;
  return requiring(`a whole number from ${least}`, test, '', RangeError);
}

function both(first: Rule, second: Rule): Rule {
  return (value, name) => {
    first(value, name);
    second(value, name);
  };
}

const SOURCE_FORMS = 'a Gio.ListModel, a list or a function';
const isSource: Test = (value) =>
  isFunction(value) ||
  isListModel(value) ||
  (!(value instanceof Map) &&
    [Symbol.iterator, 'length'].some((key) => propertyOf(value, key) !== undefined));
const source = both(
  requiring(SOURCE_FORMS, (value) => !isString(value)),
  advising(SOURCE_FORMS, isSource),
);

const MATCH_FORMS = `${quoted(MATCH_MODES)} or a function`;
const isAmong =
  (names: readonly unknown[]): Test =>
  (value) =>
    names.includes(value);
const isScheme: Test = (value) =>
  !value ||
  (typeof value === 'string'
    ? isSchemeName(value)
    : propertyOf(value, 'pattern') instanceof RegExp);
const isAction: Test = (value) =>
  isString(propertyOf(value, 'label')) && isFunction(propertyOf(value, 'onActivate'));
const callback = advising('a function', isFunction);

export const CATALOG_RULES: OptionRules = {
  names: source,
  ids: source,
  itemOf: callback,
  scheme: requiring(
    `${quoted(Object.keys(SCHEMES))} or { pattern: RegExp }`,
    isScheme,
    'Unknown id scheme: ',
  ),
  timeout: advising('a number of milliseconds', (value) => Number(value) >= 0),
};

/** The options of both an entry and a word. An option with no rule takes any value. */
const SHARED_RULES: OptionRules = {
  ...CATALOG_RULES,
  catalog: null,
  suggestions: requiring('a function', isFunction),
  delay: wholeFrom(0),
  match: both(
    requiring(
      MATCH_FORMS,
      (value) => !isString(value) || isAmong(MATCH_MODES)(value),
      'Unknown match mode: ',
    ),
    advising(MATCH_FORMS, (value) => isString(value) || isFunction(value)),
  ),
  order: requiring(`one of ${quoted(ORDERS)}`, isAmong(ORDERS), 'Unknown order: '),
  maxRows: wholeFrom(1),
  minNameLength: wholeFrom(0),
  minIdLength: wholeFrom(1),
  popupCompletion: null,
  highlightFirst: null,
  tabCompletes: null,
  actions: requiring(
    'an array in which each action needs a label and an onActivate function',
    (value) => Array.isArray(value) && value.every(isAction),
  ),
  insertText: callback,
  detailText: callback,
  iconName: callback,
  statusText: callback,
  onPick: callback,
  onStatus: callback,
};

export const ENTRY_RULES: OptionRules = {
  ...SHARED_RULES,
  freeText: null,
  allowNew: null,
  nameRule: advising(
    'a RegExp or a function',
    (value) => value instanceof RegExp || isFunction(value),
  ),
  inlineCompletion: null,
  inlineSelection: null,
  popupSetWidth: null,
  popupSingleMatch: null,
};

export const WORD_RULES: OptionRules = { ...SHARED_RULES, word: null };

export const PICKER_RULES: OptionRules = {
  ...ENTRY_RULES,
  title: requiring('a string', isString),
  text: requiring('a string', isString),
  parent: requiring('a Gtk.Window', (value) => isFunction(propertyOf(value, 'set_transient_for'))),
};

/** Warns of each unknown option, and checks the values of the others. */
export function checkOptions(options: unknown, rules: OptionRules): void {
  if (options === null) throw new TypeError(complaint('The options', 'an object', options));
  if (typeof options !== 'object' || Symbol.iterator in options)
    return warn(complaint('The options', 'an object such as { names }', options));
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name))
      warn(`unknown option “${name}”; the nearest is “${nearestTo(name, Object.keys(rules))}”`);
    else if (value !== undefined && value !== null) rules[name]?.(value, name);
  }
}

/** Case and separators do not count, so that GTK's `max_rows` and `max-rows` lead to `maxRows`. */
function nearestTo(name: string, known: string[]): string {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');
  return known[known.map(plain).indexOf(closestMatch(plain(name), known.map(plain)) ?? '')];
}
