import type { Field } from '../core/item.js';
import { isIdHeading, isNameHeading } from './columns.js';
import { countLines } from './encoding.js';
import { JsonSyntaxError, type Json, type JsonObject, type JsonTokens } from './json-tokens.js';
import { LIMITS } from './limits.js';
import type { ReadOptions } from './store.js';

export interface JsonRecord {
  /** Undefined for a line that is not JSON. */
  readonly value: Json | undefined;
  readonly offset: number;
  /** What a bare string is, where the key of its array says. */
  readonly field?: Field;
}

const MAP_KEY = '(key)';

/** The records of a document or of JSON Lines, one at a time, so that a large file is never built whole. */
export function* jsonRecords(tokens: JsonTokens, options: ReadOptions): Generator<JsonRecord> {
  tokens.seek(0);
  while (tokens.next === '#') skipLine(tokens, tokens.offset);
  try {
    const form = formOf(tokens);
    while (!tokens.isAtEnd) {
      if (form !== 'document') yield* sequenceMember(tokens, form === 'lines');
      else if (tokens.next === '{') yield* members(tokens, options);
      else if (tokens.next === '[') yield* elements(tokens);
      else yield record(tokens);
    }
  } catch (error) {
    throw tokens.locate(error);
  }
}

/** Looks ahead: a short first value with more after it starts a sequence. */
function formOf(tokens: JsonTokens): 'document' | 'sequence' | 'lines' {
  const start = tokens.offset;
  let depth = 0;
  do {
    if ('[{'.includes(tokens.next)) depth++;
    else if (']}'.includes(tokens.next)) depth--;
    tokens.advance();
  } while (depth > 0 && !tokens.isAtEnd && tokens.offset - start < LIMITS.lineBytes / 8);
  const isSequence = depth === 0 && !tokens.isAtEnd;
  const isOneLine = countLines(tokens.text, start, tokens.end) === 0;
  tokens.seek(start);
  if (!isSequence) return 'document';
  return isOneLine ? 'lines' : 'sequence';
}

function skipLine(tokens: JsonTokens, offset: number): void {
  tokens.seek(tokens.text.indexOf('\n', offset) + 1 || tokens.text.length);
}

function record(tokens: JsonTokens, field?: Field): JsonRecord {
  return { offset: tokens.offset, value: tokens.value(), field };
}

function sequenceMember(tokens: JsonTokens, isLine: boolean): JsonRecord[] {
  const { offset, next } = tokens;
  try {
    const value = tokens.value();
    const isPage = Array.isArray(value) && value.every((element) => element instanceof Map);
    return (isPage ? value : [value]).map((each) => ({ value: each, offset }));
  } catch (error) {
    if (!isLine || !(error instanceof JsonSyntaxError)) throw error;
    skipLine(tokens, offset);
    return next === '#' ? [] : [{ value: undefined, offset }];
  }
}

function* elements(tokens: JsonTokens, field?: Field): Generator<JsonRecord> {
  const members = tokens.members();
  while (!members.next().done) yield record(tokens, field);
}

/** An object is a wrapper around arrays of records, or one record, or a map from ids or names. */
function* members(tokens: JsonTokens, options: ReadOptions): Generator<JsonRecord> {
  const { offset } = tokens;
  const fieldOf = (key: string): Field | undefined =>
    isIdHeading(key, options) ? 'id' : isNameHeading(key, options) ? 'name' : undefined;
  const rest: { key: string; value: Json; offset: number }[] = [];
  let isWrapper = false;

  for (const key of tokens.members()) {
    const isWanted = options.table === undefined || options.table === key;
    const start = tokens.offset;
    const holdsRecords = /^\[\s*[{[/]/.test(tokens.text.slice(start, start + 200));
    if (
      isWanted &&
      tokens.next === '[' &&
      (holdsRecords || fieldOf(key) || /^(objects|items|data|rows)$/.test(key) || options.table)
    ) {
      isWrapper = true;
      yield* elements(tokens, fieldOf(key));
    } else {
      rest.push({ key, offset: start, value: tokens.value(1) });
    }
  }
  if (isWrapper) return;

  const isRecord =
    rest.some(({ key, value }) => typeof value === 'string' && fieldOf(key) === 'id') ||
    (rest.length === 1 && fieldOf(rest[0].key));
  if (isRecord) {
    yield { offset, value: new Map(rest.map(({ key, value }) => [key, value])) };
    return;
  }
  for (const { key, value, offset } of rest) {
    const entry: JsonObject | Json[] =
      value instanceof Map ? value.set(MAP_KEY, key) : [key, value];
    yield { offset, value: entry };
  }
}
