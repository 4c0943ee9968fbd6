// The options that hosts give.
import type { Order } from '../../core/index/trie.js';
import type { Item, Picked } from '../../core/item.js';
import type { Catalog } from '../../core/query/catalog.js';
import type { MatchMode } from '../../core/query/name-matching.js';
import type { NameRule } from '../../core/query/name-rule.js';
import type { Status } from '../../core/query/status.js';
import type { CatalogOptions } from '../create-catalog.js';
import type { SuggestionFunction } from '../fetch.js';

/** A choice below the rows. */
export interface Action {
  readonly label: string;
  /** Gets what was typed. */
  readonly onActivate: (text: string) => void;
}

/** How one entry behaves. Each of these can be changed later. */
export interface EntryOptions {
  /** Makes any text valid: Enter activates the entry with the text as it is. */
  readonly freeText?: boolean;
  /** A source that matches for itself. It is asked for every text, and its rows are listed first. */
  readonly suggestions?: SuggestionFunction;
  /** How many milliseconds pass with no edit before `suggestions` is asked; 0 unless given. */
  readonly delay?: number;
  /** `words` unless given. */
  readonly match?: MatchMode;
  /** The order within each group of matches; `alphabetical` unless given. */
  readonly order?: Order;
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
  /** Shows what all matches share as a selected suffix; on unless given, or with `freeText`. */
  readonly inlineCompletion?: boolean;
  /** Shows the highlighted row in the entry; off unless given. */
  readonly inlineSelection?: boolean;
  /** Opens the list on typing; on unless given. */
  readonly popupCompletion?: boolean;
  /** Makes the list as wide as the entry; on unless given. */
  readonly popupSetWidth?: boolean;
  /** Opens the list for a single match too; on unless given. */
  readonly popupSingleMatch?: boolean;
  readonly actions?: readonly Action[];
  /** What a pick puts in the entry. With null, the name or id that matched. */
  readonly insertText?: (picked: Picked) => string | null;
  /** The dimmed text at the end of a row. With null, the object's other field. */
  readonly detailText?: (item: Item) => string | null;
  /** The icon at the start of a row. With null, none. */
  readonly iconName?: (item: Item) => string | null;
  /** The message for a status. With null, the library's own. */
  readonly statusText?: (status: Status) => string | null;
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
