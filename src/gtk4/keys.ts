import Gdk from 'gi://Gdk?version=4.0';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=4.0';

import type { Controller } from '../binding/controller.js';
import { keyPressOf, type KeyPress } from '../binding/keys.js';
import type { HeldKey } from '../core/entry/state.js';
import { Timer } from '../glib/async.js';
import { Connections } from '../glib/signals.js';
import type { PopoverBinding } from './binding.js';
import { capture } from './parts.js';
import { activateShortcut, inputMethodOf } from './text-edits.js';

/**
 * Routes an entry's keys. An open list gets its keys before the window's shortcuts, and the entry
 * gets the rest after them.
 */
export class KeyRouter {
  private readonly controller: Controller;
  /** The last key that the list has handled already, at the window. */
  private pressed: Gdk.Event | null = null;
  private replayed: Gdk.Event | null = null;
  private hasReachedText = false;
  /** A key that never reached the text was a shortcut of the host. */
  private readonly afterKey = new Timer(() => {
    if (!this.hasReachedText) this.controller.onHostAction();
  }, GLib.PRIORITY_HIGH);

  constructor(
    private readonly target: PopoverBinding,
    private readonly window: Gtk.Widget,
    connections: Connections,
  ) {
    const { text } = target.parts;
    this.controller = target.controller;
    const listen = (widget: Gtk.Widget, onKey: (event: Gdk.KeyEvent) => boolean): void => {
      const keys = capture(widget, new Gtk.EventControllerKey(), connections);
      connections.on(keys, 'key-pressed', () => onKey(keys.get_current_event() as Gdk.KeyEvent));
    };
    this.addUndo(text, connections);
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
    const name = Gdk.keyval_name(event.get_keyval());
    return keyPressOf({ name, modifiers, isControl }, this.controller);
  }

  private onWindowKey(event: Gdk.KeyEvent): boolean {
    const { target, controller } = this;
    this.pressed = null;
    if (this.replayed && event !== this.replayed) {
      controller.note({ kind: 'key-held', key: this.heldKeyOf(event) });
      return Gdk.EVENT_STOP;
    }
    if (!target.parts.text.is_focus()) return Gdk.EVENT_PROPAGATE;
    controller.sync();
    if (target.isPopupOpen && this.read(event).isForList) return this.press((this.pressed = event));
    // Where the text has to be an object, a shortcut of the host gets it by `resolve()`, in turn.
    const holdsShortcuts =
      controller.state.held.length > 0 && !controller.settings.enter.needsObject;
    if (holdsShortcuts && controller.hold(this.heldKeyOf(event))) return Gdk.EVENT_STOP;
    if (!target.isPopupOpen) return Gdk.EVENT_PROPAGATE;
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
    return controller.press(this.heldKeyOf(event)) || closes || !text.get_realized();
  }

  private heldKeyOf(event: Gdk.KeyEvent): HeldKey {
    const { watch, parts } = this.target;
    const { key } = this.read(event);
    const keyval = event.get_keyval();
    const modifiers = event.get_modifier_state() & Gtk.accelerator_get_default_mod_mask();
    const codePoint = modifiers & ~Gdk.ModifierType.SHIFT_MASK ? 0 : Gdk.keyval_to_unicode(keyval);
    const activateBinding = (): void => activateShortcut(parts.text, event);
    // A key can be typed in place while its replay is in GDK's queue. Only the first of them counts.
    let uses = 0;
    const claim = (): boolean => uses++ === 0;
    const typeInPlace = (): unknown =>
      claim() && watch.typeLate({ key, keyval, codePoint, activateBinding });
    return { key, replay: () => this.replay(event, claim), typeInPlace };
  }

  /**
   * GTK 4 can resend an event only through GDK's queue. That queue is empty once a lower priority
   * runs. The event is dropped on arrival if `claim` returns false.
   */
  private replay(event: Gdk.Event, claim: () => boolean): Promise<void> | null {
    const surface = event.get_surface();
    if (!surface || surface.is_destroyed()) return null;
    this.replayed = event;
    const connections = new Connections();
    // Detaching removes the router's own controllers, so the replay has one that outlasts them.
    const guard = capture(this.window, new Gtk.EventControllerKey(), connections);
    connections.on(guard, 'key-pressed', () => guard.get_current_event() === event && !claim());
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
  private addUndo(text: Gtk.Widget, connections: Connections): void {
    const shortcuts = capture(text, new Gtk.ShortcutController(), connections);
    for (const by of [-1, 1] as const) {
      const keys = by < 0 ? '<Control>z' : '<Control><Shift>z|<Control>y';
      const action = Gtk.CallbackAction.new(() => this.target.undo(by));
      const shortcut = Gtk.Shortcut.new(Gtk.ShortcutTrigger.parse_string(keys), action);
      shortcuts.add_shortcut(shortcut);
      connections.defer(() => shortcut.set_action(null));
    }
  }
}

/** GTK gives a key of another window to a modal one, but not on to the widget that has its focus. */
function passToFocus(window: Gtk.Window, connections: Connections): void {
  const keys = capture(window, new Gtk.EventControllerKey(), connections);
  // This phase comes after the window's accelerators, and before its own use of Enter, Space and
  // Tab.
  keys.propagation_phase = Gtk.PropagationPhase.TARGET;
  const pass = (): boolean => {
    const focus = window.get_focus();
    return focus !== null && keys.forward(focus);
  };
  connections.on(keys, 'key-pressed', pass);
}
