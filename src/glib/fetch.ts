import Gio from 'gi://Gio';

import { describe, toItems, type Item, type ItemInput, type ItemKey } from '../core/item.js';
import type { Fetch, Request } from '../core/query/provider.js';
import { warnOnce } from '../core/warn.js';
import { _ } from './gettext.js';
import { Timer } from './timer.js';

export interface ProviderRequest {
  /** An answer of this many items, or more, is taken to be incomplete. */
  readonly limit: number;
  /** Cancelled when the answer is no longer wanted. */
  readonly cancellable: Gio.Cancellable;
}

/** Gives the objects whose id, or name, may match `prefix`. The entry filters and orders them. */
export type ProviderFunction<Data = unknown> = (
  prefix: string,
  request: ProviderRequest,
) => readonly ItemInput<Data>[] | PromiseLike<readonly ItemInput<Data>[]>;

/** Gives the rows for a text, as they are to be listed. */
export type SuggestionFunction<Data = unknown> = (
  text: string,
  request: ProviderRequest,
) => ReturnType<ProviderFunction<Data>>;

const DEFAULT_TIMEOUT = 10_000;

/** Wraps a host's function, so that a malformed answer fails with a message that names `option`. */
export function checkedSource(
  provide: ProviderFunction,
  key: ItemKey,
  option: string,
): ProviderFunction {
  const report = warnOnce();
  const check = (reply: unknown): Item[] => {
    if (Array.isArray(reply)) return toItems(reply as ItemInput[], key, option, report);
    throw new TypeError(
      `${option} must return an array of items, or a promise of one, not ${describe(reply)}`,
    );
  };
  return (text, request) => {
    const reply = provide(text, request) as Partial<PromiseLike<unknown>> | null | undefined;
    return reply?.then ? Promise.resolve(reply).then(check) : check(reply);
  };
}

/** Adds what core has no means for: a cancellable and a time limit, in milliseconds. */
export function toFetch(provide: ProviderFunction, timeout = DEFAULT_TIMEOUT): Fetch {
  return (prefix, limit) => {
    const cancellable = new Gio.Cancellable();
    const result = provide(prefix, { limit, cancellable });
    if (!('then' in result)) return { reply: result, cancel: () => undefined };

    let giveUp: (error: Error) => void;
    const timer = new Timer(() => {
      giveUp(new Error(_('No answer after %d s', timeout / 1000)));
      cancellable.cancel();
    });
    if (timeout < Infinity) timer.start(timeout);
    const reply = new Promise<readonly ItemInput[]>((resolve, reject) => {
      giveUp = reject;
      result.then(resolve, reject);
    });
    return {
      reply: reply.finally(() => timer.stop()),
      cancel: () => {
        timer.stop();
        cancellable.cancel();
      },
    };
  };
}

/** Sends a request only if it has not been cancelled within so many milliseconds. */
export function delayed(fetch: Fetch, milliseconds = 0): Fetch {
  if (milliseconds === 0) return fetch;
  return (text, limit) => {
    let sent: Request | undefined;
    let send: (reply: Request['reply']) => void;
    // Within a promise, what the source throws becomes a rejection.
    const timer = new Timer(() =>
      send(new Promise((resolve) => resolve((sent = fetch(text, limit)).reply))),
    );
    timer.start(milliseconds);
    return {
      reply: new Promise((resolve) => (send = resolve)),
      cancel: () => {
        timer.stop();
        sent?.cancel();
      },
    };
  };
}
