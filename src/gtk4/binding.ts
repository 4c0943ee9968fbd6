import Gtk from 'gi://Gtk?version=4.0';

import type { EntryState } from '../core/entry/entry-state.js';
import { UndoHistory } from '../core/entry/undo-history.js';
import { complaintOf, countOf, footerOf } from '../glib/entry/captions.js';
import { ComboItems } from '../glib/entry/combo-items.js';
import { Controller, type Binding } from '../glib/entry/controller.js';
import { Feedback } from '../glib/entry/feedback.js';
import { roomIn } from '../glib/entry/row-format.js';
import type { Setup } from '../glib/entry/setup.js';
import { TextWatch } from '../glib/entry/text-watch.js';
import { Connections } from '../glib/signals.js';
import { ViewWords } from '../glib/words/view-words.js';
import { Words } from '../glib/words/words.js';
import { ChoiceList } from './choice-list.js';
import { wordsOfEntry } from './entry-words.js';
import { isScrolledAway } from './geometry.js';
import { KeyRouter } from './keys.js';
import type { Parts } from './parts.js';
import { watchClicks, watchCombo } from './pointer.js';
import { Popup } from './popup.js';
import { EditableSigns } from './signs.js';
import { inputMethodOf, readSelection, replaceText } from './text-edits.js';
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
 * Carries out core's decisions on a GTK 4 editable or text view. A closed window does not destroy its widgets,
 * and a handler on a window or an inner widget would keep the entry for good. So those handlers
 * last only while the widget is realized, and at other times the entry is paused.
 */
export class PopoverBinding implements Binding {
  readonly scope: WholeText | Words;
  readonly controller: Controller;
  readonly watch: TextWatch;
  readonly combo: ComboItems | null;
  /** Shows the choices in place of the popup. It is for a window to place. */
  readonly inline: { readonly list: ChoiceList; readonly count: Gtk.Label } | null;

  /** Made when it is first shown. */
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
      text instanceof Gtk.TextView
        ? new ViewWords(text)
        : wordsOfEntry(entry, text, () => this.history.endRun());
    this.scope = isForWords ? new Words(entry, field, this) : new WholeText(text as Gtk.Text, this);
    const controller = (this.controller = new Controller(this, setup));
    this.watch = new TextWatch(field, {
      hasFocus: () => text.is_focus(),
      read: (selection) => readSelection(text, selection),
      onSet: (set) => this.history.reset(set),
    });
    this.combo = combo && new ComboItems(combo);
    this.signs = new EditableSigns(parts, !isForWords);
    this.feedback = new Feedback(this.signs, setup);
    this.inline = setup.isListInline
      ? { list: new ChoiceList(controller, whileAttached), count: new Gtk.Label() }
      : null;
    this.history.reset(this.watch.text);
    if (!isForWords)
      whileAttached.track(
        widget,
        widget.connect('changed', () => controller.wake()),
      );
    whileAttached.track(
      widget,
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

  /** Returns false if the widget has no undo, or has one of its own that serves. */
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

  draw(state: EntryState): void {
    const { inline, signs } = this;
    const count = countOf(state);
    if (this.parts.text instanceof Gtk.Text)
      this.history.note(this.controller.words ? this.watch.text : state.typed);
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
    const { text } = this.parts;
    if (text instanceof Gtk.Text) text.grab_focus_without_selecting();
    else text.grab_focus();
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

  private drawPopup(state: EntryState): void {
    const { list } = state;
    const { words } = this.controller;
    // With no icon to tell why, the popover does, even with no rows.
    const complains =
      !words &&
      list.isWanted &&
      complaintOf(state, this.setup) !== '' &&
      !this.signs.icon?.isAvailable;
    const { entry, text } = this.parts;
    const isWanted = list.isOpen || complains;
    if (
      isWanted &&
      text.get_realized() &&
      text.is_focus() &&
      !isScrolledAway(entry, words?.anchor)
    ) {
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
    if (this.scope instanceof WholeText) this.scope.listen(connections);
    this.feedback.listen(connections);
    if (!this.setup.options.freeText) this.signs.label();
    controller.resume();
  }

  private onUnrealized(): void {
    this.whileRealized.clear();
    this.controller.pause();
    this.controller.releaseLists();
    // A destroyed window is never shown again, and a host's callback may hold it.
    const window = this.parts.widget.get_root() as Gtk.Widget;
    if (!Gtk.Window.list_toplevels().includes(window)) this.whileAttached.clear();
  }
}
