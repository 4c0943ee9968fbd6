export { attachCompletion, attachWordCompletion, type Completion } from './gtk3/attach.js';
export { pickObject, type PickOptions } from './gtk3/picker.js';
export { Column } from './gtk3/rows.js';
export { createCatalog, type CatalogOptions } from './binding/host/create-catalog.js';

export type { ListModel } from './binding/host/model-list.js';
export type { Catalog } from './core/query/catalog.js';
export type { Item, ItemInput, Picked } from './core/item.js';
export type { MatchMode } from './core/query/name-matching.js';
export type { CustomScheme, SchemeName } from './core/scheme.js';
export type { Status } from './core/query/status.js';
export type { ProviderFunction, ProviderRequest, SuggestionFunction } from './glib/fetch.js';
export type { Action, CompletionOptions, EntryOptions } from './binding/host/options.js';
export type { WordCompletion, WordCompletionOptions } from './binding/words/word-source.js';
