// dmenu's matching: each word occurs in the line. Exact matches come first, then prefixes, then the rest.
import { Byte } from '../../stores/text/plain.js';
import { headOf, type Lines } from './lines.js';

const SAME = Uint8Array.from({ length: 256 }, (_unused, byte) => byte);
const LOWER_CASE = SAME.map((byte) => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte));
/** How many lines are scanned, or tested one by one, between two looks at the clock. */
const [STEP, SHORT_STEP] = [8192, 256];
/** With this many matches in hand, the next key seldom needs a search of its own. */
const LOOK_AHEAD = 10_000;

/** The best `limit` lines for one text. It goes on where it has stopped, as lines come in. */
export class LineSearch {
  readonly exact: number[] = [];
  private readonly prefixed: number[] = [];
  /** The first matches of any kind. */
  private readonly matches: number[] = [];
  /** What a shorter text has matched among the lines that count as seen, and is yet to be tested. */
  private inherited: number[] = [];
  /** How many lines have been searched for the first two kinds, and for any. */
  private seenLeading = 0;
  private seenAny = 0;
  private readonly fold: Uint8Array;
  private readonly text: Uint8Array;
  private readonly words: Uint8Array[] = [];

  constructor(
    private readonly lines: Lines,
    text: Uint8Array,
    ignoresCase: boolean,
    readonly limit: number,
    earlier?: LineSearch,
  ) {
    this.fold = ignoresCase ? LOWER_CASE : SAME;
    this.text = text.map((byte) => this.fold[byte]);
    for (let start = 0, end = 0; end <= text.length; end++) {
      if (end < text.length && text[end] !== Byte.space) continue;
      if (end > start) this.words.push(this.text.slice(start, end));
      start = end + 1;
    }
    // A longer text matches no line that a shorter one has passed over.
    if (earlier?.text.every((byte, at) => byte === this.text[at])) {
      this.inherited = earlier.matches.concat(earlier.inherited);
      this.seenAny = earlier.seenAny;
    }
  }

  get best(): number[] {
    const { exact, prefixed, matches, limit } = this;
    return [...new Set([...exact, ...prefixed, ...matches.slice(0, limit)])].slice(0, limit);
  }

  /** Whether none of the lines so far could change `best`. */
  get isDone(): boolean {
    return !this.lacksLeading && !this.lacksAny;
  }

  /** Whether a longer text would gain from more of this search. */
  get canLookAhead(): boolean {
    return this.hasUnseen && this.matches.length < LOOK_AHEAD;
  }

  /** Searches until it is done, or until `deadline`, a time of `Date.now()`. */
  advance(deadline: number): void {
    while (!this.isDone && Date.now() < deadline) {
      if (this.lacksLeading) this.findLeading();
      else this.findAny();
    }
  }

  lookAhead(deadline: number): void {
    while (this.canLookAhead && Date.now() < deadline) this.findAny();
  }

  /** With no word, every line counts as exact. */
  private get hasUnseen(): boolean {
    return this.words.length > 0 && (this.inherited.length > 0 || this.seenAny < this.lines.count);
  }

  private get lacksLeading(): boolean {
    return this.seenLeading < this.lines.count && this.exact.length < this.limit;
  }

  private get lacksAny(): boolean {
    const found = Math.max(this.exact.length + this.prefixed.length, this.matches.length);
    return this.hasUnseen && found < this.limit;
  }

  private findLeading(): void {
    const { text, limit, exact, prefixed } = this;
    const { heads, starts, count } = this.lines;
    const end = Math.min(this.seenLeading + STEP, count);
    const first = this.words.at(0) ?? new Uint8Array(0);
    const head = headOf(first, 0, first.length);
    // The head of a text that begins with a space rules out no line.
    const known = text[0] === Byte.space ? 0 : first.length;
    const mask = known < 4 ? (1 << (8 * known)) - 1 : -1;
    for (let line = this.seenLeading; line < end; line++) {
      if (((heads[line] ^ head) & mask) !== 0) continue;
      const start = starts[line];
      const isAsLong = starts[line + 1] - start === text.length + 1;
      if (first.length === 0 || (isAsLong && this.isAt(text, start))) exact.push(line);
      else if (prefixed.length < limit && this.isAt(first, start) && this.isMatch(line))
        prefixed.push(line);
      if (exact.length === limit) break;
    }
    this.seenLeading = end;
  }

  private findAny(): void {
    if (this.inherited.length === 0) return this.scan();
    this.matches.push(...this.inherited.splice(0, SHORT_STEP).filter((line) => this.isMatch(line)));
  }

  /** Horspool's search for the longest word: a byte tells how far that word can move on. */
  private scan(): void {
    const { fold, matches } = this;
    const { starts, text, count } = this.lines;
    const { bytes } = text;
    const end = Math.min(this.seenAny + STEP, count);
    const word = this.words.reduce((a, b) => (b.length > a.length ? b : a));
    const last = word.length - 1;
    const shifts = new Int32Array(256).fill(word.length);
    for (let at = 0; at < last; at++) shifts[word[at]] = last - at;
    let line = this.seenAny;
    for (let at = starts[line] + last, stop = starts[end]; at < stop;) {
      const byte = fold[bytes[at]];
      if (byte !== word[last] || !this.isAt(word, at - last)) {
        at += shifts[byte];
        continue;
      }
      while (starts[line + 1] <= at) line++;
      if (this.words.length === 1 || this.isMatch(line)) matches.push(line);
      at = starts[++line] + last;
    }
    this.seenAny = end;
  }

  private isMatch(line: number): boolean {
    const { fold } = this;
    const { starts, text } = this.lines;
    const { bytes } = text;
    return this.words.every((word) => {
      for (let at = starts[line], end = starts[line + 1] - word.length; at < end; at++)
        if (fold[bytes[at]] === word[0] && this.isAt(word, at)) return true;
      return false;
    });
  }

  private isAt(word: Uint8Array, start: number): boolean {
    const { bytes } = this.lines.text;
    const { fold } = this;
    for (let at = 0; at < word.length; at++) if (fold[bytes[start + at]] !== word[at]) return false;
    return true;
  }
}
