// dmenu's matching: each word occurs in the line. Exact matches come first, then prefixes, then the rest.
import { ByteSearch, hasAt, LOWER_CASE, SAME_CASE } from '../../core/index/byte-search.js';
import type { ByteFolding } from '../../core/index/byte-search.js';
import { Byte } from '../../stores/text/plain.js';
import { headOf, type Lines } from './lines.js';

/** How many lines are scanned between two checks of the deadline. */
const SCAN_STEP = 8192;
/** How many matches of a shorter text are tested between two checks of the deadline. */
const RETEST_STEP = 256;

/** The best `limit` lines for one text. The search resumes where it stopped, as lines come in. */
export class LineSearch {
  /** The lines that equal the text. No later line can outrank them. */
  readonly exact: number[] = [];
  readonly words: ByteSearch[] = [];
  private readonly prefixed: number[] = [];
  private readonly others: number[] = [];
  /** Every match among the scanned lines, of any rank, for a longer text to start from. */
  private readonly matches: number[] = [];
  /** The matches of a shorter text, which are tested in place of scanning their lines again. */
  private readonly inherited: readonly number[] = [];
  private retested = 0;
  /** How many lines have been searched for exact and prefix matches. */
  private seenLeading = 0;
  /** How many lines have been scanned for any match. */
  private scanned = 0;
  private readonly folding: ByteFolding;
  private readonly text: Uint8Array;

  constructor(
    private readonly lines: Lines,
    text: Uint8Array,
    ignoresCase: boolean,
    readonly limit: number,
    earlier?: LineSearch,
  ) {
    this.folding = ignoresCase ? LOWER_CASE : SAME_CASE;
    this.text = text.map((byte) => this.folding[byte]);
    for (let start = 0, end = 0; end <= text.length; end++) {
      if (end < text.length && text[end] !== Byte.space) continue;
      if (end > start) this.words.push(new ByteSearch(this.text.slice(start, end), this.folding));
      start = end + 1;
    }
    // A longer text matches no line that a shorter one has passed over.
    if (earlier?.text.every((byte, at) => byte === this.text[at])) {
      this.inherited = earlier.matches.concat(earlier.inherited.slice(earlier.retested));
      this.scanned = earlier.scanned;
    }
  }

  /** How many lines have been found, up to the limit. */
  get count(): number {
    return Math.min(this.limit, this.exact.length + this.prefixed.length + this.others.length);
  }

  /** Whether none of the lines so far could change the result. */
  get isDone(): boolean {
    return !this.lacksLeading && !this.lacksOthers;
  }

  /** The number of the line with this rank, from 0 to below `count`. */
  lineAt(rank: number): number {
    const { exact, prefixed, others } = this;
    const afterExact = rank - exact.length;
    return exact.at(rank) ?? prefixed.at(afterExact) ?? others[afterExact - prefixed.length];
  }

  /** Searches until it is done, or until `deadline`, a time of `Date.now()`. */
  advance(deadline: number): void {
    while (!this.isDone && Date.now() < deadline) {
      if (this.lacksLeading) this.findLeading();
      else if (this.retested < this.inherited.length) this.retest();
      else this.scan();
    }
  }

  private get lacksLeading(): boolean {
    return this.seenLeading < this.lines.count && this.exact.length < this.limit;
  }

  /** With no word, every line counts as exact. */
  private get lacksOthers(): boolean {
    const hasUnseen = this.retested < this.inherited.length || this.scanned < this.lines.count;
    return this.words.length > 0 && hasUnseen && this.count < this.limit;
  }

  private findLeading(): void {
    const { text, limit, exact, prefixed } = this;
    const { heads, count } = this.lines;
    const end = Math.min(this.seenLeading + SCAN_STEP, count);
    const first = this.words.at(0)?.word ?? new Uint8Array(0);
    const head = headOf(first, 0, first.length);
    // The exact match of a text with a leading space does not begin with the first word.
    const known = text[0] === Byte.space ? 0 : first.length;
    const mask = known < 4 ? (1 << (8 * known)) - 1 : -1;
    for (let line = this.seenLeading; line < end && exact.length < limit; line++) {
      if (((heads[line] ^ head) & mask) !== 0) continue;
      if (first.length === 0 || this.isExact(line)) exact.push(line);
      else if (prefixed.length < limit && this.begins(line, first) && this.isMatch(line))
        prefixed.push(line);
    }
    this.seenLeading = end;
  }

  private retest(): void {
    const some = this.inherited.slice(this.retested, this.retested + RETEST_STEP);
    for (const line of some) if (this.isMatch(line)) this.addMatch(line);
    this.retested += some.length;
  }

  /** Searches many lines at once for the longest word, which skips the most bytes. */
  private scan(): void {
    const { starts, text, count } = this.lines;
    const end = Math.min(this.scanned + SCAN_STEP, count);
    const longest = this.words.reduce((a, b) => (b.word.length > a.word.length ? b : a));
    for (let line = this.scanned; line < end; line++) {
      const at = longest.indexIn(text.bytes, starts[line], starts[end]);
      if (at < 0) break;
      while (starts[line + 1] <= at) line++;
      if (this.words.length === 1 || this.isMatch(line)) this.addMatch(line);
    }
    this.scanned = end;
  }

  private addMatch(line: number): void {
    this.matches.push(line);
    if (!this.isExact(line) && !this.begins(line, this.words[0].word)) this.others.push(line);
  }

  private isMatch(line: number): boolean {
    const { starts, text } = this.lines;
    return this.words.every(
      (word) => word.indexIn(text.bytes, starts[line], starts[line + 1]) >= 0,
    );
  }

  private isExact(line: number): boolean {
    const { starts } = this.lines;
    return starts[line + 1] - starts[line] === this.text.length + 1 && this.begins(line, this.text);
  }

  private begins(line: number, word: Uint8Array): boolean {
    return hasAt(this.lines.text.bytes, this.lines.starts[line], word, this.folding);
  }
}
