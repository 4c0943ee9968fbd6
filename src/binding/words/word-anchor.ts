import type GObject from 'gi://GObject';

import type { Rectangle } from './word-field.js';

/** A `Gtk.Widget` of either toolkit. */
export interface Widget extends GObject.Object {
  get_parent(): Widget | null;
  get_mapped(): boolean;
  get_direction(): number;
  get_frame_clock(): GObject.Object | null;
  get_allocated_width(): number;
  get_allocated_height(): number;
  translate_coordinates(to: Widget, x: number, y: number): [boolean, number, number];
}

/** Where a word starts, as tall as all its lines. Its list goes below or above that. */
export interface Anchor extends Rectangle {
  readonly isRightToLeft: boolean;
  /** A string that changes whenever the word moves within its window. */
  readonly place: string;
}

/** `Gtk.TextDirection.RTL` */
const RIGHT_TO_LEFT = 2;

/**
 * Computes the anchor from the carets at a word's start and at the cursor. Returns null if the
 * cursor is out of sight.
 */
export function anchorOf(widget: Widget, start: Rectangle, cursor: Rectangle): Anchor | null {
  const clamp = (value: number, most: number): number => Math.max(0, Math.min(value, most));
  let place = '';
  for (let frame: Widget | null = widget; frame; frame = frame.get_parent()) {
    const [, x, y] = widget.translate_coordinates(frame, cursor.x, cursor.y);
    const [width, height] = [frame.get_allocated_width(), frame.get_allocated_height()];
    const isBeyond = x < 0 || x > width || y + cursor.height <= 0 || y >= height;
    if (isBeyond && 'vadjustment' in frame) return null;
    place = [x, y, start.x, start.y].join();
  }
  const y = clamp(start.y, cursor.y);
  const hasDirection = start.y === cursor.y && start.x !== cursor.x;
  return {
    x: clamp(start.x, widget.get_allocated_width() - 1),
    y,
    width: 1,
    height: cursor.y + cursor.height - y,
    isRightToLeft: hasDirection ? cursor.x < start.x : widget.get_direction() === RIGHT_TO_LEFT,
    place,
  };
}
