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
  private wasSet = false;
  private selection = '';

  constructor(
    private readonly entry: Gtk.Entry,
    connections: Connections,
    onNews: () => void,
  ) {
    connections.track(
      entry,
      entry.connect_after('insert-text', () => (this.hasInserted = true)),
      // Only set_text deletes up to -1; a person's deletion has a real end.
      entry.connect(
        'delete-text',
        (_entry, _start: number, end: number) => (this.wasSet ||= end < 0),
      ),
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
    this.hasChanged = this.hasInserted = this.wasSet = false;
    this.selection = this.readSelection();
  }

  private classify(): Edit {
    const { is_focus: isFocus, cursor_position: cursor, selection_bound: bound, text } = this.entry;
    if (!isFocus || this.wasSet) return 'program';
    const isAtEnd = cursor === bound && cursor === countCharacters(text);
    return this.hasInserted && isAtEnd ? 'append' : 'change';
  }

  private readSelection(): string {
    return `${this.entry.selection_bound}:${this.entry.cursor_position}`;
  }
}
