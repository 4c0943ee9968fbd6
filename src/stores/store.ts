import type Gio from 'gi://Gio';

import type { LiveCatalog } from '../core/query/catalog.js';
import type { Item } from '../core/item.js';
import type { Scheme } from '../core/scheme.js';
import { _ } from '../glib/gettext.js';

export interface ReadOptions {
  readonly scheme?: Scheme;
  readonly table?: string;
  readonly idColumn?: string;
  /** Empty for a table with no names. */
  readonly nameColumn?: string;
}

/** What the readers of one set of sources share. */
export interface ReadContext {
  readonly catalog: LiveCatalog;
  readonly options: ReadOptions;
  readonly cancellable: Gio.Cancellable;
  readonly onProgress?: (fraction: number) => void;
  /** For a single query: whether a name can matter to it. The others are checked but not kept. */
  readonly keepsName?: (name: string, id: string) => boolean;
  readonly onWarning: (message: string) => void;
  /** Files to delete when the sources are closed. */
  readonly temporaryFiles: string[];
}

/** The reading of one source. */
export interface SourceContext extends ReadContext {
  /** What messages call the source. */
  readonly label: string;
}

/** The other things a source holds about an object, each under the source's own heading. */
export type Fields = readonly (readonly [heading: string, value: string])[];

/** A source whose names and ids are in a catalog. */
export interface Store {
  /** The files whose change calls for a reload, beyond the source itself. */
  readonly companions?: readonly string[];
  fieldsOf(item: Item, cancellable: Gio.Cancellable): Promise<Fields>;
  /** Missing where only the source itself could know. */
  readonly countIds?: (cancellable: Gio.Cancellable) => Promise<number>;
}

/** A fault in a source, worded for its user. */
export class SourceError extends Error {
  constructor(label: string, cause: string, line?: number) {
    super(located(label, cause, line));
  }
}

export function located(label: string, message: string, line?: number): string {
  return line === undefined ? `${label}: ${message}` : _('%s, line %d: %s', label, line, message);
}
