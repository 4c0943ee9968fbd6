import { toError } from '../../core/query/catalog.js';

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
