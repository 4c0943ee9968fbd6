import { toError } from './catalog.js';
import { settles, type Answer, type Provider, type Request } from './provider.js';

interface Flight {
  readonly prefix: string;
  readonly generation: number;
  readonly request: Request;
}

/** One asker's requests to one provider: at most one at a time. */
export class ProviderLink {
  /** The provider is not asked again until this is cleared. */
  error: Error | null = null;
  private flight: Flight | null = null;
  /** After a failure, the next attempt asks for the text alone and not for its whole shard. */
  private hasFailed = false;

  constructor(
    private readonly provider: Provider,
    private readonly limit: () => number,
    private readonly onReply: () => void,
  ) {}

  get isPending(): boolean {
    return this.flight !== null;
  }

  /** The best answer so far about `text`. If that does not settle it, `shard` or `text` is asked. */
  consult(text: string | null, shard = text): Answer | undefined {
    const { provider, flight } = this;
    if (text === null || shard === null || this.error) {
      this.cancel();
      return undefined;
    }
    const answer = provider.recall(text);
    if (settles(answer, text, this.limit())) {
      this.cancel();
      return answer;
    }

    const prefix = answer?.isTruncated || this.hasFailed ? text : (answer?.prefix ?? shard);
    if (flight?.prefix === prefix && flight.generation === provider.generation) return answer;
    this.cancel();
    this.send(prefix);
    // A synchronous reply is already in, and may call for a narrower question.
    return this.isPending ? answer : this.consult(text, shard);
  }

  cancel(): void {
    const { flight } = this;
    this.flight = null;
    flight?.request.cancel();
  }

  private send(prefix: string): void {
    const { provider } = this;
    const limit = this.limit();
    const { generation } = provider;
    const fail = (error: unknown): void => {
      this.error = toError(error);
      this.hasFailed = true;
    };
    const accept = (reply: Awaited<Request['reply']>): void => {
      if (generation === provider.generation) provider.remember(prefix, reply, limit);
      this.hasFailed = false;
    };

    try {
      const request = provider.fetch(prefix, limit);
      if (!(request.reply instanceof Promise)) {
        accept(request.reply);
        return;
      }
      const flight = (this.flight = { prefix, generation, request });
      const isCurrent = (): boolean => this.flight === flight;
      void request.reply
        .then((reply) => isCurrent() && accept(reply))
        .catch((error: unknown) => isCurrent() && fail(error))
        .then(() => {
          if (!isCurrent()) return;
          this.flight = null;
          this.onReply();
        });
    } catch (error) {
      fail(error);
    }
  }
}
