import { settles, type Answer, type Provider } from './provider.js';
import { Requester } from './requester.js';

/** One asker's requests to one provider. After a failure it asks no more until `error` is cleared. */
export class ProviderLink extends Requester {
  private asked = { prefix: '', generation: 0 };
  /** After a failure, the next attempt asks for the text alone and not for its whole shard. */
  private hasFailed = false;

  constructor(
    private readonly provider: Provider,
    private readonly limit: () => number,
    onReply: () => void,
  ) {
    super(onReply);
  }

  /** The best answer so far about `text`. If that does not settle it, `shard` or `text` is asked. */
  consult(text: string | null, shard = text): Answer | undefined {
    const { provider, asked } = this;
    const { generation, field } = provider;
    const limit = this.limit();
    this.hasFailed ||= this.error !== null;
    const answer = text === null || this.error ? undefined : provider.recall(text);
    if (text === null || shard === null || this.error || settles(answer, text, limit)) {
      this.cancel();
      return answer;
    }

    // Names have no shards, so an answer that was invalidated is replaced by one for the text.
    const asksForText = field === 'name' || answer?.isTruncated === true || this.hasFailed;
    const prefix = asksForText ? text : (answer?.prefix ?? shard);
    if (this.isPending && asked.prefix === prefix && asked.generation === generation) return answer;
    this.asked = { prefix, generation };
    this.send(
      () => provider.fetch(prefix, limit),
      (reply) => {
        if (generation === provider.generation) provider.remember(prefix, reply, limit);
        this.hasFailed = false;
      },
    );
    // A synchronous reply is already in, and may call for a narrower question.
    return this.isPending ? answer : this.consult(text, shard);
  }
}
