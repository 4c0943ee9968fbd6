import Gtk from 'gi://Gtk?version=3.0';

import { handleOf, type Handle } from '../glib/entry/handle.js';
import type { CompletionOptions } from '../glib/entry/options.js';
import { Setup } from '../glib/entry/setup.js';
import { StockBinding } from './binding.js';

/** The completion of one entry. Destroying the entry detaches it. */
export interface Completion extends Handle {
  readonly entry: Gtk.Entry;
  /** The stock completion, for its properties, signals, actions and cells. */
  readonly stock: Gtk.EntryCompletion;
}

/** Completes names and ids in an entry, or in a combo box that has one. */
export function attachCompletion(
  widget: Gtk.Entry | Gtk.ComboBoxText,
  options: CompletionOptions = {},
): Completion {
  const binding = bind(widget, new Setup(options));
  const { controller, entry, stock } = binding;
  return handleOf(controller, { entry, stock, detach: () => binding.detach() });
}

/** @internal */
export function bind(widget: Gtk.Entry | Gtk.ComboBoxText, setup: Setup): StockBinding {
  const combo = widget instanceof Gtk.ComboBox ? widget : null;
  const entry = combo ? combo.get_child() : widget;
  if (!(entry instanceof Gtk.Entry)) {
    throw new TypeError('Completion needs a Gtk.Entry, or a Gtk.ComboBoxText with an entry');
  }
  return new StockBinding(entry, combo, setup);
}
