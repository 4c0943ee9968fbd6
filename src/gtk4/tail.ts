import type Gtk from 'gi://Gtk?version=4.0';

import type { Connections } from '../glib/signals.js';

/** A clipboard manager may take the primary selection each time that it is claimed. */
const MOST_RESELECTIONS = 4;

/** The selected end of a text: a suffix, or the rest of a previewed row. The next key replaces it. */
export class Tail {
  private start = -1;
  private reselections = 0;

  constructor(private readonly text: Gtk.Text) {}

  /** GTK 4.8 warns of a selection in a text that has the focus before it is on show. */
  get isPossible(): boolean {
    return this.text.get_mapped() || !this.text.has_focus;
  }

  /** With -1, selects nothing and leaves the cursor at the end. */
  select(start: number): void {
    this.start = this.isPossible ? start : -1;
    this.reselections = 0;
    this.text.select_region(this.start, -1);
  }

  /**
   * GTK deselects a text that loses the primary selection, which would turn the tail into typed
   * text. It can also mistake its own release of the previous tail for such a loss. So the tail is
   * selected again, through `whileOurs`, which skips that if the person has accepted the tail.
   */
  keep(connections: Connections, whileOurs: (action: () => void) => void): void {
    const { text } = this;
    const primary = text.get_primary_clipboard();
    const onChanged = (): void => {
      if (primary.local || !text.has_focus || this.reselections++ >= MOST_RESELECTIONS) return;
      whileOurs(() => text.select_region(this.start, -1));
    };
    connections.on(primary, 'changed', onChanged);
  }
}
