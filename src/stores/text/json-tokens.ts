import { createScanner, ScanError, SyntaxKind, type JSONScanner } from 'jsonc-parser';

import { _ } from '../../glib/gettext.js';
import type { Json, JsonObject } from '../layout/json-table.js';
import { LIMITS } from '../limits.js';

/** A fault at an offset of the text that was parsed. */
export class JsonSyntaxError extends Error {
  constructor(
    cause: string,
    readonly offset: number,
  ) {
    super(cause);
  }
}

/** Steps through JSON that may have comments, trailing commas, and one value after another. */
export class JsonTokens {
  private kind = SyntaxKind.Unknown;
  private readonly scanner: JSONScanner;

  constructor(private readonly text: string) {
    this.scanner = createScanner(text, true);
    this.seek(0);
  }

  /** Where the next token starts. */
  private get offset(): number {
    return this.scanner.getTokenOffset();
  }

  get isAtEnd(): boolean {
    return this.kind === SyntaxKind.EOF;
  }

  /** The first character of the next token. */
  get next(): string {
    return this.text.charAt(this.offset);
  }

  private seek(offset: number): void {
    this.scanner.setPosition(offset);
    this.advance();
  }

  value(depth = 0): Json {
    if (depth > LIMITS.jsonDepth) {
      throw new JsonSyntaxError(
        _('JSON is nested deeper than the limit of %d', LIMITS.jsonDepth),
        this.offset,
      );
    }
    if (this.kind === SyntaxKind.OpenBracketToken) {
      return Array.from(this.members(), () => this.value(depth + 1));
    }
    if (this.kind === SyntaxKind.OpenBraceToken) {
      const object: JsonObject = new Map();
      for (const key of this.members()) object.set(key, this.value(depth + 1));
      return object;
    }
    // Python writes these for floats that are no number.
    const notNumber =
      this.kind === SyntaxKind.Unknown &&
      /^(?:NaN|-?Infinity)\b/.exec(this.text.slice(this.offset, this.offset + 10));
    if (notNumber) {
      this.seek(this.offset + notNumber[0].length);
      return null;
    }
    const { kind } = this;
    const isScalar = kind >= SyntaxKind.NullKeyword && kind <= SyntaxKind.NumericLiteral;
    if (!isScalar || this.scanner.getTokenError() !== ScanError.None) this.fail(_('a value'));
    const scalar = this.scanner.getTokenValue();
    this.advance();
    return kind === SyntaxKind.NullKeyword ? null : scalar;
  }

  /** Steps through the array or object ahead, and stops before each value with its key, if any. */
  private *members(): Generator<string> {
    const closer = this.next === '[' ? ']' : '}';
    this.advance();
    while (this.next !== closer) {
      yield closer === '}' ? this.key() : '';
      if (this.next === ',') this.advance();
      else if (this.next !== closer) this.fail(_('“,” or “%s”', closer));
    }
    this.advance();
  }

  private key(): string {
    if (this.kind !== SyntaxKind.StringLiteral) this.fail(_('a key in double quotes'));
    const key = this.value() as string;
    if (this.next !== ':') this.fail('“:”');
    this.advance();
    return key;
  }

  advance(): void {
    this.kind = this.scanner.scan();
  }

  private fail(expected: string): never {
    throw syntaxError(expected, this.offset, this.isAtEnd);
  }
}

export function syntaxError(expected: string, offset: number, isAtEnd: boolean): JsonSyntaxError {
  const cause = isAtEnd ? _('the JSON is cut short') : _('invalid JSON: expected %s', expected);
  return new JsonSyntaxError(cause, offset);
}
