import type { Move } from './highlight.js';
import type { Picked } from '../item.js';
import type { Rules } from '../query/completion-result.js';

/** `dismiss` closes the list and is then the toolkit's to handle, as Shift+Tab or Left is. */
export type Key = Move | 'tab' | 'enter' | 'escape' | 'open' | 'dismiss' | 'other';

/** `append` is typing or pasting at the end; `program` is the host setting the text. */
export type Edit = 'append' | 'change' | 'program';

export interface Settings extends Rules {
  /** Whether the end of an inline list brings `maxRows` more. */
  readonly isPaged?: boolean;
  readonly inlineCompletion: boolean;
  readonly inlineSelection: boolean;
  readonly popupCompletion: boolean;
  readonly popupSingleMatch: boolean;
  /** How many actions the host has put below the rows. */
  readonly actionCount: number;
  /** The host's text for a pick, in place of the name or id that it was chosen by. */
  readonly insertText?: (item: Picked) => string | null;
  /** The most characters that the entry holds; 0 for any number. */
  readonly maxLength: number;
}

/** What a toolkit carries out. None of these may report its own change back as an edit. */
export interface Toolkit {
  settings(): Settings;
  /** Replaces the text, leaving the cursor at the end, and returns the entry's text. */
  setText(text: string): string;
  /** Appends a selected suffix, and returns what was in fact appended. */
  insertSuffix(suffix: string): string;
  /** Shows a row in place of the text, and returns what is shown. */
  preview(index: number): string;
  /** Puts a confirmed row in the entry, where `setText` would not do, and returns the entry's text. */
  take?(index: number): string;
  /** Has a widget that holds a value take it from a pick's text, and returns the entry's text. */
  commit?(): string;
  activateAction(index: number): void;
}

export interface Listener {
  /** Called once for each choice. */
  picked(item: Picked): void;
  /** Called each time that Enter or a click ends in a pick, new or not. */
  confirmed(item: Picked): void;
  /** Asks for `refresh()` to be called soon. */
  wake(): void;
  /** Asks for `invalidate()` to be called once keys are handled and rows painted. */
  wakeWhenIdle(): void;
}
