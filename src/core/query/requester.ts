import type { ItemInput } from '../item.js';
import { toError } from './catalog.js';
import type { Request } from './provider.js';

/** Sends requests to one source. Each cancels the one before, whose reply is then ignored. */
export class Requester {
  /** Why the last request failed. */
  error: Error | null = null;
  private pending: Request | null = null;

  /** `onReply` is called when a reply or a failure has come that `send` did not get at once. */
  constructor(private readonly onReply: () => void) {}

  get isPending(): boolean {
    return this.pending !== null;
  }

  /** An error thrown by `accept` counts as a failure of the source, whose items are malformed. */
  send(ask: () => Request, accept: (reply: readonly ItemInput[]) => void): void {
    this.cancel();
    this.error = null;
    try {
      const request = ask();
      if (request.reply instanceof Promise) void this.receive((this.pending = request), accept);
      else accept(request.reply);
    } catch (error) {
      this.error = toError(error);
    }
  }

  cancel(): void {
    const { pending } = this;
    this.pending = null;
    pending?.cancel();
  }

  private async receive(
    request: Request,
    accept: (reply: readonly ItemInput[]) => void,
  ): Promise<void> {
    try {
      const reply = await request.reply;
      if (this.pending === request) accept(reply);
    } catch (error) {
      if (this.pending === request) this.error = toError(error);
    }
    if (this.pending !== request) return;
    this.pending = null;
    this.onReply();
  }
}
