import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import type { Controller } from '../binding/controller.js';
import { Connections } from '../glib/signals.js';
import { heldKeyOf, readKey } from './keys.js';

/**
 * Sees the keys and clicks of a widget's window before the host does. That is needed only while keys
 * are held, and while a text view wants its list, which has no grab.
 */
export class WindowWatch {
  private connections: Connections | null = null;

  constructor(
    private readonly widget: Gtk.Widget,
    private readonly controller: Controller,
  ) {}

  set isOn(isOn: boolean) {
    if (isOn) {
      this.connections ??= this.connect();
      return;
    }
    this.connections?.clear();
    this.connections = null;
  }

  private connect(): Connections {
    const { widget, controller } = this;
    const connections = new Connections();
    // A popover gets events that never pass through its window.
    const window = widget.get_ancestor(Gtk.Popover.$gtype) ?? widget.get_toplevel();
    const clicks = new Gtk.GestureMultiPress({
      widget: window,
      button: 0,
      propagation_phase: Gtk.PropagationPhase.CAPTURE,
    });
    const onPressed = (): void => {
      const isAtText = Gtk.get_event_widget(Gtk.get_current_event() as Gdk.Event) === widget;
      controller.apply({ kind: 'interrupted', cause: isAtText ? 'at-text' : 'elsewhere' });
      if (widget instanceof Gtk.TextView) controller.apply({ kind: 'closed' });
    };
    connections.defer(() => clicks.set_propagation_phase(Gtk.PropagationPhase.NONE));
    connections.on(clicks, 'pressed', onPressed);
    // The signal `event` comes before the host's handlers of keys, and before its accelerators.
    const onEvent = (_window: unknown, event: Gdk.Event): boolean =>
      event.get_event_type() === Gdk.EventType.KEY_PRESS && widget.is_focus && this.onKey(event);
    connections.on(window, 'event', onEvent);
    if (widget instanceof Gtk.TextView) this.followShortcutsAndMoves(window, connections);
    return connections;
  }

  private onKey(event: Gdk.Event): boolean {
    const { widget, controller } = this;
    const { binding, state, settings } = controller;
    // Where the text has to be an object, a shortcut of the host gets it by `resolve()`, in turn.
    if (binding.watch.isComposing || settings.enter.needsObject) return Gdk.EVENT_PROPAGATE;
    const key = heldKeyOf(event, widget, controller);
    const { isForList } = readKey(event);
    if (isForList && binding.isListOpen && widget instanceof Gtk.TextView)
      return controller.press(key);
    return (isForList || state.held.length > 0) && controller.hold(key);
  }

  private followShortcutsAndMoves(window: Gtk.Widget, connections: Connections): void {
    const { widget, controller } = this;
    // A key that never reached the text view was a shortcut of the host.
    let hasReachedView = true;
    const onKey = (): boolean => {
      hasReachedView = false;
      return Gdk.EVENT_PROPAGATE;
    };
    const afterEvent = (): void => {
      if (!hasReachedView) controller.apply({ kind: 'closed' });
      hasReachedView = true;
    };
    const onViewEvent = (): boolean => {
      hasReachedView = true;
      return Gdk.EVENT_PROPAGATE;
    };
    const onMoved = (): boolean => {
      controller.redraw();
      return Gdk.EVENT_PROPAGATE;
    };
    connections.on(widget, 'event', onViewEvent);
    connections.on(window, 'key-press-event', onKey);
    connections.on(window, 'event-after', afterEvent);
    connections.on(window, 'configure-event', onMoved);
  }
}
