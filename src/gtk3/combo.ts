import Gdk from 'gi://Gdk?version=3.0';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=3.0';

import type { Connections } from '../glib/signals.js';
import { descendants } from './popup.js';

/**
 * Makes a combo's arrow open our list in place of its menu, and returns that arrow. An entry that
 * cannot be edited has no list, so its combo keeps its menu.
 */
export function replaceMenu(
  combo: Gtk.ComboBox,
  entry: Gtk.Entry,
  connections: Connections,
  onArrow: () => void,
): Gtk.Widget {
  const [arrow] = descendants(combo).filter((child) => child instanceof Gtk.ToggleButton);
  // `event` comes before the handler with which the combo builds its menu.
  const onArrowEvent = (_arrow: Gtk.Widget, event: Gdk.Event): boolean => {
    const isOurs = event.get_event_type() === Gdk.EventType.BUTTON_PRESS && entry.editable;
    if (isOurs) onArrow();
    return isOurs;
  };
  const onPopup = (): void => {
    if (!entry.editable) return;
    GObject.signal_stop_emission_by_name(combo, 'popup');
    arrow.active = false;
    onArrow();
  };
  connections.track(arrow, arrow.connect('event', onArrowEvent));
  connections.track(combo, combo.connect('popup', onPopup));
  return arrow;
}
