// The authority on what JSON means. It may have comments, trailing commas, and one value after another.
import { printParseErrorCode, visit, type JSONVisitor } from 'jsonc-parser';

import { _ } from '../../glib/gettext.js';
import { LIMITS } from '../limits.js';

/** Numbers and booleans are kept as written, so that a 64-bit id loses no digit. */
export type Json = string | null | Json[] | JsonObject;
export type JsonObject = Map<string, Json>;

export const isObject = (value: unknown): value is JsonObject => value instanceof Map;

/** A fault at an offset of the text that was parsed. */
export class JsonSyntaxError extends Error {
  constructor(
    cause: string,
    readonly offset: number,
  ) {
    super(cause);
  }
}

export function describeFault(fault: string, isAtEnd: boolean): string {
  const expected: Partial<Record<string, string>> = {
    ColonExpected: '“:”',
    CommaExpected: '“,”',
    PropertyNameExpected: _('a key in double quotes'),
  };
  return isAtEnd
    ? _('the JSON is cut short')
    : _('invalid JSON: expected %s', expected[fault] ?? _('a value'));
}

/** Python writes these for floats that are no number. */
const NO_NUMBER = /("[^"\\]*(?:\\.[^"\\]*)*")|NaN|-?Infinity/g;

/** `outerDepth` is how many arrays and objects the source stands in. */
export function parseValues(source: string, outerDepth = 0): Json[] {
  const values = /NaN|Infinity/.test(source)
    ? source.replace(NO_NUMBER, (_match, string?: string) => string ?? 'null')
    : source;
  const text = `[${values}\n]`;
  const top: Json[] = [];
  const open: (Json[] | JsonObject)[] = [top];
  let key = '';
  const add = (value: Json): unknown => {
    const holder = open[open.length - 1];
    return isObject(holder) ? holder.set(key, value) : holder.push(value);
  };
  const begin = (value: Json[] | JsonObject, offset: number): void => {
    add(value);
    if (outerDepth + open.push(value) > LIMITS.jsonDepth + 2)
      throw new JsonSyntaxError(
        _('JSON is nested deeper than the limit of %d', LIMITS.jsonDepth),
        offset,
      );
  };
  const visitor: JSONVisitor = {
    onArrayBegin: (offset) => begin([], offset),
    onObjectBegin: (offset) => begin(new Map(), offset),
    onArrayEnd: () => open.pop(),
    onObjectEnd: () => open.pop(),
    onObjectProperty: (property) => (key = property),
    onLiteralValue: (value: unknown, offset, length) =>
      add(
        typeof value === 'string' || value === null ? value : text.slice(offset, offset + length),
      ),
    onError: (code, offset, length) => {
      const fault = printParseErrorCode(code);
      if (fault === 'CommaExpected' && open.length === 2) return;
      const cause = describeFault(fault, offset + length > values.length + 1);
      throw new JsonSyntaxError(cause, Math.min(offset - 1, source.length));
    },
  };
  visit(text, visitor, { allowTrailingComma: true });
  return top[0] as Json[];
}
