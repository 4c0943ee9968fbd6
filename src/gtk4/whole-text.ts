import Gtk from 'gi://Gtk?version=4.0';

import type { TextField } from '../core/entry/toolkit.js';
import { countCharacters } from '../core/text.js';
import type { Connections } from '../glib/signals.js';
import type { InputTarget } from './parts.js';
import { Tail } from './tail.js';
import { replaceText } from './text-edits.js';

/** An entry's whole text, as the one that is completed. */
export class WholeText implements TextField {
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
      const { shown, typed } = controller.state;
      if (shown !== typed && shown === watch.text) watch.change(reselect);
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

  /** Selects from `start` to the end, which is nothing for -1. */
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
