// Finds an object again in a source that has been read anew, or by another process.
import { isAnonymous, type Item } from '../../core/item.js';
import { identityOf, tableOf, type SourcedItem } from '../../core/origin.js';
import { toUtf8 } from '../../core/text.js';
import { hashOf } from '../rows/losses.js';
import type { StoreSet } from '../store-set.js';
import { isAside } from './record.js';

export interface Bookmark extends Item {
  /** The object's table, unless that is the one table of its database that is read. */
  readonly table?: string;
  /** A hash that tells the object's record from others with its id and name, if there are any. */
  readonly record?: number;
  /** The key of a row with no id, if the catalog does not have its name. */
  readonly key?: string;
}

export function bookmarkOf(item: SourcedItem, stores: StoreSet): Bookmark {
  const { id, name, origin } = item;
  const table = stores.hasManyTables || isAside(item) ? (tableOf(item) ?? undefined) : undefined;
  const bookmark = { id, name, table };
  if (!origin) return bookmark;
  if (isAside(item) || isAnonymous(item))
    return id === null ? { ...bookmark, key: String(origin.key) } : bookmark;
  const [, second] = recordsOf(bookmark, stores);
  const hasOthers = (second as SourcedItem | undefined) !== undefined;
  return hasOthers ? { ...bookmark, record: hashOfRecord(item) } : bookmark;
}

export function sameBookmark(a: Bookmark, b: Bookmark): boolean {
  return (['id', 'name', 'table', 'record', 'key'] as const).every((part) => a[part] === b[part]);
}

/** Returns null if the bookmark stands for one record among others, and that is no longer there. */
export async function itemAt(bookmark: Bookmark, stores: StoreSet): Promise<SourcedItem | null> {
  const { id, name, table, record, key } = bookmark;
  if (record !== undefined) {
    for (const item of recordsOf(bookmark, stores)) if (hashOfRecord(item) === record) return item;
    return null;
  }
  if (table === undefined && !stores.hasManyTables) return { id, name };
  const tables = await stores.tables(table);
  const found = (await Promise.all(tables.map((each) => each.find({ id, name }, key)))).flat();
  // An object with an id may have been renamed.
  const item = found.find((each) => each.name === name) ?? found.at(0);
  return item ?? (table === undefined ? { id, name } : null);
}

function* recordsOf({ id, name, table }: Bookmark, { catalog }: StoreSet): Generator<SourcedItem> {
  for (const objects of catalog.sets)
    for (const item of objects.recordsOf({ id, name }))
      if (table === undefined || tableOf(item) === table) yield item;
}

function hashOfRecord({ origin }: SourcedItem): number {
  return hashOf(toUtf8(origin ? identityOf(origin) : ''));
}
