import { _ } from '../glib/gettext.js';
import { countLines } from './encoding.js';
import { SourceError } from './store.js';

const STATEMENT = /^(?:\.\w|(?:PRAGMA|BEGIN|CREATE|INSERT|DROP|ATTACH|SELECT|WITH|VACUUM)\b)/i;
const DUMP_START = /^(?:PRAGMA\s+\w+\s*[=(;]|BEGIN(?:\s+\w+){0,2}\s*;|BEGIN TRANSACTION)/i;
const DUMP_BODY =
  /\b(?:CREATE\s+(?:\w+\s+)?TABLE\s[^;(]{1,200}(?:\(|\bAS\b)|INSERT\s+INTO\s[^;]{1,2000}?VALUES\s*\()/i;

export function looksLikeDump(preview: string): boolean {
  const start = preview.replace(/^(?:\s+|(?:--|#).*|\/\*[^]*?\*\/)*/, '');
  // A dump that was cut within its opening comments is still a dump.
  if (start === '') return /^\s*--\s/.test(preview);
  const hasDumpLines = /^CREATE TABLE .*\(/m.test(start) && /^INSERT INTO .*\);$/m.test(start);
  return DUMP_START.test(start) || hasDumpLines || (STATEMENT.test(start) && DUMP_BODY.test(start));
}

// Quotes, comments, what sqlite3's shell takes for its own, Tcl-style variables, and words.
const TOKEN = /['"`[;]|--|\/\*|(?<![^\n])[ \t]*[.#]|[$@:#][^\s(;,'"]*\(|[\w$\x80-\uffff]+/g;
const CLOSERS: Partial<Record<string, string>> = {
  "'": "'",
  '"': '"',
  '`': '`',
  '[': ']',
  '--': '\n',
  '/*': '*/',
};

/**
 * Refuses what `sqlite3 -safe` lets through: dot-commands, some of which write files or stop
 * early, and the `fsdir` table, which reads files. Also tells a dump that ends in mid-statement.
 */
export class DumpGuard {
  private line = 1;
  /** What ends the string or comment that the text so far stops in. */
  private closer = '';
  /** The line on which the unfinished statement starts, or 0. */
  private statementLine = 0;
  private endsTransaction = false;
  private readsTables = false;
  private namesFsdir = false;

  constructor(private readonly label: string) {}

  /** Takes whole lines. Returns them with `#` comments blanked, which only sqlite3's shell knows. */
  check(slice: string): string {
    let text = slice;
    let counted = 0;
    const lineAt = (offset: number): number => {
      this.line += countLines(text, counted, offset);
      counted = offset;
      return this.line;
    };

    for (let at = this.skipQuoted(text, 0); at < text.length; at = this.skipQuoted(text, at)) {
      TOKEN.lastIndex = at;
      const match = TOKEN.exec(text);
      if (!match) break;
      const token = match[0].trimStart().toLowerCase();
      at = TOKEN.lastIndex;
      if (token === '#') {
        const end = `${text}\n`.indexOf('\n', at);
        text = text.slice(0, at - 1) + ' '.repeat(end - at + 1) + text.slice(end);
      } else if ((token === '.' && !/\d/.test(text.charAt(at))) || token.endsWith('(')) {
        throw new SourceError(
          this.label,
          _('a dump may hold only plain SQL, not sqlite3 commands'),
          lineAt(at),
        );
      } else {
        this.closer = CLOSERS[token] ?? '';
        if (token !== '--' && token !== '/*')
          this.follow(token, text.slice(at, at + 5), () => lineAt(at));
      }
    }
    lineAt(text.length);
    return text;
  }

  /** Returns the last line's number. */
  finish(): number {
    const isInString = this.closer !== '' && this.closer !== '\n';
    if (isInString || (this.statementLine > 0 && !this.endsTransaction)) {
      throw new SourceError(
        this.label,
        _('the dump is cut short in the middle of a statement'),
        this.statementLine || this.line,
      );
    }
    return this.line;
  }

  private follow(token: string, ahead: string, line: () => number): void {
    if (token === ';') {
      this.statementLine = 0;
      this.readsTables = this.namesFsdir = false;
      return;
    }
    if (this.statementLine === 0) {
      this.statementLine = line();
      this.endsTransaction = token === 'commit' || token === 'end';
    }
    this.readsTables ||= token === 'from' || token === 'in';
    this.namesFsdir ||=
      token === 'fsdir' || (this.closer !== '' && ahead.toLowerCase() === 'fsdir');
    if (this.readsTables && this.namesFsdir)
      throw new SourceError(this.label, _('a dump may not read other files'), line());
  }

  private skipQuoted(text: string, at: number): number {
    if (this.closer === '') return at;
    const end = text.indexOf(this.closer, at);
    if (end < 0) return text.length;
    const after = end + this.closer.length;
    this.closer = '';
    return after;
  }
}
