import { endOfLine } from '../input/encoding.js';
import type { RowTarget } from '../row-sink.js';
import { LIMITS, SourceError } from '../store.js';
import { BlockDecoder } from './block-decoder.js';
import type { LineAt } from './cells.js';
import { skipValue } from './json-bytes.js';
import { parseValues } from './json-parser.js';
import { addPlainRecord, readPlainRecord, readRecords, type RecordLayout } from './json-records.js';
import { recordsOf, type Json } from './json-value.js';
import type { LineFormat, RowsRead } from './lines.js';
import { isBlankOrComment } from './list-line.js';

/** The values on a line, or null if it is not JSON. */
export function valuesOn(line: string): Json[] | null {
  try {
    return parseValues(line);
  } catch (error) {
    if (error instanceof SourceError) return null;
    throw error;
  }
}

/** JSON Lines: one record on each line. A line that is not JSON spoils no other line. */
export class JsonLinesFormat implements LineFormat {
  readonly longestRow = LIMITS.jsonBytes;
  private readonly decoder = new BlockDecoder();

  constructor(
    private readonly layout: RecordLayout,
    private readonly target: RowTarget,
    readonly skippedLines = 0,
  ) {
    target.expect(layout.scheme, layout.mayMerge);
  }

  takePlain(bytes: Uint8Array, start: number, most: number, line: number): number {
    const end = endOfLine(bytes, start, most);
    // Only a long line can be nested too deep.
    if (end >= most || (end - start > 2 * LIMITS.jsonDepth && skipValue(bytes, start, end) < 0))
      return -1;
    const text = this.decoder.decode(bytes, start, end, most);
    const row = readPlainRecord(text, '', this.layout);
    if (row) addPlainRecord(this.target, row, text, { line, start, end });
    return row ? end + 1 : -1;
  }

  read(lineAt: LineAt): RowsRead {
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
