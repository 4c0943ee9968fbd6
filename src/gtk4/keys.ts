import Gdk from 'gi://Gdk?version=4.0';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=4.0';

import type { Controller } from '../glib/entry/controller.js';
import { keyPressOf, type KeyPress } from '../glib/entry/keys.js';
import { Connections } from '../glib/signals.js';
import { Timer } from '../glib/timer.js';
import { capture, type InputTarget } from './parts.js';
import { inputMethodOf } from './text-edits.js';

interface KeyTarget extends InputTarget {
  finishComposing(): void;
  /** Returns false if the key is left to the widget. */
  undo(by: -1 | 1): boolean;
}

/** Takes an entry's keys: those for an open list ahead of the window's shortcuts, the rest after. */
export class KeyRouter {
  private readonly controller: Controller;
  /** The key that the list has had its turn at. */
  private pressed: Gdk.Event | null = null;
  private replayed: Gdk.Event | null = null;
  private hasReachedText = false;
  /** A key that never reached the text was a shortcut of the host. */
  private readonly afterKey = new Timer(() => {
    if (!this.hasReachedText) this.controller.onHostAction();
  }, GLib.PRIORITY_HIGH);

  constructor(
    private readonly target: KeyTarget,
    window: Gtk.Widget,
    connections: Connections,
  ) {
    const { text } = target.parts;
    this.controller = target.controller;
    const listen = (widget: Gtk.Widget, onKey: (event: Gdk.KeyEvent) => boolean): void => {
      const keys = capture(widget, new Gtk.EventControllerKey(), connections);
      connections.track(
        keys,
        keys.connect('key-pressed', () => onKey(keys.get_current_event() as Gdk.KeyEvent)),
      );
    };
    const shortcuts = capture(text, new Gtk.ShortcutController(), connections);
    this.addUndo(shortcuts, '<Control>z', -1, connections);
    this.addUndo(shortcuts, '<Control><Shift>z|<Control>y', 1, connections);
    listen(window, (event) => this.onWindowKey(event));
    // The controller that is added last runs first.
    listen(text, (event) => {
      this.hasReachedText = true;
      // The keys of a widget inside a text view come this way too.
      return event !== this.pressed && !text.get_focus_child() && this.press(event);
    });
    connections.defer(() => this.afterKey.stop());
  }

  private read(event: Gdk.KeyEvent): KeyPress {
    const modifiers = event.get_modifier_state() & Gtk.accelerator_get_default_mod_mask();
    const isControl = (letter: string): boolean =>
      event.matches(Gdk.keyval_from_name(letter), Gdk.ModifierType.CONTROL_MASK) !==
      Gdk.KeyMatch.NONE;
    return keyPressOf(
      { name: Gdk.keyval_name(event.get_keyval()), modifiers, isControl },
      this.controller.keyContext,
    );
  }

  private onWindowKey(event: Gdk.KeyEvent): boolean {
    const { target, controller } = this;
    this.pressed = null;
    if (this.replayed && event !== this.replayed) {
      const { key } = this.read(event);
      controller.state.update({ kind: 'typed-ahead', key, replay: () => this.replay(event) });
      return Gdk.EVENT_STOP;
    }
    if (!target.parts.text.is_focus()) return Gdk.EVENT_PROPAGATE;
    controller.sync();
    if (!target.isPopupOpen) return Gdk.EVENT_PROPAGATE;
    if (this.read(event).isForList) return this.press((this.pressed = event));
    this.hasReachedText = false;
    this.afterKey.start();
    return Gdk.EVENT_PROPAGATE;
  }

  private press(event: Gdk.KeyEvent): boolean {
    const { target, controller } = this;
    const { text } = target.parts;
    const { key } = this.read(event);
    // The input method finishes first, and may use the key up.
    if (target.watch.isComposing && key !== 'other') {
      if (inputMethodOf(text)?.filter_keypress(event)) return Gdk.EVENT_STOP;
      target.finishComposing();
    }
    // A popover with nothing but a complaint closes as a list does.
    const closes = key === 'escape' && target.isPopupOpen;
    return controller.press(key, () => this.replay(event)) || closes || !text.get_realized();
  }

  /** GTK 4 takes an event back only through its queue, which is empty when a later priority runs. */
  private replay(event: Gdk.Event): Promise<void> | null {
    const surface = event.get_surface();
    if (!surface || surface.is_destroyed()) return null;
    this.replayed = event;
    const connections = new Connections();
    for (const window of Gtk.Window.list_toplevels())
      if (window instanceof Gtk.Window && window.modal && window.get_surface() !== surface)
        passToFocus(window, connections);
    surface.get_display().put_event(event);
    return new Promise((resolve) => {
      const end = (): void => {
        connections.clear();
        this.replayed = null;
        resolve();
      };
      new Timer(end, GLib.PRIORITY_DEFAULT + 1).start();
    });
  }

  /** An entry's own history has a step for each suffix, and cannot make one step of a pick. */
  private addUndo(
    shortcuts: Gtk.ShortcutController,
    keys: string,
    by: -1 | 1,
    connections: Connections,
  ): void {
    const shortcut = new Gtk.Shortcut({
      trigger: Gtk.ShortcutTrigger.parse_string(keys),
      action: Gtk.CallbackAction.new(() => this.target.undo(by)),
    });
    shortcuts.add_shortcut(shortcut);
    connections.defer(() => shortcut.set_action(null));
  }
}

/** GTK gives a key of another window to a modal one, but not on to the widget that has its focus. */
function passToFocus(window: Gtk.Window, connections: Connections): void {
  const keys = capture(window, new Gtk.EventControllerKey(), connections);
  // After the window's accelerators, and before its own use of Enter, Space and Tab.
  keys.propagation_phase = Gtk.PropagationPhase.TARGET;
  const pass = (): boolean => {
    const focus = window.get_focus();
    return focus !== null && keys.forward(focus);
  };
  connections.track(keys, keys.connect('key-pressed', pass));
}
