import type Gio from 'gi://Gio';

import type { ObjectBytes } from '../core/index/object-bytes.js';
import type { Item } from '../core/item.js';
import type { LiveCatalog } from '../core/query/catalog.js';
import { _ } from '../glib/gettext.js';
import type { ReadOptions, Reason } from './layout/layout.js';

export interface ReadListener {
  readonly onWarning: (message: string) => void;
  readonly onProgress?: (fraction: number) => void;
  /** Called as rows come in. With this, a layout does not wait long for a slow writer. */
  readonly onRows?: () => void;
  /** Gets each decision about a source. A close call is a warning too. */
  readonly onReason?: (reason: Reason) => void;
  /** Gets the tables that could be meant, where a source has several. */
  readonly onTables?: (source: string, tables: readonly string[]) => void;
  /** Whether `fieldsOf` or `detailsOf` will be called. A table's text then has to be kept whole. */
  readonly wantsFields?: boolean;
}

/** What the readers of one set of sources share. */
export interface ReadContext extends ReadListener {
  readonly catalog: LiveCatalog;
  readonly options: ReadOptions;
  readonly cancellable: Gio.Cancellable;
  /** Files to delete when the sources are closed. */
  readonly temporaryFiles: string[];
  /** Texts to clear then, beside those of the catalog. */
  readonly texts: ObjectBytes[];
}

/** The reading of one source. */
export interface SourceContext extends ReadContext {
  /** What messages call the source. */
  readonly label: string;
}

/** The other things a source holds about an object, each under the source's own heading. */
export type Fields = readonly (readonly [heading: string, value: string])[];

/** Undefined for an item that the source does not have. */
export type Details = readonly string[] | undefined;

export function joinDetail(details: Details): string {
  return (details ?? []).filter(Boolean).join(' ');
}

export interface Counts {
  readonly ids: number;
  readonly names: number;
  /** Titles and comments. */
  readonly skippedLines?: number;
  readonly malformedRows?: number;
}

/** A source whose names and ids are in a catalog. */
export interface Store {
  /** The files whose change calls for a reload, beyond the source itself. */
  readonly companions?: readonly string[];
  readonly fieldsOf?: (item: Item, cancellable: Gio.Cancellable) => Promise<Fields>;
  /** For each item, the cells of the given detail, or else of its other columns that are no secret. */
  readonly detailsOf?: (items: readonly Item[], cancellable: Gio.Cancellable) => Promise<Details[]>;
  /** What to call an object in a link, where that is not one of its names. */
  readonly labelOf?: (id: string) => string | undefined;
  /** Missing where only the source itself could know. */
  readonly count?: () => Promise<Counts>;
}

/** A fault in a source, worded for its user. */
export class SourceError extends Error {
  constructor(label: string, cause: string, line?: number) {
    super(located(label, cause, line));
  }
}

/** The user has to say which table of a source is meant. */
export class UnchosenTableError extends SourceError {}

export function emptySource(label: string): SourceError {
  return new SourceError(label, _('the source is empty: it holds no names and no ids'));
}

export function located(label: string, message: string, line?: number): string {
  return line === undefined ? `${label}: ${message}` : _('%s, line %d: %s', label, line, message);
}

export function report(context: SourceContext, ...reasons: readonly Reason[]): void {
  for (const reason of reasons) {
    context.onReason?.(reason);
    if (reason.closeCall) context.onWarning(located(context.label, reason.closeCall));
  }
}
