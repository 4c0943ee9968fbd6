import { toError, type LiveCatalog } from './catalog.js';
import type { IdIndex } from './id-index.js';
import type { NameTable } from './name-table.js';
import { settles, type Answer, type Provider, type Request } from './provider.js';
import { idKey, unwrapId, type Scheme } from './scheme.js';
import { countCharacters } from './text.js';

export interface Query {
  readonly text: string;
  /** Whether the text is long enough for names to be offered. */
  readonly offersNames: boolean;
  /** Overrides each scheme's own minimum. */
  readonly minIdLength?: number;
  /** Also asks providers about a text too short to be offered, which may still be exact. */
  readonly isResolving?: boolean;
}

export interface NameSource {
  readonly names: NameTable;
  readonly isTruncated: boolean;
}

export interface IdSource {
  readonly ids: IdIndex;
  /** The text as the start of one of these ids. */
  readonly prefix: string;
  /** False while the prefix is too short: only an exact id counts then. */
  readonly isOffered: boolean;
  readonly isTruncated: boolean;
}

/** Everything that is known, right now, about one query. */
export interface Known {
  readonly query: Query;
  readonly nameSources: NameSource[];
  readonly idSources: IdSource[];
  /** Where the name of an id is looked up. */
  readonly labels: NameTable[];
  readonly schemes: Scheme[];
  awaitsNames: boolean;
  awaitsIds: boolean;
  error: Error | null;
}

interface Flight {
  readonly prefix: string;
  readonly generation: number;
  readonly request: Request;
}

export function minIdLength(scheme: Scheme, query: Query): number {
  return query.minIdLength ?? scheme.minPrefixLength;
}

/** One asker's requests to a catalog's providers: at most one to each at a time. */
export class Search {
  private readonly flights = new Map<Provider, Flight>();
  private readonly errors = new Map<Provider, Error>();
  /** Providers that failed on a whole shard; the next attempt asks for less. */
  private readonly strained = new Set<Provider>();

  constructor(
    readonly catalog: LiveCatalog,
    private readonly limit: number,
    private readonly onReply: () => void,
    /** Worth it when more keys will follow. */
    private readonly fetchesShards = true,
  ) {}

  /** Collects what is known, and sends the requests for what is not. */
  gather(query: Query): Known {
    const { pool, indexes, providers, isLoading, failure } = this.catalog;
    const allIndexes = pool.ids.count('', 1) > 0 ? [pool.ids, ...indexes] : indexes;
    const known: Known = {
      query,
      nameSources: [{ names: pool.names, isTruncated: false }],
      idSources: allIndexes.flatMap((ids) => idSource(ids, query, false)),
      labels: [pool.names],
      schemes: [...allIndexes, ...providers.filter(({ field }) => field === 'id')].map(
        ({ scheme }) => scheme,
      ),
      awaitsNames: isLoading,
      awaitsIds: false,
      error: failure,
    };

    for (const provider of providers) {
      const answer = this.consult(provider, query);
      known.error ??= this.errors.get(provider) ?? null;
      known[provider.field === 'id' ? 'awaitsIds' : 'awaitsNames'] ||= this.flights.has(provider);
      if (!answer) continue;
      const { pool, isTruncated } = answer;
      if (provider.field === 'name') {
        known.nameSources.push({ names: pool.names, isTruncated });
      } else {
        known.idSources.push(...idSource(pool.ids, query, isTruncated));
        known.labels.push(pool.names);
      }
    }
    return known;
  }

  /** Lets providers that failed be asked again. */
  retry(): void {
    this.errors.clear();
  }

  cancel(): void {
    for (const provider of this.flights.keys()) this.abandon(provider);
  }

  private consult(provider: Provider, query: Query): Answer | undefined {
    const text = textToAsk(provider, query);
    if (text === null || this.errors.has(provider)) {
      this.abandon(provider);
      return undefined;
    }
    const answer = provider.recall(text);
    if (settles(answer, text)) {
      this.abandon(provider);
      return answer;
    }

    const wantsShard =
      provider.field === 'id' &&
      this.fetchesShards &&
      !answer?.isTruncated &&
      !this.strained.has(provider);
    const shard = Array.from(text).slice(0, minIdLength(provider.scheme, query)).join('');
    const prefix = wantsShard ? shard : text;
    const flight = this.flights.get(provider);
    if (flight?.prefix === prefix && flight.generation === provider.generation) return answer;

    this.abandon(provider);
    this.send(provider, prefix);
    // A synchronous reply is already in, and may call for a narrower question.
    return this.flights.has(provider) ? answer : this.consult(provider, query);
  }

  private send(provider: Provider, prefix: string): void {
    const { generation } = provider;
    const fail = (error: unknown): void => {
      this.errors.set(provider, toError(error));
      this.strained.add(provider);
    };
    const accept = (reply: Awaited<Request['reply']>): void => {
      if (generation === provider.generation) provider.remember(prefix, reply, this.limit);
      this.strained.delete(provider);
    };

    try {
      const request = provider.fetch(prefix, this.limit);
      if (!(request.reply instanceof Promise)) {
        accept(request.reply);
        return;
      }
      const flight = { prefix, generation, request };
      const isCurrent = (): boolean => this.flights.get(provider) === flight;
      this.flights.set(provider, flight);
      void request.reply
        .then((reply) => isCurrent() && accept(reply))
        .catch((error: unknown) => isCurrent() && fail(error))
        .then(() => {
          if (!isCurrent()) return;
          this.flights.delete(provider);
          this.onReply();
        });
    } catch (error) {
      fail(error);
    }
  }

  private abandon(provider: Provider): void {
    const flight = this.flights.get(provider);
    this.flights.delete(provider);
    flight?.request.cancel();
  }
}

/** The text as the start of an id of `scheme`, or null if it is none. */
function asIdPrefix(scheme: Scheme, query: Query): { prefix: string; isOffered: boolean } | null {
  const prefix = unwrapId(scheme, query.text);
  if (prefix === '' || !scheme.canBegin(prefix)) return null;
  return { prefix, isOffered: countCharacters(prefix) >= minIdLength(scheme, query) };
}

function idSource(ids: IdIndex, query: Query, isTruncated: boolean): IdSource[] {
  const start = asIdPrefix(ids.scheme, query);
  return start ? [{ ids, isTruncated, ...start }] : [];
}

function textToAsk({ field, scheme }: Provider, query: Query): string | null {
  if (field === 'name') return query.offersNames || query.isResolving ? query.text : null;
  const start = asIdPrefix(scheme, query);
  if (!start) return null;
  const mayBeExact = query.isResolving && scheme.isId(start.prefix);
  return start.isOffered || mayBeExact ? idKey(scheme, start.prefix) : null;
}
