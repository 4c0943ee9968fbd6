import { _ } from '../glib/gettext.js';
import { SourceError } from './store.js';

export const MIB = 1024 * 1024;

/** Stated in docs/formats.md. */
export const LIMITS = {
  fileBytes: 1024 * MIB,
  jsonBytes: 256 * MIB,
  jsonDepth: 200,
  lineBytes: MIB,
  idLength: 1000,
  names: 5_000_000,
  menuLines: 20_000_000,
  commandBytes: 32 * MIB,
  /** How much of a value is shown. */
  valueLength: 20_000,
} as const;

export function tooLarge(label: string, limit: number): SourceError {
  return new SourceError(label, _('larger than the limit of %d MiB', limit / MIB));
}

export function lineTooLong(label: string, line: number): SourceError {
  return new SourceError(
    label,
    _('the line is longer than the limit of %d MiB', LIMITS.lineBytes / MIB),
    line,
  );
}
