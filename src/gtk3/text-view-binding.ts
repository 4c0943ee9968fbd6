import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import type { EntryState } from '../core/entry/entry-state.js';
import { Controller, type Binding } from '../glib/entry/controller.js';
import { Feedback } from '../glib/entry/feedback.js';
import type { Setup } from '../glib/entry/setup.js';
import { TextWatch } from '../glib/entry/text-watch.js';
import { Connections } from '../glib/signals.js';
import { ViewWords } from '../glib/words/view-words.js';
import { Words } from '../glib/words/words.js';
import { attached } from './attached.js';
import { FloatingList } from './floating-list.js';
import { pressKey, readKey } from './keys.js';
import { readSelection } from './selection.js';
import { WidgetSigns } from './signs.js';

/** Carries out core's decisions on the words of a GTK 3 text view. */
export class TextViewBinding implements Binding {
  readonly scope: Words;
  readonly controller: Controller;
  readonly watch: TextWatch;
  readonly combo = null;

  private readonly list: FloatingList;
  private readonly feedback: Feedback;
  private readonly connections = new Connections();
  private readonly whileOpen = new Connections();
  private hasReachedView = false;

  constructor(
    private readonly view: Gtk.TextView,
    setup: Setup,
  ) {
    const { connections } = this;
    const field = new ViewWords(view);
    attached.set(view, this);
    this.scope = new Words(view, field, this);
    const controller = (this.controller = new Controller(this, setup));
    this.watch = new TextWatch(field, {
      hasFocus: () => view.is_focus,
      read: (selection) => readSelection(view, selection),
    });
    this.watch.listen(connections, () => controller.wake());
    this.list = new FloatingList(view, controller, connections);
    this.feedback = new Feedback(new WidgetSigns(view, null, false), setup);
    this.feedback.listen(connections);
    connections.defer(() => this.whileOpen.clear());
    connections.track(
      view,
      view.connect('key-press-event', (_view, event) => this.onKey(event)),
      view.connect('notify::has-focus', () => view.has_focus || controller.onClosed()),
      view.connect(
        'notify::is-focus',
        () => view.is_focus || controller.apply({ kind: 'focus-left' }),
      ),
      view.connect('notify::editable', () => controller.wake()),
      view.connect('unmap', () => controller.apply({ kind: 'closed' })),
      view.connect('destroy', () => this.detach(true)),
    );
  }

  get isListOpen(): boolean {
    return this.list.isOpen;
  }

  draw(state: EntryState): void {
    const { list, scope } = this;
    if (state.list.isOpen && scope.anchor) {
      if (!list.isOpen) this.watchWindow();
      list.draw(state, scope.anchor);
    } else {
      this.whileOpen.clear();
      list.close();
    }
    this.feedback.show(state, state.list.hasHighlight ? list.list.spoken : '');
  }

  focus(): void {
    this.view.grab_focus();
  }

  finishComposing(): void {
    this.watch.finishComposing(() => this.view.reset_im_context());
  }

  detach(isDestroyed = false): void {
    if (!this.controller.isAttached) return;
    attached.delete(this.view);
    this.controller.detach();
    this.connections.clear();
    if (!isDestroyed) this.feedback.restore();
  }

  /** An open list gets its keys ahead of the window's shortcuts, and any click there closes it. */
  private watchWindow(): void {
    const { controller, whileOpen } = this;
    // A popover gets events that never pass through its window.
    const window = this.view.get_ancestor(Gtk.Popover.$gtype) ?? this.view.get_toplevel();
    const clicks = new Gtk.GestureMultiPress({
      widget: window,
      button: 0,
      propagation_phase: Gtk.PropagationPhase.CAPTURE,
    });
    whileOpen.defer(() => clicks.set_propagation_phase(Gtk.PropagationPhase.NONE));
    whileOpen.track(
      clicks,
      clicks.connect('pressed', () => controller.onClosed()),
    );
    // A key that never reached the view was a shortcut of the host.
    const afterEvent = (_window: unknown, event: Gdk.Event): void => {
      if (event.get_event_type() !== Gdk.EventType.KEY_PRESS) return;
      if (!this.hasReachedView) controller.onHostAction();
      this.hasReachedView = false;
    };
    this.hasReachedView = Gtk.get_current_event() !== null;
    const onMoved = (): boolean => {
      controller.defer();
      return Gdk.EVENT_PROPAGATE;
    };
    whileOpen.track(
      window,
      window.connect(
        'key-press-event',
        (_window, key) => readKey(key).isForList && this.onKey(key),
      ),
      window.connect('event-after', afterEvent),
      window.connect('configure-event', onMoved),
    );
  }

  /** GJS cannot offer a key to the input method alone, so while that composes it gets them all. */
  private onKey(event: Gdk.EventKey): boolean {
    this.hasReachedView = true;
    if (!this.view.is_focus || this.watch.isComposing) return Gdk.EVENT_PROPAGATE;
    return pressKey(this.controller, event);
  }
}
