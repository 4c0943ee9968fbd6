import type Gtk from 'gi://Gtk?version=4.0';

import { EntryWords, type Rectangle, type WordField } from '../binding/words/word-field.js';
import { areaOf } from './geometry.js';

export function wordsOfEntry(
  entry: Gtk.Widget,
  text: Gtk.Text,
  beforeEdit: () => void,
): EntryWords {
  // The widget's own methods would wipe its undo history, so this edits the buffer.
  const replace: WordField['replace'] = (start, end, part, isAlive) => {
    const { buffer } = text;
    beforeEdit();
    // With the buffer's notifications frozen, the host's `changed` handlers see only the result.
    buffer.freeze_notify();
    buffer.delete_text(start, end - start);
    const cursor = start + buffer.insert_text(start, part, -1);
    if (isAlive()) text.set_position(cursor);
    buffer.thaw_notify();
  };
  const caretAt = (offset: number): Rectangle => {
    const x = areaOf(text, entry).x + (text.compute_cursor_extents(offset)[0]?.origin.x ?? 0);
    const { y, height } = areaOf(entry, entry);
    return { x: Math.round(x), y, width: 0, height };
  };
  return new EntryWords(text, replace, caretAt);
}
