// What Tab does while nothing is highlighted.
import { areAllListed, hasOneMatch } from '../query/listing.js';
import { commonPrefix, fold } from '../text.js';
import { candidateOf, confirm } from './confirm.js';
import { PASS_KEY, type Step } from './events.js';
import { isWanted } from './list.js';
import type { Settings } from './settings.js';
import { rowsOf, shownText, type EntryState } from './state.js';
import { closed, highlighted, withText } from './steps.js';

/** Whether Tab in an entry goes by the listed suggestions, as a shell's Tab does. */
export function isShellLike(state: EntryState, settings: Settings): boolean {
  const { tabCompletes, suggest } = settings;
  return Boolean(tabCompletes) && suggest !== undefined && isWanted(state, settings);
}

export function completeText(state: EntryState, settings: Settings): Step {
  const rows = rowsOf(state);
  if (holdsOnlyMatch(state))
    return moveFocus({ ...state, completed: candidateOf(rows[0]) }, settings);
  if (rows.length === 0) return moveFocus(state, settings);
  if (!isShellLike(state, settings)) return extendToStem(state, settings);
  return takeOnlyMatchOr(sharedStart(state), state, settings);
}

export function completeWord(state: EntryState, settings: Settings): Step {
  const { rows, stem } = state.result.listing;
  if (rows.length === 0) return moveFocus(state, settings);
  return takeOnlyMatchOr(stem?.text ?? state.typed, state, settings);
}

/** Extends the text to what all its matches share. With nothing to do, Tab moves the focus. */
function extendToStem(state: EntryState, settings: Settings): Step {
  const { typed } = state;
  const { rows, stem } = state.result.listing;
  if (typed === '') return moveFocus(state, settings);
  const text = stem?.text ?? shownText(state);
  if (text !== typed) {
    const extended: EntryState = { ...withText(state, text), reason: 'typed' };
    const completes = hasOneMatch(state.result.listing) ? candidateOf(rows[0]) : undefined;
    return [extended, { kind: 'set-text', text, extendedFrom: typed, completes }];
  }
  // A text that has to be an object keeps the focus for as long as it has matches.
  if (!settings.policy.needsObject) return moveFocus(state, settings);
  const plain = { ...state, suffix: '', wantsSuffix: false, preview: null, isStale: true };
  return [
    { ...plain, reason: 'typed' },
    { kind: 'set-text', text },
  ];
}

/** Takes the only match, or else extends the text to `shared`. */
function takeOnlyMatchOr(shared: string, state: EntryState, settings: Settings): Step {
  if (hasOneMatch(state.result.listing)) return confirm(highlighted(state, 0), settings, 'tab');
  if (shared === state.typed) return [state];
  return [withText(state, shared), { kind: 'set-text', text: shared }];
}

/** What all the rows begin with, if all are listed and that continues the text; else the text. */
function sharedStart({ typed, result }: EntryState): string {
  const { listing } = result;
  const shared = listing.rows.map(({ text }) => text).reduce(commonPrefix);
  return areAllListed(listing) && fold(shared).startsWith(fold(typed)) ? shared : typed;
}

function holdsOnlyMatch(state: EntryState): boolean {
  return hasOneMatch(state.result.listing) && rowsOf(state)[0].text === state.typed;
}

function moveFocus(state: EntryState, settings: Settings): Step {
  return [closed(state, settings), PASS_KEY];
}
