// The small changes of state that several events share.
import type { Step } from './events.js';
import { FRESH_TEXT, shownText, type EntryState, type ListReason, type Settings } from './state.js';

/** Forgets all that was known about the earlier text. */
export function withText(state: EntryState, typed: string): EntryState {
  return { ...state, ...FRESH_TEXT, typed };
}

/** Wants the list, and lets sources that have failed be asked again. */
export function opened(state: EntryState, reason: ListReason | null): EntryState {
  return { ...state, reason, attempts: state.attempts + 1, isStale: true };
}

/** A previewed row stays on show when its list closes, so it becomes the person's own text. */
export function closed(before: EntryState, { isListInline, isWord }: Settings): EntryState {
  const state = before.preview === null || isListInline ? before : withText(before, before.preview);
  // Closing ends the requests for a word, and a combo's rows go back to those of its text.
  const isStale = state.isStale || state.reason === 'all' || isWord === true;
  return { ...state, reason: null, highlight: isListInline ? state.highlight : null, isStale };
}

export function highlighted(state: EntryState, highlight: number | null): EntryState {
  return { ...state, highlight, hasLostHighlight: false };
}

/** Puts the typed text back, if a row's text is shown in its place. */
export function endPreview(state: EntryState): Step {
  if (state.preview === null) return [state];
  const next = { ...state, preview: null, suffix: '', wantsSuffix: false };
  return [next, { kind: 'set-text', text: state.typed }];
}

/** Makes a suffix or a previewed row the person's own text, and closes the list. */
export function finishText(state: EntryState, settings: Settings): Step {
  const text = shownText(state);
  if (text === state.typed)
    return [{ ...closed(state, settings), preview: null, wantsSuffix: false }];
  return [withText(closed(state, settings), text), { kind: 'set-text', text }];
}
