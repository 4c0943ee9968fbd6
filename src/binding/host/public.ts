// What the libraries for both toolkits export.
export { createCatalog, type CatalogOptions } from './create-catalog.js';

export type { ListModel } from './model-list.js';
export type { Catalog } from '../../core/query/catalog.js';
export type { Item, ItemInput, Picked } from '../../core/item.js';
export type { MatchMode } from '../../core/query/name-matching.js';
export type { CustomScheme, SchemeName } from '../../core/scheme.js';
export type { Status } from '../../core/query/status.js';
export type { ProviderFunction, ProviderRequest, SuggestionFunction } from '../../glib/fetch.js';
export type { Action, CompletionOptions, EntryOptions } from './options.js';
export type { WordCompletion, WordCompletionOptions } from '../words/word-source.js';
