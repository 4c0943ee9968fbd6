import type { Completing } from './completing.js';
import { keepHighlighted } from './confirming.js';
import { isMove, staysWithin } from './highlight.js';
import type { KeyQueue } from './key-queue.js';
import type { Key } from './toolkit.js';

/** What keys do, as far as that depends on which text is completed. */
export interface KeyRules {
  /** Whether a key waits for a reply or a load. */
  mustWait(key: Key, held: KeyQueue<Key>, entry: Completing): boolean;
  /** Ends the waits that a new key overtakes. */
  endWaits(key: Key, held: KeyQueue<Key>, entry: Completing): void;
  /** Tab with no highlight. Returns false if it is the widget's own. A row that it highlights is taken. */
  tab(entry: Completing): boolean;
  /** A button or a shortcut of the host acts while the list is open. */
  hostActed(entry: Completing): void;
  /** The text that keys wait on has been replaced, not by typing. */
  replaced?(held: KeyQueue<Key>): void;
}

/** The keys for an entry whose whole text is completed. */
export const ENTRY_KEYS: KeyRules = {
  mustWait,
  endWaits,
  tab: (entry) => entry.extend(),
  hostActed: keepHighlighted,
};

function mustWait(key: Key, held: KeyQueue<Key>, entry: Completing): boolean {
  const { list, text, settings, catalog } = entry;
  const { isPending, isOutdated } = list.result;
  const { needsObject } = settings.enter;
  if ((key === 'tab' || key === 'enter') && list.hasHighlight) return isOutdated;
  // Enter on a text that is valid as it is waits for nothing, and so not for a key before it.
  if (!needsObject && (key === 'enter' || held.has('enter'))) return false;
  if (isMove(key)) {
    // The rows of a load so far, and suggestions for an earlier text, can be chosen from.
    const isLive = (list.isInline && catalog.isLoading) || settings.suggest !== undefined;
    const mayGrow = isPending && list.isWanted && !(isLive && list.rows.length > 0);
    return mayGrow && !staysWithin(list.highlight, key, list.rows.length);
  }
  if ((key !== 'tab' && key !== 'enter') || list.hasLostHighlight) return false;
  // With no text, an inline list may turn out to have a single row.
  if (text.typed === '')
    return key === 'enter' && list.isInline && isPending && list.rows.length < 2;
  // Beside suggestions there is nothing to extend a free text by.
  if (key === 'tab') return isPending && (needsObject || !settings.suggest);
  return entry.seekMeaning() === 'pending';
}

/** A request times out, but a load may never end, and free text is not to be held up by its list. */
function endWaits(key: Key, held: KeyQueue<Key>, entry: Completing): void {
  const { list, settings, catalog } = entry;
  const { isLoading } = catalog;
  if (key === 'escape' && (isLoading || list.isInline)) held.clear();
  const followsMove = !isMove(key) && isMove(held.first ?? '');
  const endsLoadWait = isMove(key) ? list.rows.length > 0 : key === 'other' && followsMove;
  if ((isLoading && list.isInline && endsLoadWait) || (!settings.enter.needsObject && followsMove))
    held.overtake();
}
