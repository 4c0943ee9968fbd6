import { commonPrefix, countCharacters } from '../text.js';

type Run = 'typing' | 'erasing' | null;

const MOST_STEPS = 200;

/** The texts that a person has had in an entry, without our suffixes and previews. */
export class UndoHistory {
  private texts = [''];
  private at = 0;
  private run: Run = null;

  /** Starts anew from a text that the host has set. */
  reset(text: string): void {
    this.texts = [text];
    this.at = 0;
    this.run = null;
  }

  /** A word that is typed, or erased, a character at a time is one step. */
  note(text: string): void {
    const last = this.texts[this.at];
    if (text === last) return;
    const run = isOneMore(text, last) ? 'typing' : isOneMore(last, text) ? 'erasing' : null;
    const end = run !== null && run === this.run ? this.at : this.at + 1;
    this.texts = [...this.texts.slice(0, end), text].slice(-MOST_STEPS);
    this.at = this.texts.length - 1;
    this.run = /\s$/.test(text) ? null : run;
  }

  /** The text one step back or forth, or null if there is none. */
  step(by: -1 | 1): string | null {
    if (!(this.at + by in this.texts)) return null;
    this.run = null;
    return this.texts[(this.at += by)];
  }
}

function isOneMore(longer: string, shorter: string): boolean {
  const rest = shorter.slice(commonPrefix(longer, shorter).length);
  return countCharacters(longer) === countCharacters(shorter) + 1 && longer.endsWith(rest);
}
