import { endOfLine } from '../input/encoding.js';
import type { Json } from '../layout/json-table.js';
import { isBlankOrComment } from './list-line.js';
import { LIMITS } from '../limits.js';
import type { RowTarget } from '../row-sink.js';
import { PlainRecords, readRecord, type RecordLayout } from './json-records.js';
import { JsonSyntaxError, JsonTokens } from './json-tokens.js';
import type { LineFormat, RowsRead } from './lines.js';
import { nextLineAt } from './plain.js';

/** The values on a line, or null if it is not JSON. */
export function valuesOn(line: string): Json[] | null {
  const tokens = new JsonTokens(line);
  const values: Json[] = [];
  try {
    while (!tokens.isAtEnd) {
      values.push(tokens.value());
      if (tokens.next === ',') tokens.advance();
    }
  } catch (error) {
    if (error instanceof JsonSyntaxError) return null;
    throw error;
  }
  return values;
}

/** A value that stands by itself is a record, or a page of them. */
export function recordsOf(value: Json): Json[] {
  return Array.isArray(value) && value.every((member) => member instanceof Map) ? value : [value];
}

/** One record on each line. A line that is not JSON costs no other. */
export class JsonLinesFormat implements LineFormat {
  readonly longestRow = LIMITS.jsonBytes;
  private readonly plain: PlainRecords;

  constructor(
    private readonly layout: RecordLayout,
    target: RowTarget,
    readonly skippedLines = 0,
  ) {
    this.plain = new PlainRecords(layout, target);
    target.expect(layout.scheme);
  }

  takePlain(bytes: Uint8Array, start: number, end: number): number {
    const recordEnd = this.plain.scan(bytes, start, endOfLine(bytes, start, end));
    const next = recordEnd < 0 ? -1 : nextLineAt(bytes, recordEnd, end);
    return next >= 0 && this.plain.add() ? next : -1;
  }

  read(lineAt: (index: number) => string | undefined): RowsRead {
    const lines = [lineAt(0) ?? ''];
    if (isBlankOrComment(lines[0]) || lines[0].startsWith('#'))
      return { rows: lines[0].trim() === '' ? [] : ['skipped'] };
    let values = valuesOn(lines[0]);
    if (!values) {
      // An indented record may stand among the others.
      for (let line = lineAt(1); /^[\s\]}]/.test(line ?? ''); line = lineAt(lines.length))
        lines.push(line ?? '');
      values = valuesOn(lines.join('\n'));
    }
    if (!values) return { rows: ['malformed'] };
    const rows = values.flatMap(recordsOf).map((record) => readRecord(record, '', this.layout));
    return { rows, lineCount: lines.length };
  }
}
