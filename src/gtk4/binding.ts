import Gtk from 'gi://Gtk?version=4.0';

import type { Binding } from '../binding/binding.js';
import { ComboItems } from '../binding/combo-items.js';
import { Controller } from '../binding/controller.js';
import { Feedback } from '../binding/feedback.js';
import type { Setup } from '../binding/host/setup.js';
import { roomIn } from '../binding/row-format.js';
import type { Snapshot } from '../binding/snapshot.js';
import { TextWatch } from '../binding/text-watch.js';
import { ViewWords } from '../binding/words/view-words.js';
import { Words } from '../binding/words/words.js';
import { UndoHistory } from '../core/entry/undo-history.js';
import { Connections } from '../glib/signals.js';
import { ChoiceList } from './choice-list.js';
import { isScrolledAway } from './geometry.js';
import { KeyRouter } from './keys.js';
import type { Parts } from './parts.js';
import { watchClicks, watchCombo } from './pointer.js';
import { Popup } from './popup.js';
import { EditableSigns } from './signs.js';
import { inputMethodOf, readSelection, replaceText, wordsOfEntry } from './text-edits.js';
import { WholeText } from './whole-text.js';

const attached = new WeakMap<Gtk.Widget, PopoverBinding>();

/** A combo and its entry are one widget, which has one completion. */
function ownerOf({ widget }: Parts): Gtk.Widget {
  return widget.get_ancestor(Gtk.ComboBox.$gtype) ?? widget;
}

export function bindingOf(parts: Parts): PopoverBinding | undefined {
  return attached.get(ownerOf(parts));
}

/**
 * Carries out core's decisions on a GTK 4 editable or text view. A closed window does not destroy
 * its widgets, and a handler on a window or an inner widget would keep the entry alive. So those
 * handlers exist only while the widget is realized, and at other times the entry is paused.
 */
export class PopoverBinding implements Binding {
  readonly scope: WholeText | Words;
  readonly controller: Controller;
  readonly watch: TextWatch;
  readonly combo: ComboItems | null;
  /** Shows the choices in place of the popup. It is for a window to place. */
  readonly inline: { readonly list: ChoiceList; readonly count: Gtk.Label } | null;

  /** The popup is created when it is first shown. */
  popup: Popup | null = null;
  private readonly signs: EditableSigns;
  private readonly feedback: Feedback;
  private readonly history = new UndoHistory();
  private readonly whileAttached = new Connections();
  private readonly whileRealized = new Connections();

  constructor(
    readonly parts: Parts,
    private readonly setup: Setup,
    isForWords = false,
  ) {
    const { widget, combo, entry, text } = parts;
    const { whileAttached } = this;
    const owner = ownerOf(parts);
    attached.get(owner)?.detach();
    attached.set(owner, this);
    whileAttached.defer(() => attached.delete(owner));

    const field =
      text instanceof Gtk.TextView ? new ViewWords(text) : wordsOfEntry(entry, text, this.history);
    this.scope = isForWords ? new Words(entry, field, this) : new WholeText(text as Gtk.Text, this);
    const controller = (this.controller = new Controller(this, setup));
    this.watch = new TextWatch(field, {
      hasFocus: () => text.is_focus(),
      read: (selection) => readSelection(text, selection),
      onSet: (set) => this.history.reset(set),
    });
    this.combo = combo && new ComboItems(combo);
    this.signs = new EditableSigns(parts, !isForWords);
    this.feedback = new Feedback(this.signs, controller);
    this.inline = setup.isListInline
      ? { list: new ChoiceList(controller, whileAttached), count: new Gtk.Label() }
      : null;
    this.history.reset(this.watch.text);
    if (!isForWords) whileAttached.on(widget, 'changed', () => controller.wake());
    whileAttached.after(widget, 'realize', () => this.onRealized());
    whileAttached.on(widget, 'unrealize', () => this.onUnrealized());
    for (const part of new Set([widget, entry]))
      whileAttached.on(part, 'destroy', () => this.detach(true));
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

  get hasFocus(): boolean {
    const { text } = this.parts;
    const surface = text.get_native();
    // An entry in a popover has the keys whether or not its window counts as active.
    return text.is_focus() && (!(surface instanceof Gtk.Window) || surface.is_active);
  }

  get isHidden(): boolean {
    const { entry, text } = this.parts;
    const isInSight =
      text.get_realized() &&
      text.is_focus() &&
      !isScrolledAway(entry, this.controller.words?.anchor);
    return !isInSight && !this.inline;
  }

  /**
   * Undoes or redoes one step. Returns false if the widget has no undo, or a sound one of its own.
   */
  undo(by: -1 | 1): boolean {
    const { controller, watch, history } = this;
    const { text } = this.parts;
    if (!(text instanceof Gtk.Text && text.enable_undo && controller.isEditable)) return false;
    controller.sync();
    const step = history.step(by);
    if (!step) return true;
    watch.change(() => {
      replaceText(text, step.text);
      if (controller.isAttached) text.set_position(controller.words ? step.cursor : -1);
    });
    if (controller.words) controller.apply({ kind: 'closed' });
    else controller.apply({ kind: 'edited', text: watch.text, edit: 'program' });
    return true;
  }

  draw(snapshot: Snapshot): void {
    const { inline, signs, controller } = this;
    const { entry, text } = this.parts;
    if (text instanceof Gtk.Text)
      this.history.note(controller.words ? this.watch.text : snapshot.typed, text.get_position());
    if (inline) {
      inline.list.draw(snapshot, roomIn(entry.get_width(), entry.get_pango_context(), true));
      inline.count.label = snapshot.count;
    } else {
      this.drawPopup(snapshot);
    }
    signs.tellList(snapshot.isOpen, snapshot.count);
    this.feedback.show(snapshot);
  }

  focus(): void {
    const { text } = this.parts;
    if (text instanceof Gtk.Text) text.grab_focus_without_selecting();
    else text.grab_focus();
  }

  finishComposing(): void {
    this.watch.finishComposing(() => inputMethodOf(this.parts.text)?.reset());
  }

  /** Restores the entry's look, unless it is being destroyed. */
  detach(isDestroyed = false): void {
    if (!this.controller.isAttached) return;
    this.controller.detach(isDestroyed);
    this.whileRealized.clear();
    this.whileAttached.clear();
    if (isDestroyed) return;
    this.feedback.restore();
    this.combo?.restore();
  }

  private drawPopup(snapshot: Snapshot): void {
    const { controller } = this;
    const { isOpen, isWanted, complaint } = snapshot;
    // If no icon can show a complaint, the popover shows it, even with no rows.
    const complains =
      !controller.words && isWanted && complaint !== '' && !this.signs.icon?.isAvailable;
    if (this.isHidden || (!isOpen && !complains)) return this.popup?.close();
    this.popup ??= new Popup(this.parts.entry, controller, this.whileRealized);
    this.popup.draw(snapshot);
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
      if (isLost) controller.onFocusLost('widget');
    };
    connections.defer(() => (this.popup = null));
    connections.on(window, 'notify::focus-widget', onFocusMoved);
    connections.on(window, 'notify::is-active', () =>
      window.is_active ? controller.wake() : controller.onFocusLost('window'),
    );
    connections.on(text, 'map', () => controller.redraw());
    connections.on(text, 'unmap', () => controller.apply({ kind: 'closed' }));
    connections.on(text, 'notify::editable', () => controller.note({ kind: 'rows-changed' }));
    new KeyRouter(this, surface, connections);
    watchClicks(this, surface, connections);
    watchCombo(this, connections);
    this.watch.listen(connections, () => controller.wake());
    if (this.scope instanceof WholeText) this.scope.listen(connections);
    this.feedback.listen(connections);
    if (!this.setup.options.freeText) this.signs.label();
    controller.resume();
  }

  private onUnrealized(): void {
    this.whileRealized.clear();
    this.controller.pause();
    this.controller.followLists([]);
    // A destroyed window is never shown again, and a host's callback may hold it.
    const window = this.parts.widget.get_root() as Gtk.Widget;
    if (!Gtk.Window.list_toplevels().includes(window)) this.whileAttached.clear();
  }
}
