// The state of one entry, and the questions that can be asked about it. `update` alone changes it.
import type { Picked } from '../item.js';
import { NO_RESULT, type CompletionResult, type Rules } from '../query/completion-result.js';
import type { Row } from '../query/listing.js';
import type { Fetch } from '../query/provider.js';
import type { Resolution } from '../query/resolve.js';
import type { Status } from '../query/status.js';
import { NO_HIGHLIGHT, type Move } from './highlight.js';

/** Everything about an entry that its state does not decide: the host's options, and the widget's. */
export interface Settings extends Rules {
  /** The host's suggestions. Their rows come before the catalog's. */
  readonly suggest?: Fetch;
  /** Whether the text is hidden, as a password is. No source is asked about a hidden text. */
  readonly isHidden?: boolean;
  /** Whether the text is a word within a longer one. Sources are then asked only for a list. */
  readonly isWord?: boolean;
  /** Whether a list could not be seen now. A list that is wanted opens once it can. */
  readonly isOutOfSight?: boolean;
  /** Whether reaching the end of an inline list adds `maxRows` more rows. */
  readonly isPaged?: boolean;
  readonly highlightFirst?: boolean;
  readonly tabCompletes?: boolean;
  readonly inlineCompletion: boolean;
  readonly inlineSelection: boolean;
  readonly popupCompletion: boolean;
  readonly popupSingleMatch: boolean;
  /** How many actions the host has put below the rows. */
  readonly actionCount: number;
  /** The most characters that the entry holds, or 0 for no limit. */
  readonly maxLength: number;
}

/** Why the list is wanted: by typing, by Ctrl+Space or `complete()`, or by a combo's arrow. */
export type ListReason = 'typed' | 'asked' | 'all';

/** The ways to confirm. `host` is a button or a shortcut of the host, which may confirm later. */
export type Way = 'enter' | 'tab' | 'click' | 'resolve' | 'host';

/** `dismiss` closes the list and then goes on to the widget, as Shift+Tab and Left do. */
export type Key = Way | Move | 'escape' | 'open' | 'dismiss' | 'other';

/** A key, a click or a call of the host that waits for a reply, or waits behind one that does. */
export interface HeldKey {
  readonly key: Key;
  /** Lets the key act. If it returns a promise, the next key waits for that. */
  readonly replay: () => unknown;
  /** Applies a real key straight to the text where it was typed, unless it has been delivered. */
  readonly typeInPlace?: () => void;
  /** Tells a waiting caller that its turn will not come. */
  readonly cancel?: () => void;
  /** Whether a later key has ended the wait, so that this key acts at once or not at all. */
  readonly isOvertaken?: boolean;
}

/** An object that the text could stand for. */
export interface Candidate {
  readonly item: Picked;
  /** The name or id that it was chosen by. `insertText` may put another text in the entry. */
  readonly text: string;
  /** Whether it is one of the host's suggestions, which the catalog need not have. */
  readonly isSuggested?: boolean;
}

/** The object that the text stands for, until the text is edited. */
export interface Choice extends Candidate {
  /** Whether `onPick` has been called for it. */
  readonly isReported: boolean;
  /** Whether the catalog has changed since the object was last found there. */
  readonly isInDoubt: boolean;
}

export interface EntryState {
  /** The person's own text, which rows are matched against. */
  readonly typed: string;
  /** The selected text that the entry shows after `typed`. */
  readonly suffix: string;
  /** Whether the suffix follows the matches, as it does from an append until the next edit. */
  readonly wantsSuffix: boolean;
  /** The highlighted row's text, while the entry shows that in place of `typed`. */
  readonly preview: string | null;

  /** Why the list is wanted, or null if it is not. */
  readonly reason: ListReason | null;
  /** The index among the rows, the actions and "Create". It is null until the person moves it. */
  readonly highlight: number | null;
  /** Whether the highlighted row has gone, so that the next confirmation is unclear. */
  readonly hasLostHighlight: boolean;
  /** How many times `maxRows` are listed. */
  readonly pages: number;

  /** What the sources said when they were last asked. */
  readonly result: CompletionResult;
  /** What the text means together with its suffix, once a confirmation has asked for that. */
  readonly meaningWithSuffix: Resolution | null;
  /** Whether the sources have to be asked again before anything is drawn. */
  readonly isStale: boolean;
  /** Counts the occasions on which a source that has failed is tried again. */
  readonly attempts: number;
  /** Whether a confirmation has asked what the text means, even if it is too short for a list. */
  readonly isResolving: boolean;
  readonly choice: Choice | null;
  /** How many confirmations of this text were refused. */
  readonly refusals: number;

  readonly held: readonly HeldKey[];
  /** The held key that is acting now. */
  readonly replaying: HeldKey | null;
}

/** The fields that start afresh with each new text. */
export const FRESH_TEXT = {
  suffix: '',
  wantsSuffix: false,
  preview: null,
  highlight: null,
  hasLostHighlight: false,
  pages: 1,
  meaningWithSuffix: null,
  isStale: true,
  isResolving: false,
  choice: null,
  refusals: 0,
} as const;

export const INITIAL_STATE: EntryState = {
  ...FRESH_TEXT,
  typed: '',
  reason: null,
  result: NO_RESULT,
  isStale: false,
  attempts: 0,
  held: [],
  replaying: null,
};

export function shownText({ typed, suffix, preview }: EntryState): string {
  return preview ?? typed + suffix;
}

export function rowsOf(state: EntryState): readonly Row[] {
  return state.result.listing.rows;
}

export function statusOf({ choice, result }: EntryState): Status {
  return choice?.isInDoubt === false ? { kind: 'resolved', item: choice.item } : result.status;
}

/** What the text on show means, with its suffix. */
export function meaningOf(state: EntryState): Resolution {
  if (shownText(state) === state.typed) return state.result.resolution;
  return state.meaningWithSuffix ?? { kind: 'loading' };
}

/** How many places the highlight has: the rows, then the host's actions, then "Create". */
export function countChoices(state: EntryState, { actionCount }: Settings): number {
  return rowsOf(state).length + actionCount + (state.result.newName === null ? 0 : 1);
}

/** An inline list is part of its window, so it is always wanted and always open. */
export function isWanted({ reason }: EntryState, { isListInline = false }: Settings): boolean {
  return reason !== null || isListInline;
}

export function isOpen(state: EntryState, settings: Settings): boolean {
  const { reason, choice, typed } = state;
  const { isListInline, isOutOfSight, isEditable, popupCompletion, popupSingleMatch } = settings;
  if (isListInline) return true;
  if (reason === null || isOutOfSight || !isEditable) return false;
  const rows = rowsOf(state);
  const listsOnlyChoice = choice !== null && rows.length === 1 && rows[0].text === typed;
  if (reason === 'typed' && (!popupCompletion || listsOnlyChoice)) return false;
  return rows.length > (popupSingleMatch ? 0 : 1) || countChoices(state, settings) > rows.length;
}

/** Whether `highlightFirst` decides where the highlight is, because the person has not. */
export function followsFirstRow({ highlight, choice }: EntryState, settings: Settings): boolean {
  return settings.highlightFirst === true && highlight === null && choice === null;
}

/** The one highlight, which every view draws and every confirmation takes. */
export function highlightOf(state: EntryState, settings: Settings): number {
  const isOnFirst =
    followsFirstRow(state, settings) && rowsOf(state).length > 0 && isOpen(state, settings);
  return state.highlight ?? (isOnFirst ? 0 : NO_HIGHLIGHT);
}

/** Whether the last page of an inline list is full, and another may follow. */
export function mayGrow(state: EntryState, { isPaged = false, maxRows }: Settings): boolean {
  const { rows, count, hasUncounted } = state.result.listing;
  return isPaged && (count > rows.length || hasUncounted) && rows.length >= state.pages * maxRows;
}
