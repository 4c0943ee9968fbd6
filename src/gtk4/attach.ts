import type Gtk from 'gi://Gtk?version=4.0';

import { handleOf, type Handle } from '../glib/entry/handle.js';
import type { CompletionOptions } from '../glib/entry/options.js';
import { Setup } from '../glib/entry/setup.js';
import { PopoverBinding } from './binding.js';

/** The completion of one entry. */
export interface Completion extends Handle {
  /** The widget that was given, or a combo's entry. */
  readonly entry: Gtk.Editable;
}

/** Completes names and ids in any editable with text, or in a combo box that has an entry. */
export function attachCompletion(
  widget: Gtk.Editable | Gtk.ComboBoxText,
  options: CompletionOptions = {},
): Completion {
  const binding = new PopoverBinding(widget, new Setup(options));
  return handleOf(binding.controller, {
    entry: binding.parts.entry,
    detach: () => binding.detach(),
  });
}
