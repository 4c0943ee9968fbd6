// Which keys wait for a reply, and how their wait ends. Later keys wait behind them, in order.
import type { Interruption, Step } from './events.js';
import { isMove, NO_HIGHLIGHT, PAGE, staysWithin } from './highlight.js';
import { isShellLike } from './keys.js';
import {
  followsFirstRow,
  highlightOf,
  isWanted,
  mayGrow,
  meaningOf,
  rowsOf,
  shownText,
} from './state.js';
import type { EntryState, HeldKey, Key, Settings } from './state.js';
import { highlighted, opened } from './steps.js';

const confirmsText = (key: Key): boolean => key === 'enter' || key === 'resolve';

/** Whether a key that has just come has to be held back. */
export function mustHold(state: EntryState, settings: Settings, key: Key): boolean {
  return !state.replaying && (state.held.length > 0 || mustWait(state, settings, key));
}

/** Whether a key needs a reply or a load that has not come yet. */
function mustWait(state: EntryState, settings: Settings, key: Key): boolean {
  const { typed, choice, held } = state;
  const { isPending, isOutdated, isLoading } = state.result;
  const { needsObject } = settings.enter;
  const { length } = rowsOf(state);
  const highlight = highlightOf(state, settings);
  const isAwaited = isPending && isWanted(state, settings);
  const confirms = confirmsText(key) || key === 'tab' || key === 'click';
  // A reply may bring another first row. A load may never end, so its rows can be taken.
  if (confirms && isAwaited && followsFirstRow(state, settings) && !(isLoading && length > 0))
    return true;
  if (confirms && highlight !== NO_HIGHLIGHT) return isOutdated;
  if (settings.isWord) return key === 'tab' && isAwaited;
  // Enter on a free text waits for nothing, and so does not let an earlier key wait.
  if (!needsObject && [key, ...held.map((each) => each.key)].some(confirmsText)) return false;
  if (isMove(key)) {
    // The rows of a load so far, and suggestions for an earlier text, can be chosen from.
    const isLive = (settings.isListInline && isLoading) || settings.suggest !== undefined;
    return isAwaited && !(isLive && length > 0) && !staysWithin(highlight, key, length);
  }
  if (!confirms || state.hasLostHighlight) return false;
  // With no text, an inline list may turn out to have a single row.
  if (typed === '')
    return key !== 'tab' && settings.isListInline === true && isPending && length < 2;
  if (key === 'tab')
    return isPending && (needsObject || !settings.suggest || isShellLike(state, settings));
  return choice ? choice.isInDoubt : meaningOf(state).kind === 'loading';
}

/** Has the sources asked for what a key is going to need. Doing this twice changes nothing more. */
function prepare(state: EntryState, settings: Settings, key: Key): EntryState {
  const { typed } = state;
  const highlight = highlightOf(state, settings);
  if (key.endsWith('down') && highlight + PAGE >= rowsOf(state).length)
    return withNextPage(state, settings);
  if (typed === '' || highlight !== NO_HIGHLIGHT) return state;
  if (key === 'tab' && settings.isWord && settings.tabCompletes && state.reason === null)
    return opened(state, 'asked');
  const needsMeaning = settings.enter.needsObject || shownText(state) !== typed;
  const isKnown = state.isResolving || state.choice !== null || state.hasLostHighlight;
  if (!confirmsText(key) || !needsMeaning || isKnown) return state;
  return { ...opened(state, state.reason), isResolving: true };
}

export function withNextPage(state: EntryState, settings: Settings): EntryState {
  return mayGrow(state, settings) ? { ...state, pages: state.pages + 1, isStale: true } : state;
}

/** A new key can end the wait of earlier ones: a load may never end, and free text is not held up. */
export function beforeKey(state: EntryState, settings: Settings, key: Key): Step {
  const { held, result } = state;
  const { isWord, isListInline, highlightFirst, enter } = settings;
  if (held.length === 0 || state.replaying) return [prepare(state, settings, key)];
  if (key === 'escape' && (result.isLoading || isListInline))
    return interrupt(state, settings, 'final');
  const followsMove = !isMove(key) && isMove(held[0].key);
  const endsLoadWait = isMove(key) ? rowsOf(state).length > 0 : key === 'other' && followsMove;
  const overtakes =
    (key === 'escape' && (isWord || highlightFirst)) ||
    (result.isLoading && isListInline && endsLoadWait) ||
    (!enter.needsObject && followsMove);
  return [overtakes ? overtake(state) : state];
}

/** Gives up the keys that have to wait, and lets the others act. */
export function overtake(state: EntryState): EntryState {
  return { ...state, held: state.held.map((key) => ({ ...key, isOvertaken: true })) };
}

/** Replays the first held key, if it no longer has to wait. */
export function release(state: EntryState, settings: Settings): Step {
  if (state.held.length === 0 || state.replaying) return [state];
  const [first, ...held] = state.held;
  const ready = prepare(state, settings, first.key);
  if (ready.isStale) return [ready];
  const replay = { kind: 'replay', key: first } as const;
  if (!mustWait(state, settings, first.key)) return [{ ...state, held, replaying: first }, replay];
  return first.isOvertaken ? givingUp(state, held) : [state];
}

/** Gives up all the held keys but those that stay. The `typed` ones go into their text. */
function givingUp(state: EntryState, staying: readonly HeldKey[], typed: HeldKey[] = []): Step {
  const keys = state.held.filter((key) => !staying.includes(key));
  const next = { ...state, held: staying };
  return [next, { kind: 'give-up', keys, typed }];
}

/**
 * Gives up the key that waits, and puts the keys behind it into the text where they were typed.
 * A host that needs an object reads it by `resolve()`, in its turn, so there the wait can go on.
 */
export function interrupt(state: EntryState, { enter }: Settings, cause: Interruption): Step {
  const queue = state.replaying ? [state.replaying, ...state.held] : state.held;
  const typed = queue.slice(state.replaying ? 0 : 1).filter(({ typeInPlace }) => typeInPlace);
  const goesOn = enter.needsObject && (cause === 'elsewhere' || typed.length === 0);
  if (queue.length === 0 || (goesOn && cause !== 'final')) return [state];
  const held = cause === 'final' ? [] : state.held.filter(({ typeInPlace }) => !typeInPlace);
  return givingUp(state, held, typed);
}

/** A click overtakes the held keys. Where any text is valid, what was typed follows the row. */
export function click(state: EntryState, settings: Settings, index: number, key: HeldKey): Step {
  const isKept = (each: HeldKey): boolean => !settings.enter.needsObject && each.key === 'other';
  const next = { ...highlighted(state, index), isStale: true };
  return givingUp(next, [key, ...state.held.filter(isKept)]);
}
