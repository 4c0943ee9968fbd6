// What each key, and a click, does to an entry.
import type { EntryState } from './entry-state.js';
import { isMove, NO_HIGHLIGHT, type Move } from './highlight.js';
import type { Key } from './toolkit.js';

/** Returns false if the key is the toolkit's or the host's to handle. */
export function pressKey(state: EntryState, key: Key): boolean {
  const isOnChoice = state.list.hasHighlight;
  if (isMove(key)) return move(state, key);
  switch (key) {
    case 'tab':
      if (isOnChoice) state.confirm();
      return isOnChoice || state.extend();
    case 'enter': {
      const pick = state.confirm();
      if (pick) state.listener.confirmed(pick);
      return isOnChoice || (!pick && state.isRefused);
    }
    case 'escape':
      return escape(state);
    case 'open':
      state.open();
      return state.toolkit.settings().isEditable;
    case 'dismiss':
      state.close();
      return false;
    case 'other':
      return false;
  }
}

/** The pointer chose the row, action or "Create" at `index`. Keys that wait are overtaken. */
export function clickChoice(state: EntryState, index: number): void {
  state.keys.clear();
  state.list.moveTo(index);
  if (state.isStale) state.update();
  const take = (): unknown => pressKey(state, 'enter');
  if (!state.hold('enter', take)) take();
}

function move(state: EntryState, key: Move): boolean {
  const { list, text, toolkit } = state;
  if (!list.isOpen) return false;
  if (list.leadsToEnd(key)) state.showMore();
  list.move(key);
  if (list.highlightedRow && toolkit.settings().inlineSelection) text.preview(list.highlight);
  else text.endPreview();
  return true;
}

function escape(state: EntryState): boolean {
  const { list, text } = state;
  const wasOpen = list.isOpen && !list.isInline;
  list.moveTo(NO_HIGHLIGHT);
  state.close();
  text.endPreview();
  text.expectNoSuffix();
  return wasOpen;
}
