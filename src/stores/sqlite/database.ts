import { Provider } from '../../core/query/provider.js';
import { SCHEMES, startsLikeId, storedId, type Scheme } from '../../core/scheme.js';
import { toFetch, type ProviderFunction } from '../../glib/fetch.js';
import { LIMITS } from '../limits.js';
import { RowSink } from '../row-sink.js';
import type { SourceContext, Store } from '../store.js';
import { browseTable } from './browse.js';
import { idText, quoteName, SCAN_SECONDS, SqliteClient } from './client.js';
import { namesakesProvider, readNames } from './names.js';
import { readCells } from './other-columns.js';
import { rangesOf } from './ranges.js';
import { findLayout, type IdColumn, type SqlLayout } from './schema.js';

export function isInWalMode(head: Uint8Array): boolean {
  return head[18] === 2;
}

/** Ids stay in the database, and are fetched by their prefix. Names load in the background. */
export async function openDatabase(
  path: string,
  isWal: boolean,
  context: SourceContext,
): Promise<Store> {
  const { catalog, cancellable } = context;
  const client = new SqliteClient(path, isWal, context);
  const layout = await findLayout(client, context);
  const { id, table, names } = layout;
  const toProvider = (provide: ProviderFunction, { scheme }: IdColumn): Provider =>
    new Provider('id', scheme, toFetch(provide, Infinity));
  if (id) {
    const schemes = id.mayLeaveScheme ? [id.scheme, schemeOfOthers(id.scheme)] : [id.scheme];
    const columns = schemes.map((scheme) => ({ ...id, scheme }));
    const providers = columns.map((each) => toProvider(idProvider(client, layout, each), each));
    catalog.providers.push(...providers);
    catalog.tables.push(browseTable(client, layout, id, providers, context));
  }

  let sink: RowSink | undefined;
  if (names) {
    const load = (): Promise<void> => {
      sink = new RowSink(context, { hasLines: false });
      sink.objects.offersIds = false;
      return readNames(client, names, id, sink, context);
    };
    catalog.addLoad(
      load,
      id ? toProvider(namesakesProvider(client, names, id, table.name), id) : undefined,
    );
  }

  const countIds = async ({ name }: IdColumn): Promise<number> => {
    const cell = `count(DISTINCT ${quoteName(name)} COLLATE BINARY)`;
    const [[count]] = await client.select(
      [cell],
      `FROM ${quoteName(table.name)}`,
      cancellable,
      SCAN_SECONDS,
    );
    return Number(count);
  };
  const own = [id, ...(names?.table === table.name ? names.parts : [])].map(
    (column) => column?.name,
  );
  const others = table.columns.filter(({ name }) => !own.includes(name));
  return {
    companions: isWal ? [`${client.path}-wal`] : [],
    fieldsOf: async (item, during) => {
      const [cells = []] = await readCells(client, layout, others, [item], during);
      return cells.map((cell, at) => [others[at].name, cell]);
    },
    detailsOf: (items, during) => readCells(client, layout, layout.details, items, during),
    count: async () => ({ names: 0, ...(await sink?.count()), ids: id ? await countIds(id) : 0 }),
  };
}

/** For the ids that leave a guessed scheme. It takes the texts that this scheme never asks about. */
function schemeOfOthers(usual: Scheme): Scheme {
  const { text } = SCHEMES;
  const isUsual = (start: string): boolean =>
    usual.shape?.[0] === '_'
      ? startsLikeId(usual, start)
      : usual.canBegin(start) && start.length >= usual.minPrefixLength;
  return { ...text, canBegin: (start) => text.canBegin(start) && !isUsual(start) };
}

function idProvider(client: SqliteClient, { table }: SqlLayout, id: IdColumn): ProviderFunction {
  return async (prefix, { limit, cancellable }) => {
    if (prefix.length > LIMITS.idLength) return [];
    const selects = rangesOf(id, prefix).map(
      ({ where, order }) => `SELECT * FROM (
        SELECT ${idText(id.name)} AS "found id" FROM ${quoteName(table.name)}
        WHERE ${where} ORDER BY ${order} LIMIT ${limit < Infinity ? limit : -1})`,
    );
    const rows = await client.select(
      ['"found id"'],
      `FROM (${selects.join(' UNION ')})`,
      cancellable,
    );
    // Each range stops at `limit`, so only the first `limit` ids of them all are sure to have no gap.
    const ids = rows.map(([found]) => storedId(id.scheme, String(found)));
    return ids
      .filter((found) => SCHEMES.text.isId(found))
      .sort()
      .slice(0, limit);
  };
}
