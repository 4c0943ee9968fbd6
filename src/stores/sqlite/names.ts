import { idKey, SCHEMES, storedId } from '../../core/scheme.js';
import { idle } from '../../glib/async.js';
import type { ProviderFunction } from '../../glib/fetch.js';
import { LIMITS } from '../limits.js';
import type { RowSink } from '../row-sink.js';
import type { SourceContext } from '../store.js';
import { readLines } from '../text/lines.js';
import { readRows, type Reader } from '../text/text-source.js';
import { castToText, idText, quoteName, quoteText, SCAN_SECONDS } from './client.js';
import type { SqliteClient } from './client.js';
import { NameLines } from './name-lines.js';
import { rangesOf } from './ranges.js';
import type { IdColumn, NameColumns } from './schema.js';
import { orSkip } from './tables.js';

/** A row's name as text, without its padding. */
export function nameExpression({ parts }: NameColumns): string {
  const texts = parts.map(({ name }) => `trim(CAST(${quoteName(name)} AS TEXT))`);
  return parts.length === 1
    ? texts[0]
    : `trim(${texts.map((text) => `ifnull(${text}, '')`).join(" || ' ' || ")})`;
}

/** The rows of one id. */
export function hasId(column: IdColumn, id: string): string {
  const ranges = rangesOf(column, idKey(column.scheme, id)).map(({ where }) => `(${where})`);
  return `(${ranges.join(' OR ')}) AND length(${idText(column.name)}) = length(${quoteText(id)})`;
}

/** Reads all the names, with their ids. */
export async function readNames(
  client: SqliteClient,
  names: NameColumns,
  id: IdColumn | null,
  sink: RowSink,
  context: SourceContext,
): Promise<void> {
  const { parts, mayMerge } = names;
  const [first] = parts;
  const column = `${quoteName(first.name)} COLLATE BINARY`;
  // Two comparisons can use an index, which finds a few names among many ids at once.
  const isNamed = first.collations.includes('BINARY')
    ? `${column} > '' OR ${column} < ''`
    : `${column} <> ''`;
  const read = (idCell: (name: string) => string, nameCell: string): Promise<Uint8Array> =>
    client.output(
      `SELECT json_quote(ifnull(${names.id === null ? 'NULL' : idCell(names.id)}, '')), json_quote(${nameCell}) FROM ${quoteName(names.table)}
      ${context.options.keepsOrder ? 'NOT INDEXED' : ''} WHERE ${names.parts.length > 1 ? `${nameCell} <> ''` : isNamed} LIMIT ${LIMITS.names + 1}`,
      context.cancellable,
      SCAN_SECONDS,
    );
  // Casting takes longer than the rest, and is needed only where JSON has refused a blob.
  const plain =
    names.parts.length === 1 ? await orSkip(read(quoteName, quoteName(first.name))) : undefined;
  const output = plain ?? (await read(castToText, nameExpression(names)));

  sink.expect(id?.scheme ?? SCHEMES.text, mayMerge);
  const reader: Reader = (source, target) =>
    readLines(source, new NameLines(target), target, context.label);
  // Lets the window handle the keys typed meanwhile before this long read starts.
  await idle();
  await readRows([output].values(), reader, sink, { ...context, wantsFields: false });
  sink.finish(false);
}

/** Finds the names of a whole id, and those spelled like it: all that can bear on what it means. */
export function namesakesProvider(
  client: SqliteClient,
  names: NameColumns,
  id: IdColumn,
  table: string,
): ProviderFunction {
  return async (asked, { cancellable }) => {
    const text = asked.trim();
    const key = storedId(id.scheme, text);
    const column =
      names.table === table ? id : { ...id, name: names.id ?? '', collations: [], isKey: false };
    const select = (where: string): string =>
      `SELECT ${castToText(column.name)} AS id, ${nameExpression(names)} AS name FROM ${quoteName(names.table)} WHERE ${where}`;
    const [{ name }] = names.parts;
    // The first test is there for speed: it spares most rows the second.
    const mayMatch = names.parts.length > 1 ? '1' : `instr(${quoteName(name)}, ${quoteText(text)})`;
    const isSpelled = `${mayMatch} AND ${nameExpression(names)} = ${quoteText(text)} COLLATE BINARY`;
    const rows = await client.select(
      ['trim(id)', 'name'],
      `FROM (${select(hasId(column, key))} UNION ALL ${select(isSpelled)}) WHERE name <> ''`,
      cancellable,
      SCAN_SECONDS,
    );
    return rows.map(([found, named]) => ({
      id: SCHEMES.text.isId(String(found ?? '')) ? storedId(id.scheme, String(found)) : null,
      name: String(named),
    }));
  };
}
