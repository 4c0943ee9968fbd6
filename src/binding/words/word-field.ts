import type { Surroundings } from '../../core/words/word-rule.js';
import { EntryField, type Field } from '../field.js';
import type { Editable } from '../widgets.js';

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A field in which words are completed. All offsets count characters. */
export interface WordField extends Field {
  around(): Surroundings;
  /** Whether a range is all on show, and the person may edit it. */
  isPlain(start: number, end: number): boolean;
  /** Leaves the cursor after the new text. A host's handler may destroy the widget on the way. */
  replace(start: number, end: number, text: string, isAlive: () => boolean): void;
  /** Where the cursor would be drawn at a place, within the widget that the list belongs to. */
  caretAt(offset: number): Rectangle;
}

/** How many characters are read on each side of the cursor. A longer word is not completed. */
export const REACH = 256;

/** A word never spans a line's end, or the character that stands for a widget or a picture. */
const BREAK = /[\n\r\u2029\ufffc]/;

export function surroundingsOf(before: string, after: string, isCut: boolean): Surroundings {
  const lines = before.split(BREAK);
  const [rest] = after.split(BREAK);
  return { before: lines[lines.length - 1], after: rest, isCut: isCut && lines.length === 1 };
}

/** The words of an entry. Each toolkit has its own way to replace them, and to find their place. */
export class EntryWords extends EntryField implements WordField {
  constructor(
    widget: Editable,
    readonly replace: WordField['replace'],
    readonly caretAt: WordField['caretAt'],
  ) {
    super(widget);
  }

  around(): Surroundings {
    const { cursor } = this;
    const characters = Array.from(this.text);
    const slice = (start: number, end: number): string => characters.slice(start, end).join('');
    const start = Math.max(0, cursor - REACH);
    return surroundingsOf(slice(start, cursor), slice(cursor, cursor + REACH), start > 0);
  }

  isPlain(): boolean {
    return this.widget.get_editable();
  }
}
