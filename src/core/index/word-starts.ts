/** What a character is, as far as the starts of words go. */
export const KIND = { separator: 0, lower: 1, upper: 2, digit: 3, caseless: 4, mark: 5 } as const;

const KIND_PATTERNS = [
  [/\p{Ll}/u, KIND.lower],
  [/\p{Lu}/u, KIND.upper],
  [/\p{N}/u, KIND.digit],
  [/\p{L}/u, KIND.caseless],
  [/\p{M}/u, KIND.mark],
] as const;

export function kindOf(character: string): number {
  return KIND_PATTERNS.find(([pattern]) => pattern.test(character))?.[1] ?? KIND.separator;
}

/** Spelled out, as Unicode's classes take GJS milliseconds to compile. */
export const ASCII_KINDS = Uint8Array.from({ length: 256 }, (_unused, code) => {
  if (code >= 0x61 && code <= 0x7a) return KIND.lower;
  if (code >= 0x41 && code <= 0x5a) return KIND.upper;
  return code >= 0x30 && code <= 0x39 ? KIND.digit : KIND.separator;
});

/**
 * A later word starts after a separator, at the hump of fooBar, or at the last capital of
 * HTTPServer. `base` is the last character before this one that is no mark.
 */
export function startsWord(previous: number, base: number, kind: number, next: number): boolean {
  if (previous === KIND.separator) return kind !== KIND.separator && kind !== KIND.mark;
  return kind === KIND.upper && (base === KIND.lower || base === KIND.digit || next === KIND.lower);
}

export function canBeginWord(key: string): boolean {
  return /^[a-z\d\x80-\uffff]/.test(key);
}
