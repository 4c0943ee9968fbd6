import type { ObjectBytes } from '../../core/index/object-bytes.js';
import { fromUtf8 } from '../../core/text.js';
import { LF } from '../input/encoding.js';
import { MIB, SourceError } from '../store.js';
import { BlockDecoder } from './block-decoder.js';
import { skipSpace, skipValue } from './json-bytes.js';
import { describeFault, parseValues } from './json-parser.js';
import type { Json } from './json-value.js';
import { Byte } from './plain.js';

/** Steps through a document's arrays and objects, and parses only the values that are asked for. */
export class JsonCursor {
  position = 0;
  /** Where the last member began, with its key. */
  memberStart = 0;
  peekedEnd = 0;
  /** How many arrays and objects the cursor is in. */
  private depth = 0;
  private readonly decoder = new BlockDecoder();
  private counted = 0;
  private lines = 1;

  constructor(private readonly text: ObjectBytes) {}

  /** The cursor keeps no reference to the bytes, so that clearing the text frees them. */
  get bytes(): Uint8Array {
    return this.text.bytes;
  }

  get end(): number {
    return this.text.length;
  }

  get kind(): 'array' | 'map' | null {
    const byte = this.bytes[this.position];
    return byte === Byte.openArray ? 'array' : byte === Byte.openObject ? 'map' : null;
  }

  /** The line that `offset` is on. Call it before rows are written over the text up to there. */
  lineAt(offset: number): number {
    const { bytes } = this;
    let { lines } = this;
    for (let at = this.counted; at < offset; at++) if (bytes[at] === LF) lines++;
    this.counted = Math.max(this.counted, offset);
    return (this.lines = lines);
  }

  /** Goes to the next value at the top, and returns whether there is one. */
  nextValue(): boolean {
    this.position = skipSpace(this.bytes, this.position, this.end, true);
    return this.position < this.end;
  }

  /** Stops before each value of the array or object ahead, with its key or its position from 1. */
  *members(): Generator<string> {
    const closer = this.kind === 'array' ? Byte.closeArray : Byte.closeObject;
    this.position++;
    this.depth++;
    for (let count = 1; this.peek() !== closer; count++) {
      this.memberStart = this.position;
      yield closer === Byte.closeObject ? this.key() : String(count);
      if (this.peek() === Byte.comma) this.position++;
      else if (this.peek() !== closer) this.fail('CommaExpected');
    }
    this.position++;
    this.depth--;
  }

  /** Whether the value ahead is no longer than this. */
  fitsIn(length: number): boolean {
    return skipValue(this.bytes, this.position, Math.min(this.end, this.position + length)) >= 0;
  }

  skip(): void {
    const end = skipValue(this.bytes, this.position, this.end, this.depth);
    if (end < 0) this.parse();
    else this.position = end;
  }

  /** The text of the value ahead, which ends at `peekedEnd`. Null if it does not end. */
  peekText(): string | null {
    const end = (this.peekedEnd = skipValue(this.bytes, this.position, this.end, this.depth));
    return end < 0 ? null : this.decoder.decode(this.bytes, this.position, end, this.end);
  }

  parse(): Json {
    const { bytes, position: start } = this;
    const end = skipValue(bytes, start, this.end, this.depth);
    // A value that does not end is parsed too, to find the place and the cause of its fault.
    const text = fromUtf8(bytes, start, end < 0 ? Math.min(this.end, start + 16 * MIB) : end);
    const values = parseValues(text, this.depth, () => this.lineAt(start));
    if (end < 0 || values.length !== 1) this.fail('ValueExpected');
    this.position = end;
    return values[0];
  }

  private peek(): number {
    this.position = skipSpace(this.bytes, this.position, this.end);
    return this.position < this.end ? this.bytes[this.position] : -1;
  }

  private key(): string {
    if (this.peek() !== Byte.quote) this.fail('PropertyNameExpected');
    const text = this.peekText();
    const isPlain = text?.includes('\\') === false;
    const key = isPlain ? text.slice(1, -1) : (this.parse() as string);
    if (isPlain) this.position = this.peekedEnd;
    if (this.peek() !== Byte.colon) this.fail('ColonExpected');
    this.position++;
    this.peek();
    return key;
  }

  private fail(fault: string): never {
    const cause = describeFault(fault, this.position >= this.end);
    throw new SourceError(cause, this.lineAt(this.position));
  }
}
