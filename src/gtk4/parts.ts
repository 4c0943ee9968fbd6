import Gtk from 'gi://Gtk?version=4.0';

import type { Connections } from '../glib/signals.js';

/** The widgets that make up an entry, from the outside in. Some of them may be the same. */
export interface Parts {
  /** The widget that the host attached the completion to. */
  readonly widget: Gtk.Widget;
  readonly combo: Gtk.ComboBox | null;
  /** The widget that the list is placed at. */
  readonly entry: Gtk.Editable | Gtk.TextView;
  /** The widget that has the focus, and emits the editing signals. */
  readonly text: Gtk.Text | Gtk.TextView;
}

export function partsOf(widget: Gtk.Widget): Parts & { entry: Gtk.Editable; text: Gtk.Text } {
  const combo = widget instanceof Gtk.ComboBox ? widget : null;
  const entry = combo ? combo.get_child() : widget;
  let text: unknown = entry;
  while (text instanceof Gtk.Editable && text.get_delegate()) text = text.get_delegate();
  if (!(entry instanceof Gtk.Editable && text instanceof Gtk.Text))
    throw new TypeError('Completion needs a Gtk.Editable, or a Gtk.ComboBoxText with an entry');
  return { widget, combo, entry, text };
}

/** Where words are completed, a combo keeps its items and its arrow to itself. */
export function wordPartsOf(widget: Gtk.Widget): Parts {
  if (widget instanceof Gtk.TextView) return { widget, combo: null, entry: widget, text: widget };
  return { ...partsOf(widget), combo: null };
}

/** Adds a controller that sees events on their way down to `widget`, until `connections` end. */
export function capture<Kind extends Gtk.EventController>(
  widget: Gtk.Widget,
  controller: Kind,
  connections: Connections,
): Kind {
  controller.propagation_phase = Gtk.PropagationPhase.CAPTURE;
  widget.add_controller(controller);
  connections.defer(() => widget.remove_controller(controller));
  return controller;
}
