import type { EntryList } from './entry-list.js';
import { isMove, staysWithin } from './highlight.js';
import type { KeyQueue } from './key-queue.js';
import type { Key } from './toolkit.js';

/** Whether a key has to wait for a reply or a load. Null if that depends on what the text means. */
export function waitsForRows(
  key: Key,
  list: EntryList,
  typed: string,
  isLoading: boolean,
): boolean | null {
  const { isPending, isOutdated } = list.result;
  if (isMove(key)) {
    const showsLoad = list.isInline && isLoading && list.rows.length > 0;
    const mayGrow = isPending && list.isWanted && !showsLoad;
    return mayGrow && !staysWithin(list.highlight, key, list.rows.length);
  }
  if ((key !== 'tab' && key !== 'enter') || list.hasLostHighlight) return false;
  if (list.hasHighlight) return isOutdated;
  // With no text, an inline list may turn out to have a single row.
  if (typed === '') return key === 'enter' && list.isInline && isPending && list.rows.length < 2;
  return key === 'tab' ? isPending : null;
}

/** A request times out, but a load may never end. So some keys end the wait of those before them. */
export function endWaits(key: Key, held: KeyQueue<Key>, list: EntryList, isLoading: boolean): void {
  if (key === 'escape' && (isLoading || list.isInline)) held.clear();
  if (!isLoading || !list.isInline) return;
  if (isMove(key) ? list.rows.length > 0 : key === 'other' && isMove(held.first ?? ''))
    held.overtake();
}
