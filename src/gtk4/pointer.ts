import Gdk from 'gi://Gdk?version=4.0';
import Gtk from 'gi://Gtk?version=4.0';

import type { Connections } from '../glib/signals.js';
import type { PopoverBinding } from './binding.js';
import { capture, type Parts } from './parts.js';

/** The list has no grab, so a click in its window is seen on its way down, and goes on. */
export function watchClicks(
  binding: PopoverBinding,
  window: Gtk.Widget,
  connections: Connections,
): void {
  const { controller, parts, watch } = binding;
  const { entry, text } = parts;
  const clicks = capture(window, new Gtk.GestureClick({ button: 0 }), connections);
  const onPressed = (_clicks: unknown, _count: number, x: number, y: number): void => {
    const target = window.pick(x, y, Gtk.PickFlags.DEFAULT);
    const button = target?.get_ancestor(Gtk.Button.$gtype) ?? null;
    // An entry that cannot be edited has no list, so its combo keeps its menu.
    const isArrow = button === arrowOf(parts) && text.editable;
    const isIcon = target instanceof Gtk.Image && target.is_ancestor(entry);
    const { CLAIMED, DENIED } = Gtk.EventSequenceState;
    watch.awaitsPaste = target === text && clicks.get_current_button() === Gdk.BUTTON_MIDDLE;
    clicks.set_state(isArrow ? CLAIMED : DENIED);
    if (binding.popup?.isOpen) {
      if ((button || isIcon) && !isArrow) controller.onHostAction();
      controller.act(() => controller.onClosed());
    } else if (isArrow) {
      controller.openList('all');
    }
  };
  connections.track(clicks, clicks.connect('pressed', onPressed));
}

/** Follows a combo's items, and its steps by the wheel. */
export function watchCombo(binding: PopoverBinding, connections: Connections): void {
  const { controller, parts } = binding;
  const { combo } = parts;
  if (!combo || !binding.combo) return;
  const beforeStep = binding.combo.listen(arrowOf(parts), controller, connections);
  const flags = Gtk.EventControllerScrollFlags.VERTICAL;
  const wheel = capture(combo, new Gtk.EventControllerScroll({ flags }), connections);
  connections.track(wheel, wheel.connect('scroll', beforeStep));
}

function arrowOf({ combo, entry }: Parts): Gtk.ToggleButton | undefined {
  const sibling = combo && (entry.get_next_sibling() ?? entry.get_prev_sibling());
  return sibling instanceof Gtk.ToggleButton ? sibling : undefined;
}
