import type Gdk from 'gi://Gdk?version=3.0';
import GObject from 'gi://GObject';
import type Gtk from 'gi://Gtk?version=3.0';

import { blockHandlers } from './handlers.js';

/**
 * Offers a key to the entry's input method alone, and returns whether that used it up. GJS cannot
 * pass an event to `im_context_filter_keypress`, so the entry gets it, with activation turned off.
 */
export function offerToInputMethod(entry: Gtk.Entry, event: Gdk.Event): boolean {
  const unblock = blockHandlers(entry, ['key-press-event', 'activate']);
  let hasPassed = false;
  const trap = entry.connect('activate', () => {
    hasPassed = true;
    GObject.signal_stop_emission_by_name(entry, 'activate');
  });
  const isHandled = entry.event(event);
  entry.disconnect(trap);
  unblock();
  return isHandled && !(hasPassed as boolean);
}
