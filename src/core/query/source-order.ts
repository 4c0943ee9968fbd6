import type { ObjectSet } from '../index/object-set.js';
import { itemKeyOf } from '../item.js';
import type { LiveCatalog } from './catalog.js';
import { firstNameOf, NO_MATCHES, type Listing, type Row } from './listing.js';
import { COUNT_LIMIT } from './name-matching.js';
import type { SearchSnapshot } from './search.js';

const REPEATS_WHILE_LOADING = 2000;

/** What a list shows while there is no text: the first `limit` rows, as their sources have them. */
export function listInOrder(known: SearchSnapshot, limit: number): Listing {
  // A load lists anew all the time, so it must not go through endless repeats each time.
  const mostRepeats = known.awaitsNames ? REPEATS_WHILE_LOADING : Infinity;
  const rows = rowsInOrder(known.ordered, known.labels, limit + 1, mostRepeats);
  const counted = { count: rows.length, hasUncounted: rows.length > limit, hasWholeMatch: true };
  return { ...NO_MATCHES, ...counted, rows: rows.slice(0, limit) };
}

/**
 * The number of objects, or null if only a provider could know. In a large catalog, duplicates
 * count twice.
 */
export function countObjects(catalog: LiveCatalog): number | null {
  const { sets, tables, providers } = catalog;
  const sizes = tables.map((table) => table.size);
  if (providers.length > tables.flatMap((table) => table.providers).length || sizes.includes(null))
    return null;
  const inTables = sizes.reduce<number>((sum, size) => sum + (size ?? 0), 0);
  const inMemory = sets.reduce((sum, { size }) => sum + size, 0);
  return inTables + (inMemory > COUNT_LIMIT ? inMemory : rowsInOrder(sets, sets, Infinity).length);
}

function rowsInOrder(
  sets: readonly ObjectSet[],
  labels: ObjectSet[],
  limit: number,
  mostRepeats = Infinity,
): Row[] {
  const rows = new Map<string, Row>();
  let seen = 0;
  for (const objects of sets) {
    for (const { id, name: ownName } of objects.inOrder()) {
      if (rows.size === limit || seen++ - rows.size > mostRepeats) break;
      const name = ownName ?? firstNameOf(labels, id ?? '');
      const text = name ?? id ?? '';
      // A name with no id stands for the object that has that name, if one does.
      if (id === null && labels.some(({ names }) => names.hasIdFor(text))) continue;
      const field = name === null ? 'id' : 'name';
      rows.set(itemKeyOf({ id, name }), { id, name, field, text, spans: [] });
    }
  }
  return [...rows.values()];
}
