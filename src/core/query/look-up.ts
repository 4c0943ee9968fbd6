import type { LiveCatalog } from './catalog.js';
import { Search, type SearchSnapshot } from './search.js';

/** Everything that a catalog and its providers know about one text. */
export async function lookUp(
  catalog: LiveCatalog,
  text: string,
  limit: number,
): Promise<SearchSnapshot> {
  let onReply = (): void => undefined;
  const search = new Search(catalog, limit, () => onReply(), false);
  const query = { text, offersNames: true, isResolving: true };
  search.gather(query);
  await catalog.loaded();
  for (;;) {
    const known = search.gather(query);
    if (!known.awaitsIds && !known.awaitsNames) return known;
    await new Promise<void>((resolve) => (onReply = resolve));
  }
}
