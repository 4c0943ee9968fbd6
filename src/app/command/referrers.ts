import Gio from 'gi://Gio';

import { isAnonymous } from '../../core/item.js';
import { tableOf, type SourcedItem } from '../../core/origin.js';
import { _ } from '../../glib/gettext.js';
import { captionsOf, textOfCaption } from '../../stores/links/captions.js';
import { ReferrerSearch } from '../../stores/links/referrers.js';
import type { StoreSet } from '../../stores/store-set.js';
import { EXIT } from '../identity.js';
import type { Invocation } from './command-line.js';
import { printItems, printMessage } from './output.js';

/** `--referrers`, for the object that its text has resolved to. */
export async function printReferrers(
  resolved: SourcedItem,
  stores: StoreSet,
  { text, format, limit }: Invocation,
): Promise<number> {
  const cancellable = new Gio.Cancellable();
  const search = new ReferrerSearch(stores, await stores.withTable(resolved), limit);
  await search.run(cancellable);
  const items = distinct(search.groups.flatMap((group) => group.items)).slice(0, limit);
  if (items.length === 0) {
    printMessage(_('nothing refers to “%s”', text));
    return EXIT.notFound;
  }
  const anonymous = format === 'record' ? [] : items.filter(isAnonymous);
  const captions = await captionsOf(anonymous, search.target, stores, cancellable);
  const standIns = new Map(
    anonymous.map((item, at) => [item, textOfCaption(captions[at]) || null]),
  );
  await printItems(items, format, stores, { namesTables: true, standIns });
  return EXIT.found;
}

/** A record is in a group for each of its columns that refers to the object, and is printed once. */
function distinct(items: readonly SourcedItem[]): SourcedItem[] {
  const keyOf = (item: SourcedItem): unknown => {
    const table = tableOf(item);
    return table === null ? item : `${table}\n${item.origin?.key ?? ''}`;
  };
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
