import type { RowTarget } from '../row-sink.js';
import { parseValues } from '../text/json-parser.js';
import { withoutSpaces } from '../text/json-records.js';
import type { LineFormat, RowsRead } from '../text/lines.js';
import { Byte, isPadded, TextScan } from '../text/plain.js';

/** Reads what the query for the names prints: on each line an id and then a name, as JSON values. */
export class NameLines implements LineFormat {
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

  read(lineAt: (index: number) => string | undefined): RowsRead {
    const [id, name] = (parseValues(lineAt(0) ?? '') as (string | null)[]).map(
      (cell) => cell ?? '',
    );
    return { rows: [{ id: id.trim(), names: [withoutSpaces(name)] }] };
  }
}
