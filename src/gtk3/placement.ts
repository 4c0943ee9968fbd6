import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import type { Anchor } from '../binding/words/word-anchor.js';
import { Connections } from '../glib/signals.js';
import { isWayland } from './display.js';

function originOf(entry: Gtk.Widget): [number, number] {
  const [, left, top] = entry.get_window()?.get_origin() ?? [0, 0, 0];
  const { x, y } = entry.get_allocation();
  return [left + x, top + y];
}

/** Keeps a stock completion's list at its entry or, if it has one, at its word. */
export class Placement {
  private corner: [number, number] = [0, 0];

  constructor(
    private readonly popup: Gtk.Window,
    private readonly entry: Gtk.Widget,
    private readonly words: { readonly anchor: Anchor | null } | null,
  ) {}

  /** GTK leaves its list behind when the window moves, and fits it anew when the entry is laid out. */
  follow(connections: Connections, onRefitted: () => void): void {
    const { popup, entry } = this;
    const whileOpen = new Connections();
    const place = (): boolean => {
      this.place();
      return Gdk.EVENT_PROPAGATE;
    };
    const watch = (): void => {
      const toplevel = entry.get_toplevel();
      whileOpen.on(toplevel, 'configure-event', place);
      // An entry that slides in keeps its allocation while it moves.
      whileOpen.after(toplevel, 'size-allocate', place);
      whileOpen.after(entry, 'size-allocate', () => {
        // GTK has just moved the list. Moving it back before the next round trip to X keeps that
        // from showing.
        if (this.words) popup.move(...this.corner);
        this.correct();
        onRefitted();
      });
    };
    connections.defer(() => whileOpen.clear());
    connections.after(popup, 'size-allocate', () => this.isRightToLeft && place());
    connections.on(popup, 'map', watch);
    connections.on(popup, 'unmap', () => whileOpen.clear());
  }

  /**
   * Places the list again where GTK gets it wrong. GTK includes the entry's margins, always starts
   * the list at the left, and on Wayland mixes up the window's position with the monitor's.
   */
  correct(): void {
    const { entry } = this;
    const hasMargins = entry.get_margin_top() + entry.get_margin_bottom() > 0;
    if (this.words || hasMargins || this.isRightToLeft || isWayland(entry.get_display()))
      this.place();
  }

  private get isRightToLeft(): boolean {
    return (
      this.words?.anchor?.isRightToLeft ?? this.entry.get_direction() === Gtk.TextDirection.RTL
    );
  }

  /** Puts the list below the entry, or above it if there is more room there. */
  private place(): void {
    const { popup, entry } = this;
    const window = entry.get_window();
    if (!window) return;
    const area = entry.get_display().get_monitor_at_window(window).get_workarea();
    const [left, top] = isWayland(entry.get_display()) ? [0, 0] : [area.x, area.y];
    const [entryX, y] = originOf(entry);
    const span = this.words?.anchor ?? { x: 0, width: entry.get_allocated_width() };
    const [, size] = popup.get_preferred_size();
    // GTK forgets the widths of the rows each time that it fits the list.
    const width = Math.max(size?.width ?? 0, popup.get_allocated_width());
    const height = size?.height ?? 0;
    const x = entryX + span.x + (this.isRightToLeft ? span.width - width : 0);
    const below = y + entry.get_allocated_height();
    const isBelow = top + area.height - below >= Math.min(height, y - top);
    this.corner = [
      Math.max(left, Math.min(x, left + area.width - width)),
      isBelow ? below : y - height,
    ];
    popup.move(...this.corner);
  }
}
