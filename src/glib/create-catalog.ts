import { LiveCatalog, type Catalog } from '../core/query/catalog.js';
import { toItem, type Field, type Item, type ItemInput } from '../core/item.js';
import { ObjectSet } from '../core/index/object-set.js';
import { Provider } from '../core/query/provider.js';
import {
  detectScheme,
  SCHEMES,
  toScheme,
  type CustomScheme,
  type Scheme,
  type SchemeName,
} from '../core/scheme.js';
import { toFetch, type ProviderFunction } from './fetch.js';
import { finishSweep, watchForSweep } from './sweep.js';

const SAMPLED_IDS = 100;

export interface CatalogOptions {
  /** Names, each with its id if it has one, or a function that finds them on demand. */
  readonly names?: Iterable<ItemInput> | ProviderFunction;
  /** Ids, each with its name if it has one, or a function that finds them on demand. */
  readonly ids?: Iterable<ItemInput> | ProviderFunction;
  /** Unless given, it is detected from the listed ids, and is `melt` when there are none. */
  readonly scheme?: SchemeName | CustomScheme;
  /** How long a provider may take, in milliseconds; 10,000 unless given. */
  readonly timeout?: number;
}

/** Builds a catalog that any number of entries can share. */
export function createCatalog(options: CatalogOptions = {}): Catalog {
  watchForSweep();
  const sources = [
    ['name', options.names],
    ['id', options.ids],
  ] as const;
  const [names, ids] = sources.map(([field, source]) => listed(source, field));
  const items = names.length === 0 ? ids : names.concat(withoutNamed(ids, names));
  const scheme = options.scheme ? toScheme(options.scheme) : schemeOf(items);
  const catalog = new LiveCatalog(new ObjectSet(scheme, items));
  for (const [field, source] of sources) {
    if (typeof source !== 'function') continue;
    catalog.providers.push(new Provider(field, scheme, toFetch(source, options.timeout)));
  }
  Array.from(catalog.warmUp());
  finishSweep();
  return catalog;
}

function listed(source: CatalogOptions['ids'], field: Field): Item[] {
  if (typeof source === 'string') throw new TypeError(`${field}s must be a list or a function`);
  return typeof source === 'object' ? Array.from(source, (input) => toItem(input, field)) : [];
}

/** An id that is among the names too is one object, and counts once. */
function withoutNamed(ids: Item[], names: Item[]): Item[] {
  const namedIds = new Set(names.map(({ id }) => id));
  return ids.filter(({ id, name }) => name !== null || !namedIds.has(id));
}

function schemeOf(items: Item[]): Scheme {
  const samples: string[] = [];
  for (const { id } of items) if (id !== null && samples.push(id) === SAMPLED_IDS) break;
  if (samples.length === 0) return SCHEMES.melt;
  const scheme = detectScheme(samples);
  // An id that the scheme does not fit could never be typed.
  return scheme && items.every(({ id }) => id === null || scheme.isId(id)) ? scheme : SCHEMES.text;
}
