import Gtk from 'gi://Gtk?version=4.0';

import type { CompletedText } from '../binding/writing.js';
import { shownText } from '../core/entry/state.js';
import { countCharacters } from '../core/text.js';
import type { Connections } from '../glib/signals.js';
import type { InputTarget } from './parts.js';
import { Tail } from './tail.js';
import { replaceText } from './text-edits.js';

/** Completes the whole text of a GTK 4 entry. */
export class WholeText implements CompletedText {
  private readonly tail: Tail;

  constructor(
    private readonly text: Gtk.Text,
    private readonly owner: InputTarget,
  ) {
    this.tail = new Tail(text);
  }

  listen(connections: Connections): void {
    const { controller, watch } = this.owner;
    this.tail.keep(connections, (reselect) => {
      const shown = shownText(controller.state);
      if (shown !== controller.state.typed && shown === watch.text) watch.change(reselect);
    });
  }

  setText(replacement: string): string {
    return this.preview(replacement, -1);
  }

  insertSuffix(suffix: string): string {
    const { controller, watch } = this.owner;
    if (!controller.isAttached || !this.tail.isPossible) return '';
    const typed = watch.text;
    return this.preview(typed + suffix, countCharacters(typed)).slice(typed.length);
  }

  /** Replaces the text, and selects it from `start` to the end. A `start` of -1 selects nothing. */
  preview(replacement: string, start: number): string {
    const { controller, watch } = this.owner;
    watch.change(() => {
      if (controller.isAttached) replaceText(this.text, replacement);
      // A host's handler may have destroyed the entry by now.
      if (controller.isAttached) this.tail.select(start);
    });
    return watch.text;
  }

  commit(): string {
    const { controller, watch } = this.owner;
    const spin = controller.isAttached && this.text.get_parent();
    if (spin instanceof Gtk.SpinButton) watch.change(() => spin.update());
    return watch.text;
  }
}
