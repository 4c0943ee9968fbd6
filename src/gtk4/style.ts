import type Gdk from 'gi://Gdk?version=4.0';
import Gtk from 'gi://Gtk?version=4.0';

import { toUtf8 } from '../core/text.js';

/** Colours are the theme's. With no compositor, a shadow and round corners would be black. */
const CSS = `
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

/** Makes a popover look like a menu, in a way that a host's own CSS can override. */
export function styleAsMenu(popover: Gtk.Popover, display: Gdk.Display): void {
  popover.add_css_class('object-entry');
  if (!display.is_composited()) popover.add_css_class('solid');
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
