import Gdk from 'gi://Gdk?version=3.0';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=3.0';

import type { NameTable } from '../core/index/name-table.js';
import { ObjectSet } from '../core/index/object-set.js';
import { SCHEMES } from '../core/scheme.js';
import { Connections } from '../glib/signals.js';
import { Timer } from '../glib/timer.js';
import { descendants } from './popup.js';

export interface ComboListener {
  onArrow(): void;
  /** `takeItems()` has news. */
  onItemsChanged(): void;
  /** The person made another item active, by the combo's own keys, wheel or menu. */
  onStepped(): void;
}

const MODEL_SIGNALS = ['row-inserted', 'row-changed', 'row-deleted', 'rows-reordered'];

/** Makes a combo's own items complete as names, and its arrow open our list in place of its menu. */
export class ComboLink {
  readonly arrow: Gtk.ToggleButton;
  private texts: (string | null)[] = [];
  private hasNewItems = true;
  private readonly sensitivity: Gtk.SensitivityType;
  private readonly modelConnections = new Connections();

  constructor(
    private readonly combo: Gtk.ComboBox,
    entry: Gtk.Entry,
    connections: Connections,
    private readonly listener: ComboListener,
  ) {
    this.sensitivity = combo.button_sensitivity;
    // With no items of its own, the combo would disable its arrow.
    combo.button_sensitivity = Gtk.SensitivityType.ON;
    [this.arrow] = descendants(combo).filter((child) => child instanceof Gtk.ToggleButton);
    this.followModel();
    connections.defer(() => this.modelConnections.clear());
    connections.track(
      combo,
      combo.connect('notify::model', () => this.followModel()),
    );
    this.replaceMenu(entry, connections);
    this.reportSteps(connections);
  }

  /** The items as names, if they have changed since the last call. */
  takeItems(): NameTable | null {
    if (!this.hasNewItems) return null;
    this.hasNewItems = false;
    const { model, entry_text_column: column } = this.combo;
    this.texts = [];
    (model as Gtk.TreeModel | null)?.foreach((_model, _path, iter) => {
      const text = model.get_value(iter, column) as string | null;
      this.texts.push(text);
      return false;
    });
    const items = this.texts.flatMap((name) => (name ? { id: null, name } : []));
    return new ObjectSet(SCHEMES.text, items).names;
  }

  /** Makes the combo's active item follow a pick, for hosts that read `active-id`. */
  activate(text: string): void {
    const index = this.texts.indexOf(text);
    if (index >= 0 && this.texts[this.combo.active] !== text) this.combo.active = index;
  }

  restore(): void {
    this.combo.button_sensitivity = this.sensitivity;
  }

  private followModel(): void {
    const model = this.combo.model as Gtk.TreeModel | null;
    const onChange = (): void => {
      this.hasNewItems = true;
      this.listener.onItemsChanged();
    };
    this.modelConnections.clear();
    if (model)
      this.modelConnections.track(
        model,
        ...MODEL_SIGNALS.map((name) => model.connect(name, onChange)),
      );
    onChange();
  }

  /** An entry that cannot be edited has no list, so its combo keeps its menu. */
  private replaceMenu(entry: Gtk.Entry, connections: Connections): void {
    const { combo, arrow, listener } = this;
    // `event` comes before the handler with which the combo builds its menu.
    const onArrowEvent = (_arrow: Gtk.Widget, event: Gdk.Event): boolean => {
      const isOurs = event.get_event_type() === Gdk.EventType.BUTTON_PRESS && entry.editable;
      if (isOurs) listener.onArrow();
      return isOurs;
    };
    const onPopup = (): void => {
      if (!entry.editable) return;
      GObject.signal_stop_emission_by_name(combo, 'popup');
      arrow.active = false;
      listener.onArrow();
    };
    connections.track(arrow, arrow.connect('event', onArrowEvent));
    connections.track(combo, combo.connect('popup', onPopup));
  }

  /** `changed` would not do: the host's own change of the active item is no pick. */
  private reportSteps(connections: Connections): void {
    const { combo, listener } = this;
    let before = -1;
    const afterEvent = new Timer(() => {
      if (combo.active !== before && combo.active >= 0) listener.onStepped();
    }, GLib.PRIORITY_HIGH);
    const onGesture = (): boolean => {
      before = combo.active;
      afterEvent.start();
      return Gdk.EVENT_PROPAGATE;
    };
    connections.defer(() => afterEvent.stop());
    connections.track(
      combo,
      combo.connect('move-active', onGesture),
      combo.connect('scroll-event', onGesture),
      combo.connect('notify::popup-shown', onGesture),
    );
  }
}
