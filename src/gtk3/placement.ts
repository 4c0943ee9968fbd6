import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import type { Anchor } from '../binding/words/word-anchor.js';
import { Connections } from '../glib/signals.js';
import { isWayland } from './display.js';

type Span = Omit<Anchor, 'place'>;
type Corner = [x: number, y: number];

/** Keeps a stock completion's list at its entry or, if it has one, at its word. */
export class Placement {
  private corner: Corner = [0, 0];

  constructor(
    private readonly popup: Gtk.Window,
    private readonly entry: Gtk.Widget,
    private readonly words: { readonly anchor: Anchor | null } | null,
  ) {}

  /** GTK leaves its list behind when the window moves, and fits it anew when the entry is laid out. */
  follow(connections: Connections, onRefitted: () => void): void {
    const { popup, entry } = this;
    const whileOpen = new Connections();
    const watch = (): void => {
      const toplevel = entry.get_toplevel();
      whileOpen.observe(toplevel, 'configure-event', () => this.place());
      // An entry that slides in keeps its allocation while it moves.
      whileOpen.after(toplevel, 'size-allocate', () => this.place());
      whileOpen.after(entry, 'size-allocate', () => {
        // GTK has just moved the list. Moving it back before the next round trip to X keeps that
        // from showing.
        if (this.words) popup.move(...this.corner);
        this.correct();
        onRefitted();
      });
    };
    connections.defer(() => whileOpen.clear());
    connections.after(popup, 'size-allocate', () => this.span.isRightToLeft && this.place());
    connections.on(popup, 'map', watch);
    connections.on(popup, 'unmap', () => whileOpen.clear());
  }

  /**
   * Places the list again where GTK gets it wrong. GTK includes the entry's margins, always starts
   * the list at the left, and on Wayland lets it run off the screen.
   */
  correct(): void {
    const { entry } = this;
    const hasMargins = entry.get_margin_top() + entry.get_margin_bottom() > 0;
    if (this.words || hasMargins || this.span.isRightToLeft || isWayland(entry.get_display()))
      this.place();
  }

  /** The word, or else the whole entry. */
  private get span(): Span {
    const { width, height } = this.entry.get_allocation();
    const isRightToLeft = this.entry.get_direction() === Gtk.TextDirection.RTL;
    return this.words?.anchor ?? { x: 0, y: 0, width, height, isRightToLeft };
  }

  /** Puts the list below the entry, or above it if there is more room there. */
  private place(): void {
    const { popup, entry, span } = this;
    if (!entry.get_window()) return;
    const [, size] = popup.get_preferred_size();
    // GTK forgets the widths of the rows each time that it fits the list.
    const width = Math.max(size?.width ?? 0, popup.get_allocated_width());
    const findCorner = isWayland(entry.get_display()) ? askCompositor : fitToMonitor;
    this.corner = findCorner(entry, span, width, size?.height ?? 0);
    popup.move(...this.corner);
  }
}

function fitToMonitor(entry: Gtk.Widget, span: Span, width: number, height: number): Corner {
  const window = entry.get_window() as Gdk.Window;
  const area = entry.get_display().get_monitor_at_window(window).get_workarea();
  const [[, left, top], own] = [window.get_origin(), entry.get_allocation()];
  const x = left + own.x + span.x + (span.isRightToLeft ? span.width - width : 0);
  const y = top + own.y;
  const isBelow = area.y + area.height - y - own.height >= Math.min(height, y - area.y);
  const within = Math.max(area.x, Math.min(x, area.x + area.width - width));
  return [within, isBelow ? y + own.height : y - height];
}

/**
 * Only a Wayland compositor knows where the screen ends, and it does not place a stock completion's
 * list, which is a subsurface. So it places an empty popup of the same size, which is never painted.
 */
function askCompositor(entry: Gtk.Widget, span: Span, width: number, height: number): Corner {
  const probe = new Gtk.Window({ type: Gtk.WindowType.POPUP });
  const toplevel = entry.get_toplevel();
  if (toplevel instanceof Gtk.Window) probe.set_transient_for(toplevel);
  probe.resize(width, height);
  moveBelow(probe, entry, span);
  probe.show();
  entry.get_display().sync();
  const corner = (probe.get_window() as Gdk.Window).get_position();
  probe.destroy();
  return corner;
}

/** Has GDK put a window below an area of a widget, or above it if the screen ends there. */
export function moveBelow(popup: Gtk.Window, widget: Gtk.Widget, anchor: Span): void {
  const { NORTH_EAST, NORTH_WEST, SOUTH_EAST, SOUTH_WEST } = Gdk.Gravity;
  const { FLIP_Y, SLIDE_X } = Gdk.AnchorHints;
  const { width, height, isRightToLeft } = anchor;
  const [below, corner] = isRightToLeft ? [SOUTH_EAST, NORTH_EAST] : [SOUTH_WEST, NORTH_WEST];
  const [, x, y] = widget.translate_coordinates(widget.get_toplevel(), anchor.x, anchor.y);
  const area = new Gdk.Rectangle({ x, y, width, height });
  popup.realize();
  popup.get_window()?.move_to_rect(area, below, corner, FLIP_Y | SLIDE_X, 0, 0);
}
