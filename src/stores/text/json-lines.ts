import { endOfLine } from '../input/encoding.js';
import { isBlankOrComment } from './list-line.js';
import { LIMITS } from '../limits.js';
import type { RowTarget } from '../row-sink.js';
import { JsonSyntaxError, parseValues, type Json } from './json-parser.js';
import { recordsOf } from './json-path.js';
import { PlainRecords } from './json-plain.js';
import { readRecords, type RecordLayout } from './json-records.js';
import type { LineFormat, RowsRead } from './lines.js';
import { nextLineAt } from './plain.js';

/** The values on a line, or null if it is not JSON. */
export function valuesOn(line: string): Json[] | null {
  try {
    return parseValues(line);
  } catch (error) {
    if (error instanceof JsonSyntaxError) return null;
    throw error;
  }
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
    target.expect(layout.scheme, layout.mayMerge);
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
    const rows = values
      .flatMap(recordsOf)
      .flatMap((record) => readRecords(record, '', this.layout));
    return { rows, lineCount: lines.length };
  }
}
