import type Gdk from 'gi://Gdk?version=4.0';
import Gtk from 'gi://Gtk?version=4.0';

import { toUtf8 } from '../core/text.js';

/**
 * Colours are the theme's. A row under the pointer gets none, since it would look like the one that
 * Enter takes. With no compositor, a shadow and round corners would be black.
 */
const CSS = `
list.object-entry-rows > row:hover:not(:selected) { background: none; }
popover.object-entry > contents { padding: 6px; }
popover.object-entry list { background: none; color: inherit; }
popover.object-entry list > row { border-radius: 6px; }
popover.object-entry separator { margin: 6px 0; }
popover.object-entry.solid > contents {
  background-clip: border-box;
  box-shadow: none;
  border: 1px solid alpha(currentColor, 0.3);
  border-radius: 0;
}`;

const styled = new Set<Gdk.Display>();

/** Makes a popover look like a menu. */
export function styleAsMenu(popover: Gtk.Popover): void {
  popover.add_css_class('object-entry');
  if (!popover.get_display().is_composited()) popover.add_css_class('solid');
}

/** Styles a list of choices, and the popover around it, in a way that a host's CSS can override. */
export function styleRows(box: Gtk.ListBox): void {
  const display = box.get_display();
  box.add_css_class('object-entry-rows');
  if (styled.has(display)) return;
  styled.add(display);
  const provider = new Gtk.CssProvider();
  // GTK 4.12 has a method for text, in place of one whose arguments have changed over time.
  if ('load_from_string' in Gtk.CssProvider.prototype) provider.load_from_string(CSS);
  else (provider.load_from_data as (data: unknown) => void)(toUtf8(CSS));
  Gtk.StyleContext.add_provider_for_display(
    display,
    provider,
    Gtk.STYLE_PROVIDER_PRIORITY_SETTINGS,
  );
}
