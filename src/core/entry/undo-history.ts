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
    const { added, removed } = differenceOf(last, text);
    const isOneKey = countCharacters(added + removed) === 1;
    const run = isOneKey ? (added === '' ? 'erasing' : 'typing') : null;
    const end = run !== null && run === this.run ? this.at : this.at + 1;
    this.texts = [...this.texts.slice(0, end), text].slice(-MOST_STEPS);
    this.at = this.texts.length - 1;
    this.run = /\s/.test(added + removed) ? null : run;
  }

  /** The next change is a step of its own. */
  endRun(): void {
    this.run = null;
  }

  /** The text one step back or forth, and where it differs from the present one, if there is one. */
  step(by: -1 | 1): { text: string; cursor: number } | null {
    if (!(this.at + by in this.texts)) return null;
    const [last, text] = [this.texts[this.at], this.texts[(this.at += by)]];
    const { kept, added } = differenceOf(last, text);
    this.run = null;
    return { text, cursor: countCharacters(kept + added) };
  }
}

/** What two texts start with, and what each has between that and what they both end with. */
function differenceOf(from: string, to: string): Record<'kept' | 'removed' | 'added', string> {
  const kept = commonPrefix(from, to);
  const [removed, added] = [from, to].map((text) => Array.from(text.slice(kept.length)));
  while (removed.length > 0 && removed.at(-1) === added.at(-1)) {
    removed.pop();
    added.pop();
  }
  return { kept, removed: removed.join(''), added: added.join('') };
}
