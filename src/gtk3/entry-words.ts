import type Gtk from 'gi://Gtk?version=3.0';
import Pango from 'gi://Pango';

import { EntryWords, type Rectangle, type WordField } from '../binding/words/word-field.js';
import { toUtf8 } from '../core/text.js';

export function wordsOfEntry(entry: Gtk.Entry): EntryWords {
  const replace: WordField['replace'] = (start, end, text, isAlive) => {
    // With the buffer's notifications frozen, the host's `changed` handlers see only the result.
    const { buffer } = entry;
    buffer.freeze_notify();
    entry.delete_text(start, end);
    const cursor = isAlive() ? entry.insert_text(text, -1, start) : start;
    if (isAlive()) entry.set_position(cursor);
    buffer.thaw_notify();
  };
  const caretAt = (offset: number): Rectangle => {
    const index = toUtf8(Array.from(entry.text).slice(0, offset).join('')).length;
    const [caret] = entry.get_layout().get_cursor_pos(entry.text_index_to_layout_index(index));
    const x = entry.get_layout_offsets()[0] + (caret?.x ?? 0) / Pango.SCALE;
    return { x: Math.round(x), y: 0, width: 0, height: entry.get_allocated_height() };
  };
  return new EntryWords(entry, replace, caretAt);
}
