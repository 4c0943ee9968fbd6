import { SCHEMES } from '../../core/scheme.js';
import { idle } from '../../glib/async.js';
import type { RowSink, RowTarget } from '../row-sink.js';
import { LIMITS } from '../store.js';
import type { LineAt } from '../text/cells.js';
import { parseValues } from '../text/json-parser.js';
import { withoutSpaces } from '../text/json-records.js';
import { readLines, type LineFormat, type RowsRead } from '../text/lines.js';
import { Byte, isPadded, TextScan } from '../text/plain.js';
import { readRows, type Reader } from '../text/text-source.js';
import { SCAN_SECONDS, type SqliteClient } from './client.js';
import type { IdColumn, NameColumns } from './schema.js';
import { castToText, nameIn, quoteName } from './sql.js';
import { orSkip } from './tables.js';

/** Reads all the names, with their ids. */
export async function readNames(
  client: SqliteClient,
  names: NameColumns,
  id: IdColumn | null,
  sink: RowSink,
): Promise<void> {
  const { context } = client;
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
      ${context.options.keepsOrder ? 'NOT INDEXED' : ''} WHERE ${parts.length > 1 ? `${nameCell} <> ''` : isNamed} LIMIT ${LIMITS.names + 1}`,
      context.cancellable,
      SCAN_SECONDS,
    );
  // Casting takes longer than the rest, and is needed only where JSON has refused a blob.
  const plain =
    parts.length === 1 ? await orSkip(read(quoteName, quoteName(first.name))) : undefined;
  const output = plain ?? (await read(castToText, nameIn(names.table, names)));

  sink.expect(id?.scheme ?? SCHEMES.text, mayMerge);
  const reader: Reader = (source, target) => readLines(source, new NameLines(target), target);
  // Lets the window handle the keys typed meanwhile before this long read starts.
  await idle();
  await readRows([output].values(), reader, sink, { ...context, wantsFields: false });
  sink.finish(false);
}

/** Reads what the query for the names prints: on each line an id and then a name, as JSON values. */
class NameLines implements LineFormat {
  readonly longestRow = Infinity;
  private readonly scan = new TextScan();

  constructor(private readonly target: RowTarget) {}

  takePlain(bytes: Uint8Array, start: number, end: number): number {
    const lineEnd = this.scan.until(bytes, start, end, Byte.backslash);
    const quotes = Number(bytes[start] === Byte.quote);
    const idStart = start + quotes;
    let idEnd = idStart;
    while (idEnd < lineEnd && bytes[idEnd] !== (quotes ? Byte.quote : Byte.comma)) idEnd++;
    const [nameStart, nameEnd] = [idEnd + quotes + ',"'.length, lineEnd - 1];
    const isPlain =
      bytes[lineEnd] === Byte.lineFeed &&
      bytes[nameStart - 1] === Byte.quote &&
      !isPadded(bytes, idStart, idEnd) &&
      !isPadded(bytes, nameStart, nameEnd);
    const isTaken =
      isPlain &&
      this.target.addPlain(idStart, idEnd, nameStart, nameEnd, this.scan.isAscii, start, lineEnd);
    return isTaken ? lineEnd + 1 : -1;
  }

  read(lineAt: LineAt): RowsRead {
    const [id, name] = parseValues(lineAt(0) ?? '') as (string | null)[];
    return { rows: [{ id: id?.trim() ?? '', names: [withoutSpaces(name ?? '')] }] };
  }
}
