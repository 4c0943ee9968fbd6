import Gtk from 'gi://Gtk?version=3.0';

import type { Connections } from '../glib/signals.js';

const { SECONDARY } = Gtk.EntryIconPosition;

/** An entry's secondary icon, borrowed only while the host has no use for it. */
export class StatusIcon {
  private shown: { name: string; tooltip: string } | null = null;
  private isSetting = false;

  constructor(
    private readonly entry: Gtk.Entry,
    connections: Connections,
  ) {
    const onReplaced = (): void => {
      if (!this.isSetting && !this.isShown) this.set(null, '');
    };
    connections.track(
      entry,
      ...['name', 'gicon', 'pixbuf'].map((property) =>
        entry.connect(`notify::secondary-icon-${property}`, onReplaced),
      ),
    );
  }

  set(name: string | null, tooltip: string): void {
    const { entry, shown, isShown } = this;
    // A search entry puts its own icon there whenever it has text, and erases the text on a click.
    const isFree =
      entry.get_icon_storage_type(SECONDARY) === Gtk.ImageType.EMPTY &&
      !(entry instanceof Gtk.SearchEntry);
    this.shown = name !== null && (isShown || isFree) ? { name, tooltip } : null;
    this.isSetting = true;
    if (this.shown || (shown && shown.tooltip === entry.get_icon_tooltip_text(SECONDARY)))
      entry.set_icon_tooltip_text(SECONDARY, this.shown?.tooltip ?? null);
    // Even the same icon would have the entry and its list painted again.
    if (isShown ? name !== shown?.name : this.shown) entry.set_icon_from_icon_name(SECONDARY, name);
    this.isSetting = false;
  }

  private get isShown(): boolean {
    return this.shown?.name === this.entry.get_icon_name(SECONDARY);
  }
}
