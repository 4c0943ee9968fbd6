// What each key does once its turn has come.
import { commonPrefix, countCharacters, fold } from '../text.js';
import { confirm, keepHighlighted } from './confirm.js';
import { PASS_KEY, type Step } from './events.js';
import { isMove, moveHighlight, NO_HIGHLIGHT, type Move } from './highlight.js';
import {
  countChoices,
  highlightOf,
  isOpen,
  isWanted,
  mayGrow,
  rowsOf,
  shownText,
} from './state.js';
import type { EntryState, Key, Settings } from './state.js';
import { closed, endPreview, highlighted, opened, withText } from './steps.js';

export function pressKey(state: EntryState, settings: Settings, key: Key): Step {
  const hasHighlight = highlightOf(state, settings) !== NO_HIGHLIGHT;
  if (isMove(key)) return isOpen(state, settings) ? move(state, settings, key) : [state, PASS_KEY];
  switch (key) {
    case 'tab':
      if (hasHighlight) return confirm(state, settings, key);
      return isShellLike(state, settings) ? completeRows(state, settings) : extend(state, settings);
    case 'click':
      // A click on a row that has just gone must not confirm a free text.
      return hasHighlight || settings.enter.needsObject ? confirm(state, settings, key) : [state];
    case 'enter':
    case 'resolve':
      return confirm(state, settings, key);
    case 'host':
      return keepHighlighted(state, settings);
    case 'escape':
      return escape(state, settings);
    case 'open':
      return settings.isEditable ? [opened(state, 'asked')] : [state, PASS_KEY];
    case 'dismiss':
      return [closed(state, settings), PASS_KEY];
    case 'other':
      return [state, PASS_KEY];
  }
}

/** Whether Tab takes the only row, as it does for a word, and for suggestions with `tabCompletes`. */
export function isShellLike(state: EntryState, settings: Settings): boolean {
  const { isWord = false, tabCompletes = false, suggest } = settings;
  return isWord || (tabCompletes && suggest !== undefined && isWanted(state, settings));
}

function move(state: EntryState, settings: Settings, key: Move): Step {
  const from = highlightOf(state, settings);
  const count = countChoices(state, settings);
  // An inline list does not wrap past its last row, nor back to a last row that is not listed yet.
  const stays = key.endsWith('down')
    ? settings.isListInline && from === count - 1
    : mayGrow(state, settings) && from === NO_HIGHLIGHT;
  const row = stays ? from : moveHighlight(from, key, count);
  const next = highlighted(state, row);
  if (!settings.inlineSelection || !(row in rowsOf(state))) return endPreview(next);
  const { text } = rowsOf(state)[row];
  const start = fold(text).startsWith(fold(state.typed)) ? countCharacters(state.typed) : 0;
  return [next, { kind: 'preview', text, start, row }];
}

/** Closes the list. With no list to close, Escape goes on to the window. */
function escape(state: EntryState, settings: Settings): Step {
  // With `highlightFirst`, Escape is typed before Enter, whether or not the rows have come yet.
  const isComing = settings.highlightFirst && state.reason !== null && state.result.isPending;
  const hasPopup = (isOpen(state, settings) || isComing) && !settings.isListInline;
  // A suffix that is on show stays, but a late reply adds none.
  const wantsSuffix = state.wantsSuffix && state.suffix !== '';
  const [next, ...writes] = endPreview({ ...highlighted(state, NO_HIGHLIGHT), wantsSuffix });
  return [closed(next, settings), ...writes, ...(hasPopup ? [] : [PASS_KEY])];
}

/** Extends an entry's text to what all its matches share. With nothing to do, Tab moves the focus. */
function extend(state: EntryState, settings: Settings): Step {
  const { typed } = state;
  const { rows, count, stem, hasUncounted } = state.result.listing;
  const holdsOnlyMatch = count === 1 && !hasUncounted && rows[0].text === typed;
  const text = stem?.text ?? shownText(state);
  // A text that has to be an object keeps the focus for as long as it has matches.
  const isWorthStaying = settings.enter.needsObject || text !== typed;
  if (typed === '' || rows.length === 0 || holdsOnlyMatch || !isWorthStaying)
    return [closed(state, settings), PASS_KEY];
  const next =
    text === typed
      ? { ...state, suffix: '', wantsSuffix: false, preview: null, isStale: true }
      : withText(state, text);
  const extendedFrom = text === typed ? undefined : typed;
  const write = { kind: 'set-text', text, extendedFrom } as const;
  return [{ ...next, reason: 'typed' }, write];
}

/** Takes the only row, or extends the text to what the rows share. */
function completeRows(state: EntryState, settings: Settings): Step {
  const { typed } = state;
  const { rows, count, hasUncounted, stem } = state.result.listing;
  const isOnly = count === 1 && !hasUncounted;
  if (rows.length === 0 || (isOnly && !settings.isWord && rows[0].text === typed))
    return [closed(state, settings), PASS_KEY];
  if (isOnly) return confirm(highlighted(state, 0), settings, 'tab');
  const text = (settings.isWord ? stem?.text : sharedStart(state)) ?? typed;
  return text === typed ? [state] : [withText(state, text), { kind: 'set-text', text }];
}

/** What all the rows begin with, if all are listed and that continues the typed text. */
function sharedStart({ typed, result }: EntryState): string | null {
  const { rows, count, hasUncounted } = result.listing;
  const shared = rows.map(({ text }) => text).reduce(commonPrefix);
  const areAllListed = count === rows.length && !hasUncounted;
  return areAllListed && fold(shared).startsWith(fold(typed)) ? shared : null;
}
