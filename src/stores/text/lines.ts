import { fromUtf8 } from '../../core/text.js';
import type { Steps } from '../../glib/async.js';
import { _ } from '../../glib/gettext.js';
import { CR, endOfLine, LF } from '../input/encoding.js';
import type { RowOutcome, RowTarget } from '../row-sink.js';
import { LIMITS, MIB, SourceError } from '../store.js';
import type { LineAt } from './cells.js';
import { NEEDS_MORE, type TextSource } from './text-source.js';

export interface RowsRead {
  readonly rows: readonly RowOutcome[];
  readonly lineCount?: number;
}

/** A format whose rows begin at the start of a line. */
export interface LineFormat {
  /** How many lines the title and the header take. */
  readonly skippedLines?: number;
  readonly longestRow?: number;
  /** The length of an id that may stand alone on a line, or 0 if there is no such length. */
  readonly idLength?: number;
  /**
   * The fast path. Hands the line at `start` to the target if it is plain, and returns where the next
   * one starts. Returns -1 for any other line, and for one that has no line feed before `end`.
   */
  takePlain(bytes: Uint8Array, start: number, end: number, line: number): number;
  /** Reads any row, by the slow path. */
  read(lineAt: LineAt): RowsRead;
}

const STEP_BYTES = 32 * 1024;
/** A quote that is not closed within this many bytes is a stray one, and costs only its line. */
const QUOTE_SEARCH_BYTES = 32 * MIB;

class LineCursor {
  position = 0;
  /** How many lines lie before `position`. */
  line = 0;
  private awaited = 0;

  constructor(
    private readonly source: TextSource,
    private readonly format: LineFormat,
    private readonly target: RowTarget,
  ) {}

  /** Reads some rows, and returns false if the next one has yet to come in. */
  step(): boolean {
    const { bytes, length } = this.source.text;
    const { format } = this;
    const stop = Math.min(this.position + STEP_BYTES, length);
    const skippedLines = format.skippedLines ?? 0;
    const longest = format.longestRow ?? LIMITS.lineBytes;
    while (this.position < stop) {
      const { idLength = 0 } = format;
      if (idLength > 0 && bytes[this.position + idLength] === LF && this.line >= skippedLines) {
        const count = this.target.addIdLines?.(this.position, stop, idLength) ?? 0;
        this.position += count * (idLength + 1);
        this.line += count;
        if (count > 0) continue;
      }
      const end = Math.min(length, this.position + longest);
      const next =
        this.line < skippedLines ? -1 : format.takePlain(bytes, this.position, end, this.line + 1);
      if (next >= 0) {
        this.position = next;
        this.line++;
      } else if (!this.readRow(this.line < skippedLines, longest)) {
        return false;
      }
    }
    return true;
  }

  private readRow(isSkipped: boolean, longest: number): boolean {
    const { text, isComplete } = this.source;
    const start = this.position;
    if (text.length < this.awaited && !isComplete) return false;
    const farthest = Math.max(longest, QUOTE_SEARCH_BYTES);
    const limit = Math.min(text.length, start + farthest + 1);
    const starts = [start];
    let isShort = false;
    const lineAt = (index: number): string | undefined => {
      while (starts.length <= index + 1) {
        const from = starts[starts.length - 1];
        const end = endOfLine(text.bytes, from, limit);
        if (end - start > longest && from === start) throw this.tooLong();
        isShort ||= end >= text.length && !isComplete;
        if (isShort || from >= text.length || end - start > farthest) return undefined;
        starts.push(end + 1);
      }
      const end = starts[index + 1] - 1;
      const isCrLf = end > starts[index] && text.bytes[end - 1] === CR;
      return fromUtf8(text.bytes, starts[index], isCrLf ? end - 1 : end);
    };

    const first = lineAt(0);
    if (first === undefined) return false;
    const skipped = { rows: first.trim() === '' ? [] : (['skipped'] as const) };
    const { rows, lineCount = 1 }: RowsRead = isSkipped
      ? skipped
      : this.format.read((index) => (index === 0 ? first : lineAt(index)));
    // A long row that is still coming in is read again only once its text has doubled.
    if ((isShort as boolean) && text.length - start > longest)
      this.awaited = 2 * text.length - start;
    if (isShort as boolean) return false;

    const end = Math.min(starts[lineCount], text.length);
    if (end - start > longest + 1) throw this.tooLong();
    for (const row of rows) this.target.add(row, { line: this.line + 1, start, end });
    this.position = end;
    this.line += lineCount;
    return true;
  }

  private tooLong(): SourceError {
    const cause = _('the line is longer than the limit of %d MiB', LIMITS.lineBytes / MIB);
    return new SourceError(cause, this.line + 1);
  }
}

export function* readLines(source: TextSource, format: LineFormat, target: RowTarget): Steps {
  const cursor = new LineCursor(source, format, target);
  while (cursor.position < source.text.length || !source.isComplete) {
    const hasRead = cursor.position < source.text.length && cursor.step();
    yield hasRead ? cursor.position / source.text.length : NEEDS_MORE;
  }
}
