import { excerptOf } from '../../core/entry/row-excerpt.js';
import type { Settings } from '../../core/entry/toolkit.js';
import { ORDERS } from '../../core/index/trie.js';
import type { Item } from '../../core/item.js';
import { LiveCatalog } from '../../core/query/catalog.js';
import { FREE_TEXT, ONE_OBJECT } from '../../core/query/enter-rule.js';
import { MATCH_MODES } from '../../core/query/name-matching.js';
import type { Fetch } from '../../core/query/provider.js';
import type { Status } from '../../core/query/status.js';
import { createCatalog } from '../create-catalog.js';
import { delayed, toFetch } from '../fetch.js';
import { guarded } from '../host-errors.js';
import { printable } from '../printable.js';
import { describeStatus } from '../status-text.js';
import type { CompletionOptions, EntryOptions } from './options.js';

const DEFAULTS = {
  match: 'words',
  maxRows: 100,
  minNameLength: 1,
  allowNew: false,
  inlineCompletion: true,
  inlineSelection: false,
  popupCompletion: true,
  popupSetWidth: true,
  popupSingleMatch: true,
  actions: [],
} satisfies EntryOptions;

/** A message may quote a name of a megabyte, which no label or tooltip could show. */
const LONGEST_MESSAGE = 1000;

/** Options that are checked, have their defaults, and whose callbacks cannot throw. */
export type FullOptions = EntryOptions & Required<Pick<EntryOptions, keyof typeof DEFAULTS>>;

/** What the options of one entry come to. */
export class Setup {
  catalog: LiveCatalog;
  options: FullOptions;
  private suggest: Fetch | undefined;

  /** Throws for a wrong value. */
  constructor(
    private given: CompletionOptions,
    readonly isListInline = false,
  ) {
    this.options = completed(given, isListInline);
    this.catalog = catalogOf(given);
    this.suggest = suggestionsOf(given);
  }

  /** All but what the widget says. */
  get settings(): Omit<Settings, 'isEditable' | 'maxLength'> {
    const { options, suggest, isListInline } = this;
    return {
      ...options,
      enter: options.freeText ? FREE_TEXT : ONE_OBJECT,
      suggest,
      actionCount: options.actions.length,
      isListInline,
      isPaged: isListInline && this.given.maxRows === undefined,
    };
  }

  /** Throws, and changes nothing, for a wrong value. */
  change(changes: EntryOptions): void {
    const fixed = ['names', 'ids', 'scheme', 'timeout', 'catalog'].find((name) => name in changes);
    if (fixed) throw new TypeError(`${fixed} cannot be changed; change the catalog instead`);
    const given = { ...this.given, ...changes };
    this.options = completed(given, this.isListInline);
    this.given = given;
    if ('suggestions' in changes || 'delay' in changes) this.suggest = suggestionsOf(given);
  }

  /** Takes over another's options and sources. */
  adopt({ given, options, catalog, suggest }: Setup): void {
    Object.assign(this, { given, options, catalog, suggest });
  }

  messageOf(status: Status): string {
    const message = this.options.statusText?.(status) ?? describeStatus(status);
    return printable(excerptOf(message, [], LONGEST_MESSAGE).text);
  }
}

function catalogOf(options: CompletionOptions): LiveCatalog {
  if (options.catalog && (options.names ?? options.ids ?? options.scheme))
    throw new TypeError('Give either a catalog, or names and ids');
  const catalog = options.catalog ?? createCatalog(options);
  if (!(catalog instanceof LiveCatalog))
    throw new TypeError('A catalog comes from createCatalog()');
  return catalog;
}

function suggestionsOf({ suggestions, timeout, delay }: CompletionOptions): Fetch | undefined {
  return suggestions && delayed(toFetch(suggestions, timeout), delay);
}

function check(options: EntryOptions): void {
  const { match, order, suggestions, actions = [] } = options;
  if (typeof match === 'string' && !MATCH_MODES.includes(match))
    throw new TypeError(`Unknown match mode: ${match}`);
  if (order !== undefined && !ORDERS.includes(order))
    throw new TypeError(`Unknown order: ${order}`);
  if (suggestions !== undefined && typeof suggestions !== 'function')
    throw new TypeError('suggestions must be a function');
  if (
    actions.some(
      ({ label, onActivate }) => typeof label !== 'string' || typeof onActivate !== 'function',
    )
  )
    throw new TypeError('An action needs a label and an onActivate function');
  for (const [name, least] of [
    ['maxRows', 1],
    ['minNameLength', 0],
    ['minIdLength', 1],
    ['delay', 0],
  ] as const) {
    const value = options[name];
    if (value !== undefined && !(Number.isInteger(value) && value >= least))
      throw new RangeError(`${name} must be a whole number from ${least}, not ${value}`);
  }
}

function completed(given: EntryOptions, isListInline: boolean): FullOptions {
  check(given);
  const isGiven = ([, value]: [string, unknown]): boolean => value !== undefined && value !== null;
  const options: FullOptions = {
    ...DEFAULTS,
    ...(given.freeText && { inlineCompletion: false }),
    ...(isListInline && { minNameLength: 0 }),
    ...Object.fromEntries(Object.entries(given).filter(isGiven)),
  };
  const { match, nameRule, onPick, onStatus } = options;
  const bare = ({ id, name }: Item): Item => ({ id, name });
  return {
    ...options,
    match: typeof match === 'function' ? guarded(match, false) : match,
    nameRule: typeof nameRule === 'function' ? guarded(nameRule, false) : nameRule,
    // Guarded anew for each call, so that each of their errors is logged.
    onPick: onPick && ((picked) => guarded(onPick, undefined)(picked)),
    actions: options.actions.map(({ label, onActivate }) => ({
      label,
      onActivate: (text) => guarded(onActivate, undefined)(text),
    })),
    onStatus: onStatus && guarded(onStatus, undefined),
    insertText: givingText(options.insertText),
    statusText: givingText(options.statusText),
    detailText: givingText(options.detailText, bare),
    iconName: givingText(options.iconName, bare),
  };
}

/** Guards a callback that has to give a text or null. */
function givingText<Value>(
  callback: ((value: Value) => unknown) | undefined,
  prepare = (value: Value): Value => value,
): ((value: Value) => string | null) | undefined {
  const textFor = (value: Value): string | null => {
    const text = callback?.(prepare(value)) ?? null;
    if (text === null || typeof text === 'string') return text;
    throw new TypeError(`Not a text: ${JSON.stringify(text)}`);
  };
  return callback && guarded(textFor, null);
}
