import type { Picked } from '../item.js';
import { isUsed, resolve } from '../query/resolve.js';
import type { SearchSnapshot } from '../query/search.js';

/** The object that an entry's text stands for, until that text is edited. */
export interface Choice {
  readonly item: Picked;
  /** The name or id that it was chosen by. A host may have put another text in the entry. */
  readonly text: string;
  /** Whether the host has been told of it. */
  readonly isReported: boolean;
  /** Whether it was a suggestion, about which the catalog cannot tell. */
  readonly isSuggested: boolean;
  /** Whether the catalog has changed since it was last found there. */
  readonly isInDoubt: boolean;
}

/** The choice as the catalog has it now, going by what is known of its text; null if it is gone. */
export function recheck(choice: Choice, known: SearchSnapshot): Choice | null {
  const item = currentItem(choice, known);
  return item && { ...choice, item, isInDoubt: false };
}

function currentItem({ item, text }: Choice, known: SearchSnapshot): Picked | null {
  const isListed = known.nameSources.some(({ names }) =>
    names.named(text).some((row) => names.rows.idOf(row) === item.id),
  );
  if (item.isNew ? !isUsed(known) : isListed) return item;

  // An id may have gained a name since, and a name an id.
  const resolution = resolve(known);
  const isSame =
    resolution.kind === 'resolved' &&
    resolution.text === text &&
    (item.id === null || item.id === resolution.item.id);
  return isSame ? resolution.item : null;
}
