import { settles, type Answer, type Provider } from './provider.js';
import { Requester } from './requester.js';

/**
 * One search's requests to one provider. After a failure, none is sent until `error` is cleared.
 */
export class ProviderLink extends Requester {
  private asked = { prefix: '', generation: 0 };
  /** After a failure, the next attempt asks for the whole text, and not for a shorter prefix. */
  private hasFailed = false;

  constructor(
    private readonly provider: Provider,
    private readonly limit: () => number,
    onReply: () => void,
  ) {
    super(onReply);
  }

  /** The best cached answer for `text`. If it is not enough, asks for `shortest`, unless that is null. */
  consult(text: string | null, shortest = text): Answer | undefined {
    const { provider, asked } = this;
    const { generation, field } = provider;
    const limit = this.limit();
    this.hasFailed ||= this.error !== null;
    const answer = text === null || this.error ? undefined : provider.recall(text);
    if (text === null || shortest === null || this.error || settles(answer, text, limit)) {
      this.cancel();
      return answer;
    }

    // A provider of names is always asked for the whole text.
    const asksForText = field === 'name' || answer?.isTruncated === true || this.hasFailed;
    const prefix = asksForText ? text : (answer?.prefix ?? shortest);
    if (this.isPending && asked.prefix === prefix && asked.generation === generation) return answer;
    this.asked = { prefix, generation };
    this.send(
      () => provider.fetch(prefix, limit),
      (reply) => {
        if (generation === provider.generation) provider.remember(prefix, reply, limit);
        this.hasFailed = false;
      },
    );
    // A synchronous reply has arrived already. If it is truncated, a longer prefix is asked for.
    return this.isPending ? answer : this.consult(text, shortest);
  }
}
