import Gtk from 'gi://Gtk?version=4.0';

import type { EntryState } from '../core/entry/entry-state.js';
import { UndoHistory } from '../core/entry/undo-history.js';
import { countCharacters } from '../core/text.js';
import { complaintOf, countOf, footerOf } from '../glib/entry/captions.js';
import { ComboItems } from '../glib/entry/combo-items.js';
import { Controller, type Binding } from '../glib/entry/controller.js';
import { Feedback } from '../glib/entry/feedback.js';
import { roomIn } from '../glib/entry/row-format.js';
import type { Setup } from '../glib/entry/setup.js';
import { TextWatch } from '../glib/entry/text-watch.js';
import { Connections } from '../glib/signals.js';
import { ChoiceList } from './choice-list.js';
import { isScrolledAway } from './geometry.js';
import { KeyRouter } from './keys.js';
import { partsOf, type Parts } from './parts.js';
import { watchClicks, watchCombo } from './pointer.js';
import { Popup } from './popup.js';
import { EditableSigns } from './signs.js';
import { Tail } from './tail.js';
import { inputMethodOf, readSelection, replaceText } from './text-edits.js';

const attached = new WeakMap<Gtk.Widget, PopoverBinding>();

/**
 * Carries out core's decisions on a GTK 4 editable. A closed window does not destroy its widgets,
 * and a handler on a window or an inner widget would keep the entry for good. So those handlers
 * last only while the widget is realized, and at other times the entry is paused.
 */
export class PopoverBinding implements Binding {
  readonly parts: Parts;
  readonly controller: Controller;
  readonly watch: TextWatch;
  readonly combo: ComboItems | null;
  /** Shows the choices in place of the popup. It is for a window to place. */
  readonly inline: { readonly list: ChoiceList; readonly count: Gtk.Label } | null;

  /** Made when it is first shown. */
  popup: Popup | null = null;
  private readonly signs: EditableSigns;
  private readonly feedback: Feedback;
  private readonly tail: Tail;
  private readonly history = new UndoHistory();
  private readonly whileAttached = new Connections();
  private readonly whileRealized = new Connections();

  constructor(
    widget: Gtk.Widget,
    private readonly setup: Setup,
  ) {
    const { combo, entry, text } = (this.parts = partsOf(widget));
    const { whileAttached } = this;
    const owner = widget.get_ancestor(Gtk.ComboBox.$gtype) ?? widget;
    attached.get(owner)?.detach();
    attached.set(owner, this);
    whileAttached.defer(() => attached.delete(owner));

    const controller = (this.controller = new Controller(this, setup));
    this.watch = new TextWatch(text, {
      hasFocus: () => text.is_focus(),
      read: (selection) => readSelection(text, selection),
      onSet: (set) => this.history.reset(set),
    });
    this.tail = new Tail(text);
    this.combo = combo && new ComboItems(combo);
    this.signs = new EditableSigns(this.parts);
    this.feedback = new Feedback(this.signs, setup);
    this.inline = setup.isListInline
      ? { list: new ChoiceList(controller, whileAttached), count: new Gtk.Label() }
      : null;
    this.history.reset(this.watch.text);
    whileAttached.track(
      widget,
      widget.connect('changed', () => controller.wake()),
      widget.connect_after('realize', () => this.onRealized()),
      widget.connect('unrealize', () => this.onUnrealized()),
    );
    for (const part of new Set([widget, entry]))
      whileAttached.track(
        part,
        part.connect('destroy', () => this.detach(true)),
      );
    if (widget.get_realized()) this.onRealized();
    else controller.pause();
    controller.start();
  }

  get isListOpen(): boolean {
    return this.inline !== null || this.isPopupOpen;
  }

  get isPopupOpen(): boolean {
    return this.popup?.isOpen === true;
  }

  setText(replacement: string): string {
    return this.setWithTail(replacement, -1);
  }

  insertSuffix(suffix: string): string {
    if (!this.controller.isAttached || !this.tail.isPossible) return '';
    const typed = this.watch.text;
    return this.setWithTail(typed + suffix, countCharacters(typed)).slice(typed.length);
  }

  preview(text: string, start: number): string {
    return this.setWithTail(text, start);
  }

  commit(): string {
    const spin = this.controller.isAttached && this.parts.text.get_parent();
    if (spin instanceof Gtk.SpinButton) this.watch.change(() => spin.update());
    return this.watch.text;
  }

  /** Returns false if the entry has no undo. */
  undo(by: -1 | 1): boolean {
    const { controller, parts } = this;
    if (!parts.text.enable_undo || !controller.isEditable) return false;
    controller.sync();
    const text = this.history.step(by);
    if (text !== null)
      controller.apply({ kind: 'edited', text: this.setText(text), edit: 'program' });
    return true;
  }

  draw(state: EntryState): void {
    const { inline, signs } = this;
    const count = countOf(state);
    this.history.note(state.typed);
    if (inline) {
      const { entry } = this.parts;
      inline.list.draw(state, roomIn(entry.get_width(), entry.get_pango_context(), true));
      inline.count.label = count;
    } else {
      this.drawPopup(state);
    }
    const list = state.list.hasHighlight ? (inline ?? this.popup)?.list : null;
    signs.tellList(state.list.isOpen, count);
    this.feedback.show(state, list?.spoken ?? '');
  }

  focus(): void {
    this.parts.text.grab_focus_without_selecting();
  }

  finishComposing(): void {
    this.watch.finishComposing(() => inputMethodOf(this.parts.text)?.reset());
  }

  /** A destroyed entry is left as it is; any other gets its looks back. */
  detach(isDestroyed = false): void {
    if (!this.controller.isAttached) return;
    this.controller.detach();
    this.whileRealized.clear();
    this.whileAttached.clear();
    if (isDestroyed) return;
    this.feedback.restore();
    this.combo?.restore();
  }

  /** Selects from `start` to the end, which is nothing for -1. */
  private setWithTail(replacement: string, start: number): string {
    const { controller, parts, watch } = this;
    watch.change(() => {
      if (controller.isAttached) replaceText(parts.text, replacement);
      // A host's handler may have destroyed the entry by now.
      if (controller.isAttached) this.tail.select(start);
    });
    return watch.text;
  }

  private drawPopup(state: EntryState): void {
    const { list } = state;
    // With no icon to tell why, the popover does, even with no rows.
    const complains =
      list.isWanted && complaintOf(state, this.setup) !== '' && !this.signs.icon?.isAvailable;
    const { entry, text } = this.parts;
    const isWanted = list.isOpen || complains;
    if (isWanted && text.get_realized() && text.is_focus() && !isScrolledAway(entry)) {
      this.popup ??= new Popup(entry, this.controller, this.whileRealized);
      this.popup.draw(state, footerOf(state, this.setup));
      return;
    }
    this.popup?.close();
    // No key may choose from a list that cannot be seen.
    if (isWanted) state.update({ kind: 'closed' });
  }

  private onRealized(): void {
    const { controller, whileRealized: connections } = this;
    const { widget, text } = this.parts;
    // An entry in a popover gets events that never pass through its window.
    const surface = widget.get_native() as Gtk.Widget;
    const window = widget.get_root() as Gtk.Window;
    let hadFocus = text.is_focus();
    const onFocusMoved = (): void => {
      const isLost = hadFocus && !text.is_focus();
      hadFocus = text.is_focus();
      if (isLost) controller.apply({ kind: 'focus-left' });
    };
    connections.defer(() => (this.popup = null));
    connections.track(
      window,
      window.connect('notify::focus-widget', onFocusMoved),
      window.connect('notify::is-active', () => window.is_active || controller.onClosed()),
    );
    connections.track(
      text,
      text.connect('map', () => controller.relist()),
      text.connect('unmap', () => controller.apply({ kind: 'closed' })),
      text.connect('notify::editable', () => controller.relist()),
    );
    new KeyRouter(this, surface, connections);
    watchClicks(this, surface, connections);
    if (this.combo) watchCombo(this, this.combo, connections);
    this.watch.listen(connections, () => controller.wake());
    this.tail.keep(connections, (reselect) => {
      const { shown, typed } = controller.state;
      if (shown !== typed && shown === this.watch.text) this.watch.change(reselect);
    });
    this.feedback.listen(connections);
    if (!this.setup.options.freeText) this.signs.label();
    controller.resume();
  }

  private onUnrealized(): void {
    this.whileRealized.clear();
    this.controller.pause();
    // A destroyed window is never shown again, and a host's callback may hold it.
    const window = this.parts.widget.get_root() as Gtk.Widget;
    if (!Gtk.Window.list_toplevels().includes(window)) this.whileAttached.clear();
  }
}
