import Gdk from 'gi://Gdk?version=4.0';
import Gtk from 'gi://Gtk?version=4.0';

import type { Rectangle } from '../binding/words/word-field.js';

export function areaOf(widget: Gtk.Widget, within: Gtk.Widget): Gdk.Rectangle {
  const [, { origin, size }] = widget.compute_bounds(within);
  return new Gdk.Rectangle({ x: origin.x, y: origin.y, width: size.width, height: size.height });
}

export function viewportsAround(widget: Gtk.Widget): Gtk.Viewport[] {
  const viewport = widget.get_parent()?.get_ancestor(Gtk.Viewport.$gtype);
  return viewport instanceof Gtk.Viewport ? [viewport, ...viewportsAround(viewport)] : [];
}

/**
 * Whether a widget, or a part of it, is scrolled out of sight. This reads the adjustments, which
 * change before the layout does.
 */
export function isScrolledAway(widget: Gtk.Widget, part?: Rectangle | null): boolean {
  return viewportsAround(widget).some(({ child, hadjustment, vadjustment }) => {
    const whole = areaOf(widget, child as Gtk.Widget);
    const { width, height } = part ?? whole;
    const [x, y] = [whole.x + (part?.x ?? 0), whole.y + (part?.y ?? 0)];
    const { margin_start: left, margin_top: top } = child as Gtk.Widget;
    return isBeyond(left + x, width, hadjustment) || isBeyond(top + y, height, vadjustment);
  });
}

function isBeyond(start: number, size: number, scroll: Gtk.Adjustment | null): boolean {
  if (!scroll || scroll.page_size === 0) return false;
  return start + size < scroll.value || start > scroll.value + scroll.page_size;
}
