import type { Settings } from '../../core/entry/toolkit.js';
import { LiveCatalog, type Catalog } from '../../core/query/catalog.js';
import type { Picked } from '../../core/item.js';
import { MATCH_MODES, type MatchMode } from '../../core/query/name-matching.js';
import type { NameRule } from '../../core/query/name-rule.js';
import type { Status } from '../../core/query/status.js';
import { createCatalog, type CatalogOptions } from '../create-catalog.js';
import { guarded } from '../host-errors.js';
import type { FieldTraits } from './text-watch.js';

/** How one entry behaves. */
export interface EntryOptions {
  /** `words` unless given. */
  readonly match?: MatchMode;
  /** The most rows listed; 100 unless given. */
  readonly maxRows?: number;
  /** How many characters are typed before names are offered; 1 unless given. */
  readonly minNameLength?: number;
  /** The same for ids; the scheme's own minimum unless given. */
  readonly minIdLength?: number;
  /** Offers to create a valid, unused name. */
  readonly allowNew?: boolean;
  /** Which new names are valid. */
  readonly nameRule?: NameRule;
  /** Shows what all matches share as a selected suffix; on unless given. */
  readonly inlineCompletion?: boolean;
  /** Shows the highlighted row in the entry; off unless given. */
  readonly inlineSelection?: boolean;
  /** Opens the list on typing; on unless given. */
  readonly popupCompletion?: boolean;
  /** Makes the list as wide as the entry; on unless given. */
  readonly popupSetWidth?: boolean;
  /** Opens the list for a single match too; on unless given. */
  readonly popupSingleMatch?: boolean;
  /** Called once for each choice: a row taken, or a text resolved by Enter. */
  readonly onPick?: (picked: Picked) => void;
  /** Called shortly after the status changes. `message` is the text of the icon's tooltip. */
  readonly onStatus?: (status: Status, message: string) => void;
}

/** Either a catalog, or what to make one from. */
export interface CompletionOptions extends EntryOptions, CatalogOptions {
  readonly catalog?: Catalog;
}

/** What a picker takes beside those. */
export interface DialogOptions {
  readonly title?: string;
  /** The text that the entry starts with. */
  readonly text?: string;
}

/** @internal */
export const DEFAULTS = {
  match: 'words',
  maxRows: 100,
  minNameLength: 1,
  allowNew: false,
  inlineCompletion: true,
  inlineSelection: false,
  popupCompletion: true,
  popupSetWidth: true,
  popupSingleMatch: true,
} as const;

/** @internal */
export function settingsOf(
  options: EntryOptions,
  field: FieldTraits,
  isListInline: boolean,
): Settings {
  return {
    match: options.match ?? DEFAULTS.match,
    maxRows: options.maxRows ?? DEFAULTS.maxRows,
    minNameLength: options.minNameLength ?? DEFAULTS.minNameLength,
    minIdLength: options.minIdLength,
    allowNew: options.allowNew ?? DEFAULTS.allowNew,
    nameRule: options.nameRule,
    inlineCompletion: options.inlineCompletion ?? DEFAULTS.inlineCompletion,
    inlineSelection: options.inlineSelection ?? DEFAULTS.inlineSelection,
    popupCompletion: options.popupCompletion ?? DEFAULTS.popupCompletion,
    popupSingleMatch: options.popupSingleMatch ?? DEFAULTS.popupSingleMatch,
    actionCount: 0,
    isListInline,
    isPaged: isListInline && options.maxRows === undefined,
    ...field,
  };
}

/** @internal */
export function catalogOf(options: CompletionOptions): LiveCatalog {
  if (options.catalog && (options.names ?? options.ids ?? options.scheme)) {
    throw new TypeError('Give either a catalog, or names and ids');
  }
  const catalog = options.catalog ?? createCatalog(options);
  if (!(catalog instanceof LiveCatalog))
    throw new TypeError('A catalog comes from createCatalog()');
  return catalog;
}

/**
 * Throws for a wrong value, and guards the host's callbacks.
 * @internal
 */
export function checked(options: EntryOptions): EntryOptions {
  const { match, maxRows, minNameLength, minIdLength, nameRule, onPick, onStatus } = options;
  if (typeof match === 'string' && !MATCH_MODES.includes(match)) {
    throw new TypeError(`Unknown match mode: ${match}`);
  }
  const counts = [
    ['maxRows', maxRows, 1],
    ['minNameLength', minNameLength, 0],
    ['minIdLength', minIdLength, 1],
  ] as const;
  for (const [name, value, least] of counts) {
    if (value !== undefined && !(Number.isInteger(value) && value >= least)) {
      throw new RangeError(`${name} must be a whole number from ${least}, not ${value}`);
    }
  }
  return {
    ...options,
    match: typeof match === 'function' ? guarded(match, false) : match,
    nameRule: typeof nameRule === 'function' ? guarded(nameRule, false) : nameRule,
    onPick: onPick && ((picked) => guarded(onPick, undefined)(picked)),
    onStatus: onStatus && guarded(onStatus, undefined),
  };
}
