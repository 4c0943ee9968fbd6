// What the list of an entry is like, given its state and its settings.
import { areAllListed } from '../query/listing.js';
import { countCharacters } from '../text.js';
import { NO_HIGHLIGHT } from './highlight.js';
import type { Settings } from './settings.js';
import { rowsOf, type EntryState } from './state.js';

/** How many places the highlight has: the rows, then the host's actions, then "Create". */
export function countPlaces(state: EntryState, { actionCount }: Settings): number {
  return rowsOf(state).length + actionCount + (state.result.newName === null ? 0 : 1);
}

/** An inline list is part of its window, so it is always wanted and always open. */
export function isWanted({ reason }: EntryState, { policy }: Settings): boolean {
  return reason !== null || policy.isListInline;
}

export function isOpen(state: EntryState, settings: Settings): boolean {
  const { reason, choice, typed } = state;
  const { policy, isOutOfSight, isEditable, popupCompletion, popupSingleMatch } = settings;
  if (policy.isListInline) return true;
  if (reason === null || isOutOfSight || !isEditable) return false;
  const rows = rowsOf(state);
  const listsOnlyChoice = choice !== null && rows.length === 1 && rows[0].text === typed;
  if (reason === 'typed' && (!popupCompletion || listsOnlyChoice)) return false;
  if (saysNoMatch(state, settings)) return true;
  return rows.length > (popupSingleMatch ? 0 : 1) || countPlaces(state, settings) > rows.length;
}

/** Whether the list shows the host's `emptyText`: all sources have answered, and nothing matches. */
export function saysNoMatch({ typed, result }: EntryState, settings: Settings): boolean {
  const { listing, isPending, status } = result;
  if (!settings.emptyText || listing.rows.length > 0 || isPending) return false;
  if (status.kind === 'incomplete' || status.kind === 'failed') return false;
  return countCharacters(typed) >= settings.minNameLength;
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
  const { listing } = state.result;
  return isPaged && !areAllListed(listing) && listing.rows.length >= state.pages * maxRows;
}
