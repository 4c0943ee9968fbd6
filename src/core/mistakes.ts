// The words and the warnings for a host's mistakes.

/** A short description of any value, for a message about a host's mistake. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return String(value);
  const kind = (value.constructor as { name: string } | undefined)?.name ?? 'Object';
  return kind === 'Object'
    ? `{ ${Object.keys(value).slice(0, 6).join(', ')} }`
    : `an instance of ${kind}`;
}

/** Tells a host's developer of a mistake that the library can go on after. */
export function warn(message: string): void {
  console.warn('object-entry: %s', message);
}

/** Makes a function that warns only the first time, for a source that is asked again and again. */
export function warnOnce(): typeof warn {
  let hasWarned = false;
  return (message) => {
    if (!hasWarned) warn(message);
    hasWarned = true;
  };
}

/**
 * Wraps a host's callback, so that what it throws is logged and does not cut a key short. An error
 * is not logged twice in a row: a match function is called for every name.
 */
export function guarded<Values extends unknown[], Result>(
  callback: (...values: Values) => Result,
  fallback: Result,
): (...values: Values) => Result {
  let last: string | null = null;
  return (...values) => {
    try {
      return callback(...values);
    } catch (thrown) {
      const { message, stack = '' } = toError(thrown);
      if (message !== last) console.error('%s\n%s', message, stack);
      last = message;
      return fallback;
    }
  };
}

export function toError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown;
  // A GError is not an instance of Error, but it has a message.
  const hasMessage = typeof thrown === 'object' && thrown !== null && 'message' in thrown;
  return new Error(String(hasMessage ? thrown.message : thrown));
}
