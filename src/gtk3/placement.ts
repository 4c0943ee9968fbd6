import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import { Connections } from '../glib/signals.js';

export function isOnWayland(widget: Gtk.Widget): boolean {
  return widget.get_display().constructor.name.includes('Wayland');
}

function originOf(entry: Gtk.Widget): [number, number] {
  const [, left, top] = entry.get_window()?.get_origin() ?? [0, 0, 0];
  const { x, y } = entry.get_allocation();
  return [left + x, top + y];
}

/** GTK leaves its list behind when the window moves, and fits it anew when the entry is laid out. */
export function followEntry(
  popup: Gtk.Window,
  entry: Gtk.Widget,
  connections: Connections,
  onRefitted: () => void,
): void {
  const whileOpen = new Connections();
  const place = (): boolean => {
    placeAtEntry(popup, entry);
    return Gdk.EVENT_PROPAGATE;
  };
  const watch = (): void => {
    const toplevel = entry.get_toplevel();
    whileOpen.track(
      toplevel,
      toplevel.connect('configure-event', place),
      // An entry that slides in keeps its allocation while it moves.
      toplevel.connect_after('size-allocate', place),
    );
    whileOpen.track(
      entry,
      entry.connect_after('size-allocate', () => {
        correctPlace(popup, entry);
        onRefitted();
      }),
    );
  };
  connections.defer(() => whileOpen.clear());
  connections.track(
    popup,
    popup.connect_after('size-allocate', () => isRightToLeft(entry) && place()),
    popup.connect('map', watch),
    popup.connect('unmap', () => whileOpen.clear()),
  );
}

function isRightToLeft(entry: Gtk.Widget): boolean {
  return entry.get_direction() === Gtk.TextDirection.RTL;
}

/**
 * GTK counts the entry's margins in, always starts the list at the left and, on Wayland, mixes the
 * window's place with the monitor's.
 */
export function correctPlace(popup: Gtk.Window, entry: Gtk.Widget): void {
  const hasMargins = entry.get_margin_top() + entry.get_margin_bottom() > 0;
  if (hasMargins || isRightToLeft(entry) || isOnWayland(entry)) placeAtEntry(popup, entry);
}

/** Puts a list below its entry, or above it if there is more room there. */
function placeAtEntry(popup: Gtk.Window, entry: Gtk.Widget): void {
  const window = entry.get_window();
  if (!window) return;
  const area = entry.get_display().get_monitor_at_window(window).get_workarea();
  const [left, top] = isOnWayland(entry) ? [0, 0] : [area.x, area.y];
  const [entryX, y] = originOf(entry);
  const [, size] = popup.get_preferred_size();
  // GTK forgets the widths of the rows each time that it fits the list.
  const width = Math.max(size?.width ?? 0, popup.get_allocated_width());
  const height = size?.height ?? 0;
  const x = isRightToLeft(entry) ? entryX + entry.get_allocated_width() - width : entryX;
  const below = y + entry.get_allocated_height();
  const isBelow = top + area.height - below >= Math.min(height, y - top);
  popup.move(Math.max(left, Math.min(x, left + area.width - width)), isBelow ? below : y - height);
}
