import Gtk from 'gi://Gtk?version=3.0';

import { LiveCatalog, type Catalog } from '../core/query/catalog.js';
import type { Picked } from '../core/item.js';
import type { Status } from '../core/query/status.js';
import { createCatalog } from '../glib/create-catalog.js';
import { Binding } from './binding.js';
import { checkOptions, withGuards, type CompletionOptions } from './options.js';

/** The completion of one entry. */
export interface Completion {
  readonly entry: Gtk.Entry;
  /** The stock completion, for its properties, signals, actions and cells. */
  readonly stock: Gtk.EntryCompletion;
  readonly catalog: Catalog;
  readonly status: Status;
  /** What was typed, without a selected suffix or a previewed row. */
  readonly typedText: string;
  /** Focuses the entry and opens the list. */
  complete(): void;
  /** Shows what all prefix matches share, as a selected suffix. */
  insertPrefix(): void;
  /** What all prefix matches of `text` share; null if there are none, or not all are known yet. */
  computePrefix(text: string): string | null;
  /** Does what Enter does, short of activating the entry. Gives null if nothing is picked. */
  resolve(): Promise<Picked | null>;
  /** Cancels all requests and leaves the entry as it was. Destroying the entry does this too. */
  detach(): void;
}

/** Completes names and ids in an entry, or in a combo box that has one. */
export function attachCompletion(
  widget: Gtk.Entry | Gtk.ComboBoxText,
  options: CompletionOptions = {},
): Completion {
  const binding = bind(widget, options);
  const { entry, stock, state } = binding;
  const current = (): typeof state => {
    binding.sync();
    return state;
  };
  return {
    entry,
    stock,
    catalog: state.catalog,
    get status() {
      return current().status;
    },
    get typedText() {
      return current().typed;
    },
    complete: () => binding.openList(),
    insertPrefix: () => binding.act(() => state.suggest()),
    computePrefix: (text) => state.stemOf(text),
    resolve: () => binding.resolve(),
    detach: () => binding.detach(),
  };
}

/** @internal */
export function bind(
  widget: Gtk.Entry | Gtk.ComboBoxText,
  options: CompletionOptions,
  isListInline = false,
): Binding {
  const combo = widget instanceof Gtk.ComboBox ? widget : null;
  const entry = combo ? combo.get_child() : widget;
  if (!(entry instanceof Gtk.Entry)) {
    throw new TypeError('Completion needs a Gtk.Entry, or a Gtk.ComboBoxText with an entry');
  }
  checkOptions(options);
  const catalog = catalogOf(options);
  Binding.of(entry)?.detach();

  const stock = new Gtk.EntryCompletion({
    minimum_key_length: options.minNameLength ?? 1,
    inline_completion: options.inlineCompletion ?? true,
    inline_selection: options.inlineSelection ?? false,
    popup_completion: options.popupCompletion ?? true,
    popup_set_width: options.popupSetWidth ?? true,
    popup_single_match: options.popupSingleMatch ?? true,
  });
  return new Binding(entry, combo, stock, catalog, withGuards(options), isListInline);
}

function catalogOf(options: CompletionOptions): LiveCatalog {
  if (options.catalog && (options.names ?? options.ids ?? options.scheme)) {
    throw new TypeError('Give either a catalog, or names and ids');
  }
  const catalog = options.catalog ?? createCatalog(options);
  if (!(catalog instanceof LiveCatalog))
    throw new TypeError('A catalog comes from createCatalog()');
  return catalog;
}
