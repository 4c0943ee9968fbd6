import type { Move } from './highlight.js';
import type { Picked } from '../item.js';
import type { Rules } from '../query/completion-result.js';
import type { Fetch } from '../query/provider.js';

/** `dismiss` closes the list and is then the toolkit's to handle, as Shift+Tab or Left is. */
export type Key = Move | 'tab' | 'enter' | 'escape' | 'open' | 'dismiss' | 'other';

/** `append` is typing or pasting at the end; `program` is the host setting the text. */
export type Edit = 'append' | 'change' | 'program';

export interface Settings extends Rules {
  /** A source that matches for itself. Its rows come before the catalog's. */
  readonly suggest?: Fetch;
  /** Whether the text is hidden, as a password is. No source is asked then, even for no text. */
  readonly isHidden?: boolean;
  /** Whether sources are asked only while the list is wanted, since the text needs no status. */
  readonly isOnDemand?: boolean;
  /** Whether the text is scrolled out of sight. A list that is wanted opens once it is not. */
  readonly isOutOfSight?: boolean;
  /** Whether Tab completes a word with no list open too. */
  readonly tabCompletes?: boolean;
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

/** The text that is completed. None of these may report its own change back as an edit. */
export interface TextField {
  /** Replaces the text, leaving the cursor at the end, and returns the entry's text. */
  setText(text: string): string;
  /** Appends a selected suffix, and returns what was in fact appended. */
  insertSuffix?(suffix: string): string;
  /** Shows a row's text, selected from `start` on, in place of the text. Returns what is shown. */
  preview?(text: string, start: number, index: number): string;
  /** Does for the text of a confirmed row what `setText` does, where that would not do. */
  take?(text: string, index: number): string;
  /** Has a widget that holds a value take it from a pick's text, and returns the entry's text. */
  commit?(): string;
}

export interface Listener {
  /** Called once for each choice. */
  picked(item: Picked): void;
  /** Called each time that Enter or a click ends in a pick, new or not. */
  confirmed(item: Picked): void;
  /** Called for one of the host's actions, by its index. */
  activated(action: number): void;
  /** Asks for the effect `woken` soon. */
  wake(): void;
  /** Asks for the effect `rows-changed` once keys are handled and rows painted. */
  wakeWhenIdle(): void;
}
