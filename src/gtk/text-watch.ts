import type Gtk from 'gi://Gtk?version=3.0';

import type { Edit } from '../core/entry-state.js';
import { countCharacters } from '../core/text.js';
import type { Connections } from '../glib/signals.js';

/**
 * Tells what happened to an entry's text. One key can delete, insert and move the cursor in turn,
 * and a change made in between garbles the text, so the signals only note that there is news.
 */
export class TextWatch {
  /** Whether an input method is composing a character, and so needs every key. */
  isComposing = false;
  private hasChanged = false;
  private hasInserted = false;
  private selection = '';

  constructor(
    private readonly entry: Gtk.Entry,
    connections: Connections,
    onNews: () => void,
  ) {
    connections.track(
      entry,
      entry.connect_after('insert-text', () => (this.hasInserted = true)),
      entry.connect('changed', () => {
        this.hasChanged = true;
        onNews();
      }),
      entry.connect('notify::cursor-position', onNews),
      entry.connect('notify::selection-bound', onNews),
      entry.connect('preedit-changed', (_entry, preedit) => {
        this.isComposing = preedit !== '';
        onNews();
      }),
    );
    this.forget();
  }

  /** What happened since the last call: an edit, a move of the cursor, or nothing. */
  take(): Edit | 'moved' | null {
    const hasMoved = this.selection !== this.readSelection() || this.isComposing;
    const news = this.hasChanged ? this.classify() : hasMoved ? 'moved' : null;
    this.forget();
    return news;
  }

  /** Called after a change of our own, which is no news. */
  forget(): void {
    this.hasChanged = this.hasInserted = false;
    this.selection = this.readSelection();
  }

  private classify(): Edit {
    const { is_focus: isFocus, cursor_position: cursor, selection_bound: bound, text } = this.entry;
    // Only set_text leaves the cursor before what it inserted.
    if (!isFocus || (this.hasInserted && cursor === 0)) return 'program';
    const isAtEnd = cursor === bound && cursor === countCharacters(text);
    return this.hasInserted && isAtEnd ? 'append' : 'change';
  }

  private readSelection(): string {
    return `${this.entry.selection_bound}:${this.entry.cursor_position}`;
  }
}
