import type { Scheme } from '../../core/scheme.js';

export const FORMATS = [
  'lines',
  'list',
  'csv',
  'tsv',
  'json',
  'sql',
  'sqlite',
  'refpersys',
] as const;
export type Format = (typeof FORMATS)[number];

/** What the user has said, in place of a guess. */
export interface ReadOptions {
  readonly format?: Format;
  readonly encoding?: string;
  readonly header?: boolean;
  readonly separator?: string;
  readonly scheme?: Scheme;
  readonly table?: string;
  readonly idColumn?: string;
  /** Whether rows are wanted in the source's order, even where an index would find them sooner. */
  readonly keepsOrder?: boolean;
  /** Empty for a table with no names. */
  readonly nameColumn?: string;
  readonly detailColumn?: string;
}

export type Subject = 'format' | 'encoding' | 'header' | 'table' | 'id' | 'name' | 'scheme';

/** One decision about a source. */
export interface Reason {
  readonly subject: Subject;
  /** Null where the source has no such thing. */
  readonly value: string | null;
  readonly why?: string;
  /** A warning that says what was taken, and which option takes the other. */
  readonly closeCall?: string;
}

export interface Reasoned {
  readonly reasons: readonly Reason[];
}

/** How many rows a guess goes by, whatever the format. */
export const SAMPLE_ROWS = 100;

/** No layout fits. The message does not name the source. */
export class LayoutError extends Error {}
