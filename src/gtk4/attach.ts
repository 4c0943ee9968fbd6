import type Gtk from 'gi://Gtk?version=4.0';

import { handleOf, type Handle } from '../glib/entry/handle.js';
import { PopoverBinding } from './binding.js';
import type { CompletionOptions, EntryOptions } from './options.js';

/** The completion of one entry. */
export interface Completion extends Handle {
  /** The widget that was given, or a combo's entry. */
  readonly entry: Gtk.Editable;
  /** Changes the options that are given. `undefined` brings a default back. */
  setOptions(options: EntryOptions): void;
}

/** Completes names and ids in any editable with text, or in a combo box that has an entry. */
export function attachCompletion(
  widget: Gtk.Editable | Gtk.ComboBoxText,
  options: CompletionOptions = {},
): Completion {
  const binding = new PopoverBinding(widget, options, false);
  return handleOf(binding.controller, {
    entry: binding.parts.entry,
    setOptions: (changes: EntryOptions) => binding.setOptions(changes),
    detach: () => binding.detach(),
  });
}
