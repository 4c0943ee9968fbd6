import Papa from 'papaparse';

import { countLines } from './encoding.js';
import { LIMITS, lineTooLong } from './limits.js';
import { isBlankOrComment, unquote } from './list-line.js';

export interface Cells {
  /** Null if the row's quotes are broken. */
  readonly cells: string[] | null;
  readonly line: number;
}

/** Splits CSV or TSV text, fed a slice at a time, into rows that know their line. */
export class DelimitedParser {
  private pending = '';
  private line = 1;

  constructor(
    private readonly delimiter: string,
    private readonly label: string,
  ) {}

  /** The rows that are complete so far; with `isLast`, all that remain. */
  feed(slice: string, isLast: boolean): Cells[] {
    const rows: Cells[] = [];
    this.pending += slice.replaceAll('\r\n', '\n');
    while (this.pending !== '' && this.parse(rows, isLast));
    if (this.pending.length > LIMITS.lineBytes) throw lineTooLong(this.label, this.line);
    return rows;
  }

  /** Returns true if it stopped after a line with broken quotes, and can go on. */
  private parse(rows: Cells[], isLast: boolean): boolean {
    const { pending: text, delimiter } = this;
    let start = 0;
    let isBroken = false;
    Papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      step: ({ data, errors, meta }, parser) => {
        const isUnclosed = errors.every(({ code }) => code === 'MissingQuotes');
        const mayGoOn =
          !isLast &&
          meta.cursor >= text.length &&
          (errors.length > 0 ? isUnclosed : !text.endsWith('\n'));
        isBroken = errors.length > 0 && !(mayGoOn && text.length - start <= LIMITS.lineBytes);
        if (mayGoOn || isBroken) {
          parser.abort();
          return;
        }
        this.accept(rows, data, text.slice(start, meta.cursor));
        this.line += countLines(text, start, meta.cursor);
        start = meta.cursor;
      },
    });
    this.pending = text.slice(start);
    if (isBroken as boolean) this.skipBrokenLine(rows);
    return isBroken;
  }

  /** A stray quote costs its own line, not the rest of the file. In TSV it is mere text. */
  private skipBrokenLine(rows: Cells[]): void {
    const end = `${this.pending}\n`.indexOf('\n');
    const source = this.pending.slice(0, end);
    this.accept(rows, this.delimiter === '\t' ? source.split('\t') : null, source);
    this.pending = this.pending.slice(end + 1);
    this.line++;
  }

  private accept(rows: Cells[], cells: string[] | null, source: string): void {
    if (source.length > LIMITS.lineBytes) throw lineTooLong(this.label, this.line);
    const isHeader = source.startsWith(`#${this.delimiter}`);
    if ((isBlankOrComment(source) && !isHeader) || cells?.every((cell) => cell.trim() === ''))
      return;
    rows.push({ cells: cells?.map(trimCell) ?? null, line: this.line });
  }
}

/** The parser takes quotes that follow padding for text. */
function trimCell(cell: string): string {
  return /^ +"/.test(cell) ? unquote(cell) : cell.trim();
}
