import type { TableLayout } from '../layout/table.js';
import type { RowOutcome, RowTarget } from '../row-sink.js';
import { isEmptyRow, readCells, type LineAt } from './cells.js';
import type { LineFormat, RowsRead } from './lines.js';
import { isComment, withoutColours } from './list-line.js';
import { Byte, isPadded, mayBeComment, nextLineAt, TextScan } from './plain.js';

/** CSV, TSV, or cells between any other separator. */
export class TableFormat implements LineFormat {
  readonly skippedLines: number;
  private readonly scan = new TextScan();
  private readonly delimiter: number;
  private readonly idColumn: number;
  private readonly nameColumn: number;

  constructor(
    private readonly layout: TableLayout,
    private readonly target: RowTarget,
  ) {
    this.skippedLines = layout.skippedLines;
    // The fast path is off where the delimiter is a run of spaces, or takes several bytes.
    this.delimiter = /[\t!-~]/.test(layout.delimiter) ? layout.delimiter.charCodeAt(0) : -1;
    this.idColumn = layout.id ?? -1;
    this.nameColumn = layout.names.at(0) ?? -1;
    target.expect(layout.scheme, layout.mayMerge);
  }

  takePlain(bytes: Uint8Array, start: number, end: number): number {
    const { scan, delimiter, layout } = this;
    if (delimiter < 0 || layout.names.length > 1 || mayBeComment(bytes, start)) return -1;
    let idStart = 0;
    let idEnd = 0;
    let nameStart = 0;
    let nameEnd = 0;
    let isAscii = true;
    let at = start;
    for (let column = 0; column < layout.headings.length; column++) {
      if (column > 0 && bytes[at++] !== delimiter) return -1;
      if (at >= end || bytes[at] === Byte.space) return -1;
      const isQuoted = bytes[at] === Byte.quote;
      const from = isQuoted ? at + 1 : at;
      const to = scan.until(bytes, from, end, isQuoted ? Byte.quote : delimiter);
      if (to === end || (isQuoted && bytes[to] !== Byte.quote)) return -1;
      at = isQuoted ? to + 1 : to;
      if (column === this.idColumn) {
        idStart = from;
        idEnd = to;
      }
      if (column === this.nameColumn) {
        nameStart = from;
        nameEnd = to;
        isAscii = scan.isAscii;
      }
    }
    const next = nextLineAt(bytes, at, end);
    const isPlain =
      next >= 0 &&
      !isPadded(bytes, idStart, idEnd) &&
      !isPadded(bytes, nameStart, nameEnd) &&
      !this.mayBeNoRow(bytes, idStart, idEnd, nameStart);
    return isPlain && this.target.addPlain(idStart, idEnd, nameStart, nameEnd, isAscii, start, at)
      ? next
      : -1;
  }

  read(colouredAt: LineAt): RowsRead {
    const lineAt = (index: number): string | undefined => {
      const line = colouredAt(index);
      return line && withoutColours(line);
    };
    const { delimiter, headings, hasHashComments } = this.layout;
    if (hasHashComments && lineAt(0)?.startsWith('#')) return { rows: ['skipped'] };
    const { cells, lineCount } = readCells(lineAt, delimiter, headings.length);
    if (cells && isEmptyRow(cells)) return { rows: [], lineCount };
    const mayBeComment = isComment(lineAt(0) ?? '');
    const broken = mayBeComment ? 'skipped' : 'malformed';
    return { rows: [cells ? this.rowOf(cells, mayBeComment) : broken], lineCount };
  }

  /** Whether a line may be a rule of dashes, or a repeat of the header. */
  private mayBeNoRow(bytes: Uint8Array, idStart: number, idEnd: number, name: number): boolean {
    const { hasRegularIds, headings } = this.layout;
    const at = idEnd > idStart ? idStart : name;
    if (bytes[at + 1] === Byte.hyphen || bytes[at + 1] === Byte.equals)
      return bytes[at + 2] === bytes[at + 1];
    const heading = hasRegularIds ? headings[this.idColumn] : '';
    return heading.length === idEnd - idStart && heading.charCodeAt(0) === bytes[at];
  }

  private rowOf(cells: string[], mayBeComment: boolean): RowOutcome {
    const { headings, hasHeader, hasRegularIds, names, scheme } = this.layout;
    const id = cells[this.idColumn] ?? '';
    const isMisfit = scheme?.shape !== undefined && !scheme.isId(id);
    const isLone = cells.length === 1 && headings.length > 1;
    // What looks like a comment is one only if it cannot be a row.
    if (mayBeComment && (cells.length !== headings.length || (this.idColumn === 0 && isMisfit)))
      return 'skipped';
    if (isLone && cells[0].startsWith('#')) return 'skipped';
    if (hasRegularIds && cells.join() === headings.join()) return 'skipped';
    const isFooter = isLone && id !== '' && (isMisfit || (hasRegularIds && /\s/.test(id)));
    // Cells beyond the header mean an unquoted delimiter, and so a name that may be cut.
    if ((hasHeader && cells.slice(headings.length).some(Boolean)) || isFooter) return 'malformed';
    const isOwn = (at: number): boolean => at === this.idColumn || names.includes(at);
    return {
      id,
      names: [names.flatMap((at) => cells.at(at) || []).join(' ')],
      rest: () => ({
        fields: headings.flatMap((heading, at) =>
          isOwn(at) ? [] : [[heading, cells.at(at) ?? '']],
        ),
        details: this.layout.details.map((at) => cells.at(at) ?? ''),
      }),
    };
  }
}
