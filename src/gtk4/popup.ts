import type Gdk from 'gi://Gdk?version=4.0';
import Gtk from 'gi://Gtk?version=4.0';
import Pango from 'gi://Pango';

import type { EntryState } from '../core/entry/entry-state.js';
import type { Controller } from '../glib/entry/controller.js';
import { DEFAULTS } from '../glib/entry/options.js';
import { roomIn } from '../glib/entry/row-format.js';
import { Connections } from '../glib/signals.js';
import { ChoiceList } from './choice-list.js';
import { areaOf, isScrolledAway, viewportsAround } from './geometry.js';
import type { EntryOptions } from './options.js';
import type { Parts } from './parts.js';
import { styleAsMenu } from './style.js';

/** In pixels, for a list that is as wide as its rows. */
const [NARROWEST, WIDEST, PADDING] = [200, 720, 16];

/** The popover below an entry. It takes neither the focus nor a grab. */
export class Popup {
  readonly list: ChoiceList;
  private readonly popover = new Gtk.Popover({
    autohide: false,
    can_focus: false,
    has_arrow: false,
    halign: Gtk.Align.START,
    position: Gtk.PositionType.BOTTOM,
  });
  private readonly footer = new Gtk.Label({
    xalign: 0,
    margin_top: 6,
    margin_bottom: 6,
    margin_start: 10,
    margin_end: 10,
    wrap: true,
    wrap_mode: Pango.WrapMode.WORD_CHAR,
    max_width_chars: 1,
  });
  private readonly whileOpen = new Connections();
  private place = '';

  constructor(
    private readonly parts: Parts,
    private readonly controller: Controller,
    connections: Connections,
  ) {
    const { popover } = this;
    this.list = new ChoiceList(controller, connections);
    this.list.widget.append(this.footer);
    popover.child = this.list.widget;
    styleAsMenu(popover, parts.entry.get_display());
    connections.defer(() => {
      this.close();
      popover.unparent();
    });
  }

  get isOpen(): boolean {
    return this.popover.visible;
  }

  /** Opens the popover, or fits it to what it shows. */
  draw(state: EntryState, options: EntryOptions, footer: string): void {
    const { popover, list } = this;
    const { entry, text } = this.parts;
    // A text's children are unmapped each time that it gets a suffix.
    const parent = entry === text ? (text.get_parent() as Gtk.Widget) : entry;
    if (!popover.get_parent()) popover.set_parent(parent);
    const area = areaOf(entry, parent);
    const hasEntryWidth = options.popupSetWidth ?? DEFAULTS.popupSetWidth;
    const room = roomIn(hasEntryWidth ? area.width : WIDEST, text.get_pango_context(), false);
    list.draw(state, options, room);
    if (footer !== this.footer.label) this.footer.label = footer;
    this.footer.visible = footer !== '';
    this.footer.css_classes = state.list.isOpen ? ['dim-label'] : [];

    popover.width_request = hasEntryWidth
      ? area.width
      : Math.min(Math.max(NARROWEST, list.naturalWidth + PADDING), WIDEST);
    const place = this.placeInWindow();
    if (place !== this.place) {
      if (parent !== entry) popover.set_pointing_to(area);
      popover.queue_resize();
    }
    this.place = place;
    // In the same turn as the change, or GTK keeps the old size, or closes a popover that grows.
    if (this.isOpen) popover.present();
    else this.open();
  }

  close(): void {
    this.whileOpen.clear();
    this.popover.popdown();
    this.list.rewind();
  }

  private open(): void {
    const { popover, whileOpen, controller } = this;
    const { entry } = this.parts;
    const clock = entry.get_frame_clock() as Gdk.FrameClock;
    whileOpen.clear();
    whileOpen.track(
      popover,
      popover.connect('closed', () => controller.onClosed()),
    );
    whileOpen.track(
      clock,
      clock.connect('after-paint', () => this.placeInWindow() === this.place || controller.defer()),
    );
    // GTK would follow the entry out of sight, and complains once that is off the screen.
    const onScroll = (): unknown => isScrolledAway(entry) && controller.defer();
    for (const { hadjustment, vadjustment } of viewportsAround(entry)) {
      for (const scroll of [hadjustment, vadjustment])
        if (scroll) whileOpen.track(scroll, scroll.connect('value-changed', onScroll));
    }
    popover.popup();
  }

  private placeInWindow(): string {
    const { entry } = this.parts;
    const { x, y, width, height } = areaOf(entry, entry.get_native() as Gtk.Widget);
    return [x, y, width, height].join();
  }
}
