import type { Completing } from '../entry/completing.js';
import type { KeyRules } from '../entry/key-rules.js';

/** The keys for a word within a person's own text. With no list, each is the widget's own. */
export const WORD_KEYS: KeyRules = {
  mustWait(key, _held, entry) {
    const { list } = entry;
    if ((key === 'tab' || key === 'enter') && list.hasHighlight) return list.result.isOutdated;
    return key === 'tab' && wantsList(entry) && list.result.isPending;
  },

  endWaits(key, held) {
    if (key === 'escape') held.overtake();
  },

  tab(entry) {
    const { list } = entry;
    const { rows, count, hasUncounted, stem } = list.result.listing;
    if (rows.length === 0) {
      entry.close();
      return false;
    }
    if (count === 1 && !hasUncounted) list.moveTo(0);
    else if (stem && stem.text !== entry.text.typed)
      entry.edit(entry.text.replace(stem.text), 'change');
    return true;
  },

  hostActed: (entry) => entry.close(),
  replaced: (held) => held.overtake(),
};

/** Asks for the list first, where Tab is to complete without one. */
function wantsList(entry: Completing): boolean {
  const { list, settings, text } = entry;
  if (!list.isWanted && settings.tabCompletes && text.typed !== '') entry.open('asked');
  return list.isWanted;
}
