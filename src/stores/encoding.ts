import { fromUtf8, toUtf8 } from '../core/text.js';
import type { Steps } from '../glib/async.js';
import { _ } from '../glib/gettext.js';
import { concatenate } from './input.js';
import { located, SourceError, type SourceContext } from './store.js';

export const LF = 0x0a;
export const CR = 0x0d;
const SLICE_BYTES = 256 * 1024;

function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, at) => bytes[at] === byte);
}

function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  // With no mark, it shows by the zero half of each Latin letter.
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  for (let at = head.indexOf(0); at >= 0; at = head.indexOf(0, at + 1)) zeros[at % 2]++;
  if (Math.max(...zeros) * 4 < head.length || Math.min(...zeros) * 8 >= Math.max(...zeros))
    return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function* fromUtf16(bytes: Uint8Array, encoding: 'utf-16le' | 'utf-16be'): Steps<Uint8Array> {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true, fatal: true });
  const highByte = encoding === 'utf-16le' ? 1 : 2;
  const chunks: Uint8Array[] = [];
  if (bytes.length % 2 !== 0) throw new RangeError('Half a UTF-16 unit');
  for (let start = 0; start < bytes.length;) {
    let end = Math.min(start + SLICE_BYTES, bytes.length);
    if (end < bytes.length && bytes[end - highByte] >> 2 === 0xd8 >> 2) end += 2;
    chunks.push(toUtf8(decoder.decode(bytes.subarray(start, end))));
    start = end;
    yield start / bytes.length;
  }
  return yield* concatenate(chunks);
}

/** Gives text with no byte-order mark, not in UTF-16, and with lines that end in LF or CRLF. */
export function* normalize(raw: Uint8Array, label: string): Steps<Uint8Array> {
  const utf16 = utf16Of(raw);
  let bytes = raw;
  try {
    if (utf16) bytes = yield* fromUtf16(raw, utf16);
  } catch {
    throw new SourceError(label, _('its UTF-16 text is damaged or cut short'));
  }
  while (startsWith(bytes, 0xef, 0xbb, 0xbf)) bytes = bytes.subarray(3);

  const head = bytes.subarray(0, 4096);
  const [returns, feeds] = [CR, LF].map((ending) => head.filter((byte) => byte === ending).length);
  if (returns > 2 * feeds) {
    for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
      const end = Math.min(start + SLICE_BYTES, bytes.length);
      for (let at = start; at < end; at++) if (bytes[at] === CR) bytes[at] = LF;
      yield;
    }
  }
  return bytes;
}

/** The start of a file as text, good enough to tell its format by; null if it is binary. */
export function previewOf(head: Uint8Array): string | null {
  const encoding = utf16Of(head) ?? 'utf-8';
  const whole = head.subarray(0, encoding === 'utf-8' ? head.length : head.length & ~1);
  const text = new TextDecoder(encoding).decode(whole);
  const sample = text.slice(0, 4096);
  const controls = sample.match(/[\0-\x06\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
  const isBinary = controls > Math.max(sample.includes('\0') ? 0 : 2, sample.length / 50);
  return isBinary ? null : text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}

/** Decodes UTF-8, and any bytes that are not UTF-8 as windows-1252, with one warning. */
export class Decoder {
  private legacy: TextDecoder | undefined;

  constructor(private readonly load: Pick<SourceContext, 'label' | 'onWarning'>) {}

  decode(bytes: Uint8Array, start = 0, end = bytes.length): string {
    const text = fromUtf8(bytes, start, end);
    if (!text.includes('\ufffd')) return text;
    const runs: string[] = [];
    for (let from = start, to = start; from < end; from = to) {
      while (to < end && bytes[to] >> 7 === bytes[from] >> 7) to++;
      runs.push(this.decodeRun(bytes, from, to));
    }
    return runs.join('');
  }

  /** Whole lines, a slice at a time. */
  *slices(bytes: Uint8Array): Generator<{ text: string; progress: number }> {
    for (let start = 0; start < bytes.length;) {
      const end = endOfSlice(bytes, start);
      yield { text: this.decode(bytes, start, end), progress: end / bytes.length };
      start = end;
    }
  }

  *decodeAll(bytes: Uint8Array): Steps<string> {
    let whole = '';
    for (const { text } of this.slices(bytes)) {
      whole += text;
      yield;
    }
    return whole;
  }

  /** A run is all ASCII or all not. */
  private decodeRun(bytes: Uint8Array, start: number, end: number): string {
    const run = bytes.subarray(start, end);
    const text = fromUtf8(run);
    if (!text.includes('\ufffd') || toUtf8(text).every((byte, at) => byte === run[at])) return text;
    this.legacy ??= this.startLegacy(
      bytes.subarray(Math.max(0, start - 20), end + 20),
      Math.min(start, 20),
    );
    return this.legacy.decode(run);
  }

  private startLegacy(around: Uint8Array, at: number): TextDecoder {
    const legacy = new TextDecoder('windows-1252');
    const excerpt = around.subarray(around.lastIndexOf(LF, at) + 1, endOfLine(around, at));
    const message = _(
      'text that is not UTF-8 was read as windows-1252, first in “%s”',
      legacy.decode(excerpt).trim(),
    );
    this.load.onWarning(located(this.load.label, message));
    return legacy;
  }
}

/** How many lines end between two offsets. */
export function countLines(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = text.indexOf('\n', start); at >= 0 && at < end; at = text.indexOf('\n', at + 1))
    count++;
  return count;
}

/** Where the next line feed is, looking no further than `limit`. */
export function endOfLine(bytes: Uint8Array, start: number, limit = bytes.length): number {
  const last = Math.min(limit, bytes.length);
  let end = start;
  while (end < last && bytes[end] !== LF) end++;
  return end;
}

/** The end of a line some way ahead or, in a very long line, of a character. */
function endOfSlice(bytes: Uint8Array, start: number): number {
  const least = start + SLICE_BYTES / 8;
  let end = Math.min(endOfLine(bytes, least, start + SLICE_BYTES) + 1, bytes.length);
  for (let extra = 0; extra < 3 && bytes[end] >> 6 === 2; extra++) end++;
  return end;
}
