// What the window's list can show: the objects of the sources, the tables of a database, or one table.
import type Gio from 'gi://Gio';

import { isAnonymous } from '../../core/item.js';
import { itemIn, type SourcedItem } from '../../core/origin.js';
import { browse } from '../../core/query/look-up.js';
import { _, ngettext } from '../../glib/gettext.js';
import { formatCount } from '../../glib/status-text.js';
import { captionsOf, textOfCaption } from '../../stores/links/captions.js';
import type { StoreSet } from '../../stores/store-set.js';
import { notesFor, withTableOf } from '../row-notes.js';

/** A list by what it shows. `home` is the one that a store opens on. */
export type ListAddress =
  | { readonly kind: 'home' | 'objects' }
  /** `database` is the index among the databases that are read whole. */
  | { readonly kind: 'table'; readonly database: number; readonly name: string };

export interface ListLine {
  readonly id: string | null;
  readonly name: string | null;
  readonly note: string;
  /** What stands at the end of the row in place of the id. */
  readonly detail?: string;
  readonly leadsTo: { readonly item: SourcedItem } | { readonly list: ListAddress };
}

/**
 * Yields the first `limit` lines of a list, and then the same again with what takes longer to find
 * out about them.
 */
export function linesOf(
  address: ListAddress,
  stores: StoreSet,
  limit: number,
  cancellable: Gio.Cancellable,
): AsyncGenerator<ListLine[]> {
  if (address.kind === 'table') return rowsOfTable(address, stores, limit, cancellable);
  const showsTables = address.kind === 'home' && stores.hasManyTables;
  return showsTables ? tablesOf(stores) : objectsOf(stores, limit, cancellable);
}

async function* objectsOf(
  stores: StoreSet,
  limit: number,
  cancellable: Gio.Cancellable,
): AsyncGenerator<ListLine[]> {
  const { catalog } = stores;
  const noteOf = (item: SourcedItem, note: string): string => withTableOf(item, note, stores);
  if (catalog.isLoading) {
    yield (await browse(catalog, limit)).map((item) => lineOf(item, noteOf(item, '')));
    await catalog.loaded();
  }
  yield* withNotes(await browse(catalog, limit), stores, cancellable, noteOf);
}

async function* rowsOfTable(
  { database, name }: Extract<ListAddress, { kind: 'table' }>,
  stores: StoreSet,
  limit: number,
  cancellable: Gio.Cancellable,
): AsyncGenerator<ListLine[]> {
  const table = await stores.wholeDatabases.at(database)?.table(name);
  if (!table) throw new Error(_('The table “%s” cannot be read.', name));
  yield* withNotes(await table.firstRows(limit, cancellable), stores, cancellable);
}

async function* withNotes(
  items: readonly SourcedItem[],
  stores: StoreSet,
  cancellable: Gio.Cancellable,
  noteOf = (_item: SourcedItem, note: string): string => note,
): AsyncGenerator<ListLine[]> {
  // A row with neither a name nor an id has nothing to show before its caption.
  if (!items.every(isAnonymous)) yield items.map((item) => lineOf(item, noteOf(item, '')));
  const [captions, notes] = await Promise.all([
    captionsOf(items, null, stores, cancellable),
    notesFor(
      items.filter((item) => !isAnonymous(item)),
      stores,
      cancellable,
    ),
  ]);
  yield items.map((item, at) => {
    const caption = textOfCaption(captions[at]);
    if (isAnonymous(item)) return { ...lineOf(item, ''), name: caption || _('Unnamed Object') };
    return lineOf(item, noteOf(item, notes.get(item) || caption));
  });
}

function lineOf(item: SourcedItem, note: string): ListLine {
  return { id: item.id, name: item.name, note, leadsTo: { item: itemIn(item) } };
}

async function* tablesOf(stores: StoreSet): AsyncGenerator<ListLine[]> {
  const databases = stores.wholeDatabases;
  const tables = databases.flatMap(({ wholeTables }, database) =>
    (wholeTables ?? []).map((name) => ({ kind: 'table', database, name }) as const),
  );
  const toLine = (list: ListAddress, name: string, detail = ''): ListLine => {
    return { id: null, name, note: '', detail, leadsTo: { list } };
  };
  const hasOthers = stores.sourceCount > databases.length;
  const rest = hasOthers ? [toLine({ kind: 'objects' }, _('All Objects'))] : [];
  yield [...tables.map((table) => toLine(table, table.name)), ...rest];

  const counts = await Promise.all(
    tables.map(({ database, name }) => databases[database].countRows(name)),
  );
  yield [
    ...tables.map((table, at) => toLine(table, table.name, describeRows(counts[at]))),
    ...rest,
  ];
}

function describeRows(count: number | undefined): string {
  if (count === undefined) return _('cannot be read');
  return ngettext('%s row', '%s rows', count, formatCount(count));
}
