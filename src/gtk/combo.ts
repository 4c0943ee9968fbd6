import Gdk from 'gi://Gdk?version=3.0';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=3.0';

import type { NameTable } from '../core/name-table.js';
import type { Connections } from '../glib/signals.js';
import { descendants } from './popup.js';

export interface ComboListener {
  onArrow(): void;
  onItemsChanged(): void;
}

/** Makes a combo's own items complete as names, and its arrow open our list in place of its menu. */
export class ComboLink {
  private readonly texts: (string | null)[] = [];
  private readonly sensitivity: Gtk.SensitivityType;

  constructor(
    private readonly combo: Gtk.ComboBox,
    private readonly names: NameTable,
    connections: Connections,
    private readonly listener: ComboListener,
  ) {
    const { model } = combo;
    this.sensitivity = combo.button_sensitivity;
    // With no items of its own, the combo would disable its arrow.
    combo.button_sensitivity = Gtk.SensitivityType.ON;
    this.readAll();
    connections.track(
      model,
      model.connect('row-inserted', (_model, path: Gtk.TreePath, iter: Gtk.TreeIter) =>
        this.splice(path, 0, this.textAt(iter)),
      ),
      model.connect('row-changed', (_model, path: Gtk.TreePath, iter: Gtk.TreeIter) =>
        this.splice(path, 1, this.textAt(iter)),
      ),
      model.connect('row-deleted', (_model, path: Gtk.TreePath) => this.splice(path, 1)),
    );

    const [arrow] = descendants(combo).filter((child) => child instanceof Gtk.ToggleButton);
    // `event` comes before the handler with which the combo builds its menu.
    const onArrowEvent = (_arrow: Gtk.Widget, event: Gdk.Event): boolean => {
      const isPress = event.get_event_type() === Gdk.EventType.BUTTON_PRESS;
      if (isPress) listener.onArrow();
      return isPress;
    };
    const onPopup = (): void => {
      GObject.signal_stop_emission_by_name(combo, 'popup');
      arrow.active = false;
      listener.onArrow();
    };
    connections.track(arrow, arrow.connect('event', onArrowEvent));
    connections.track(combo, combo.connect('popup', onPopup));
  }

  /** Makes the combo's active item follow a pick, for hosts that read `active-id`. */
  activate(text: string): void {
    const index = this.texts.indexOf(text);
    if (index >= 0) this.combo.active = index;
  }

  restore(): void {
    this.combo.button_sensitivity = this.sensitivity;
  }

  private textAt(iter: Gtk.TreeIter): string | null {
    return this.combo.model.get_value(iter, this.combo.entry_text_column) as string | null;
  }

  private readAll(): void {
    this.combo.model.foreach((_model, _path, iter) => {
      this.texts.push(this.textAt(iter));
      return false;
    });
    for (const text of this.texts) if (text) this.names.add(text, null);
  }

  private splice(path: Gtk.TreePath, count: number, ...added: (string | null)[]): void {
    const removed = this.texts.splice(Number(path.to_string()), count, ...added);
    for (const text of removed) {
      if (text && !this.texts.includes(text)) this.names.remove(text, null);
    }
    for (const text of added) if (text) this.names.add(text, null);
    this.listener.onItemsChanged();
  }
}
