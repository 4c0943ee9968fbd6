import type { Table } from '../../core/query/catalog.js';
import { SCHEMES, startsLikeId, type Scheme } from '../../core/scheme.js';
import { RowSink } from '../row-sink.js';
import { rethrowWithin, type Store } from '../store.js';
import type { SqliteClient } from './client.js';
import { readNames } from './names.js';
import { Queries } from './queries.js';
import { findLayout } from './schema.js';
import { quoteName } from './sql.js';
import { orSkip } from './tables.js';

export function isInWalMode(head: Uint8Array): boolean {
  return head[18] === 2;
}

/** Ids stay in the database, and are fetched by their prefix. Names load in the background. */
export async function openDatabase(client: SqliteClient): Promise<Store> {
  const { context, isWal } = client;
  const { catalog, label } = context;
  const layout = await findLayout(client);
  const { id, table, names, details } = layout;
  const queries = new Queries(client, layout);
  if (id) {
    const schemes = id.mayLeaveScheme ? [id.scheme, schemeOfOthers(id.scheme)] : [id.scheme];
    const providers = schemes.map((scheme) => queries.ids({ ...id, scheme }));
    const count = async (): Promise<void> => {
      // SQLite counts whole rows many times as fast as the values of a column.
      const counted = id.isKey ? '*' : quoteName(id.name);
      browsed.size = (await orSkip(client.count(counted, table.name))) ?? null;
      catalog.notify();
    };
    const browsed: Table = { firstRows: queries.firstRows(id), providers, size: null, count };
    catalog.providers.push(...providers);
    catalog.tables.push(browsed);
  }

  let sink: RowSink | undefined;
  if (names) {
    const load = (): Promise<void> => {
      sink = new RowSink(context, { hasLines: false });
      sink.objects.offersIds = false;
      return readNames(client, names, id, sink).catch(rethrowWithin(label));
    };
    catalog.addLoad(load, id ? queries.namesakes(id, names) : undefined);
  }

  const own = [id, ...(names?.table === table.name ? names.parts : [])];
  const others = table.columns.filter(({ name }) => !own.some((each) => each?.name === name));
  return {
    companions: isWal ? [`${client.path}-wal`] : [],
    fieldsOf: async (item, during) => {
      const [cells = []] = await queries.cells(others, [item], during);
      return cells.map((cell, at) => [others[at].name, cell]);
    },
    detailsOf: (items, during) => queries.cells(details, items, during),
    count: async () => ({
      names: 0,
      ...(await sink?.count()),
      ids: id ? await client.count(`DISTINCT ${quoteName(id.name)} COLLATE BINARY`, table.name) : 0,
    }),
  };
}

/**
 * The scheme for ids that do not fit a guessed one. It takes just the texts that the guessed scheme
 * does not.
 */
function schemeOfOthers(usual: Scheme): Scheme {
  const { text } = SCHEMES;
  const isUsual = (start: string): boolean =>
    usual.shape?.[0] === '_'
      ? startsLikeId(usual, start)
      : usual.canBegin(start) && start.length >= usual.minPrefixLength;
  return { ...text, canBegin: (start) => text.canBegin(start) && !isUsual(start) };
}
