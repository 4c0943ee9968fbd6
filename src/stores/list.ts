import { SCHEMES } from '../core/scheme.js';
import type { Steps } from '../glib/async.js';
import { Collector } from './collector.js';
import { Decoder, endOfLine } from './encoding.js';
import { IdLines } from './id-lines.js';
import { LIMITS, lineTooLong } from './limits.js';
import { isBlankOrComment, layoutOf, parseListLine, type ListLayout } from './list-line.js';
import type { SourceContext, Store } from './store.js';

const STEP_BYTES = 16 * 1024;
/** A word that can hardly be anything but an id. */
const ID_WORD = /(?:^|\s)(?:_\d\w{16,22}|[\da-f-]{32,})(?:\s|$)/i;

/** Reads a name, an id, or both from each line after the first `skippedLines`. */
export function* readList(
  bytes: Uint8Array,
  layout: ListLayout,
  skippedLines: number,
  load: SourceContext,
): Steps<Store> {
  const reader = new ListReader(bytes, layout, load);
  for (let line = 0; line < skippedLines; line++) reader.nextLine();
  while (reader.position < bytes.length) {
    reader.step();
    yield reader.position / bytes.length;
  }
  return { countIds: yield* reader.collector.finish(), fieldsOf: () => Promise.resolve([]) };
}

class ListReader {
  position = 0;
  readonly collector: Collector;
  private line = 0;
  private idLines: IdLines | null = null;
  private readonly decoder: Decoder;

  constructor(
    private readonly bytes: Uint8Array,
    private layout: ListLayout,
    private readonly load: SourceContext,
  ) {
    this.collector = new Collector(load, layout.scheme ?? SCHEMES.text);
    this.decoder = new Decoder(load);
    this.adopt(layout);
  }

  step(): void {
    const { bytes, collector } = this;
    const end = Math.min(this.position + STEP_BYTES, bytes.length);
    while (this.position < end) {
      if (this.idLines) {
        const before = collector.idCount;
        this.position = this.idLines.take(bytes, this.position, end, collector);
        this.line += collector.idCount - before;
      }
      if (this.position < end) this.readLine();
    }
  }

  nextLine(): string {
    const start = this.position;
    const end = endOfLine(this.bytes, start, start + LIMITS.lineBytes + 1);
    this.line++;
    if (end - start > LIMITS.lineBytes) throw lineTooLong(this.load.label, this.line);
    this.position = end + 1;
    return this.decoder.decode(this.bytes, start, end);
  }

  private readLine(): void {
    const start = this.position;
    const text = this.nextLine();
    // The first ids may come after any number of names.
    if (!this.layout.scheme && text.length >= 18 && ID_WORD.test(text) && !isBlankOrComment(text))
      this.adopt(layoutOf([text]));

    const row = parseListLine(text, this.layout);
    if (row === 'malformed') this.collector.reject(this.line);
    if (typeof row === 'string') return;
    // The line is decoded, so its id can be written over it.
    if (this.idLines) this.collector.ids.end = start;
    this.collector.add(row.id, row.name, this.line);
  }

  private adopt(layout: ListLayout): void {
    const { scheme } = layout;
    if (!scheme?.shape) return;
    this.layout = layout;
    this.collector.useScheme(scheme, this.bytes);
    this.idLines = new IdLines(
      scheme,
      scheme === SCHEMES.hex ? layout.idLength : scheme.shape.length,
    );
  }
}
