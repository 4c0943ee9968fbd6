// The one decision behind every way to confirm: Enter, Tab, a click, a button or `resolve()`.
import { itemIn, sameItem, type Picked } from '../item.js';
import { countCharacters } from '../text.js';
import type { Choice } from './choice.js';
import type { Completing } from './completing.js';
import type { Listener } from './toolkit.js';

/** Takes the highlighted choice, or else what the text means. Gives null if that is no object. */
export function confirm(entry: Completing, listener: Listener): Picked | null {
  const { list, text, settings } = entry;
  const { needsObject } = settings.enter;
  const action = list.highlightedAction;
  if (action !== null) {
    entry.close();
    listener.activated(action);
    return null;
  }

  const isUnclear = needsObject && list.hasLostHighlight;
  if (entry.choice?.isReported === false && !list.hasHighlight) list.moveToItem(entry.choice.item);
  const { hasHighlight } = list;
  const choice = isUnclear ? null : hasHighlight ? takeHighlighted(entry, true) : takeText(entry);
  if (choice) {
    entry.close();
    entry.standFor({ ...choice, isReported: true });
    if (!choice.isReported) listener.picked(choice.item);
    return choice.item;
  }
  if (isUnclear || (needsObject && text.typed !== '')) entry.refuse();
  else entry.finishText();
  // A picker has no entry to activate, so it gives a free text as a new name.
  const givesText = list.isInline && !needsObject && !hasHighlight;
  return givesText ? { id: null, name: text.typed, isNew: true } : null;
}

/**
 * A button or a shortcut of the host acts, and may confirm at any time after the list has closed.
 * So the highlighted choice goes into the entry, where it stays on show.
 */
export function keepHighlighted(entry: Completing): void {
  const { list } = entry;
  const { hasHighlight, highlightedAction } = list;
  const choice = hasHighlight && highlightedAction === null ? takeHighlighted(entry, false) : null;
  entry.close();
  if (hasHighlight && !choice) list.loseHighlight();
}

function takeText(entry: Completing): Choice | null {
  if (entry.choice) return entry.choice.isInDoubt ? null : entry.choice;
  const { meaning, settings } = entry;
  if (meaning.kind !== 'resolved') return null;
  const { item, text } = meaning;
  const isSuggested = entry.list.rows.some((row) => row.isSuggested && sameItem(row, item));
  const keepsText = !settings.isEditable || !settings.enter.needsObject;
  if (keepsText) entry.finishText();
  return keepsText
    ? adopt(entry, { item, text, isSuggested })
    : fill(entry, { item, text, isSuggested });
}

/** Takes the highlighted row or "Create". The toolkit is told of a row only if it is confirmed. */
function takeHighlighted(entry: Completing, isConfirmed: boolean): Choice | null {
  const { highlight, highlightedRow: row, result } = entry.list;
  if (row) {
    const { text, isSuggested = false } = row;
    return fill(
      entry,
      { item: itemIn(row), text, isSuggested },
      isConfirmed ? highlight : undefined,
    );
  }
  const name = result.newName;
  if (name === null) return null;
  return fill(entry, { item: { id: null, name, isNew: true }, text: name, isSuggested: false });
}

type Candidate = Pick<Choice, 'item' | 'text' | 'isSuggested'>;

/** Puts an object's text in the entry. It is not taken if the entry cuts it to what is not that object. */
function fill(entry: Completing, candidate: Candidate, row?: number): Choice | null {
  const { item, text } = candidate;
  const { insertText, maxLength } = entry.settings;
  const { typed } = entry.text;
  const shown = entry.text.replace(insertText?.(item) ?? text, row);
  const isFull = maxLength > 0 && countCharacters(shown) === maxLength;
  const isCut = isFull && shown !== text && text.startsWith(shown);
  const meant = isCut ? entry.peek(shown).resolution : null;
  if (!meant || (meant.kind === 'resolved' && sameItem(meant.item, item)))
    return adopt(entry, candidate);
  entry.edit(entry.text.replace(typed), 'change');
  return null;
}

function adopt(entry: Completing, candidate: Candidate): Choice {
  const isReported =
    entry.choice?.isReported === true && sameItem(entry.choice.item, candidate.item);
  const choice = { ...candidate, isReported, isInDoubt: false };
  entry.text.commit();
  entry.standFor(choice);
  return choice;
}
