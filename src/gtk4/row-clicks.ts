import Gdk from 'gi://Gdk?version=4.0';
import Gtk from 'gi://Gtk?version=4.0';

import type { Connections } from '../glib/signals.js';
import { capture } from './parts.js';

/**
 * On X11, GTK makes up a motion after a layout, which can cancel a click that is under way.
 * The release then comes unpaired, and a list box would ignore it.
 */
export const RELEASES = ['released', 'unpaired-release'];

/** Takes the pointer's clicks on rows in place of their list box, which can lose one. */
export class RowClicks {
  private pressed: Gtk.Widget | null = null;

  /** `area` is a widget around the rows. */
  constructor(
    private readonly area: Gtk.Widget,
    connections: Connections,
  ) {
    const clicks = capture(area, new Gtk.GestureClick(), connections);
    const { CLAIMED, DENIED } = Gtk.EventSequenceState;
    connections.on(clicks, 'pressed', (_clicks, count) =>
      clicks.set_state(this.press(clicks, count) ? CLAIMED : DENIED),
    );
    for (const signal of RELEASES) connections.on(clicks, signal, () => this.release(clicks));
  }

  /** Whether an event took place on the rows' surface, wherever GTK has sent it. */
  holds(event: Gdk.Event | null): boolean {
    return event !== null && event.get_surface() === this.area.get_native()?.get_surface();
  }

  /** Returns whether the button went down on a row. A double click takes a row only once. */
  press(clicks: Gtk.GestureClick, count: number): boolean {
    const isRepeat = count > 1 && !(this.area instanceof Gtk.Popover);
    this.pressed = isRepeat ? null : this.rowAt(clicks.get_current_event());
    return this.pressed !== null;
  }

  /** A row is taken only now, because GTK warns if a popover closes while the button is down. */
  release(clicks: Gtk.GestureClick): void {
    const row = this.rowAt(clicks.get_current_event());
    if (row === this.pressed) row?.activate();
    this.pressed = null;
  }

  /** The row that the primary button is on. A touch, which may start a scroll, is left to GTK. */
  private rowAt(event: Gdk.Event | null): Gtk.Widget | null {
    if (!(event instanceof Gdk.ButtonEvent) || !this.holds(event)) return null;
    if (event.get_button() !== Gdk.BUTTON_PRIMARY) return null;
    const surface = this.area.get_native() as Gtk.Native;
    const [, x, y] = event.get_position();
    const [left, top] = surface.get_surface_transform();
    const target = surface.pick(x - left, y - top, Gtk.PickFlags.DEFAULT);
    return target?.get_ancestor(Gtk.ListBoxRow.$gtype) ?? null;
  }
}
