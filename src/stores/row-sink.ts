import { NO_ID } from '../core/index/name-rows.js';
import { ID_END, type ObjectBytes } from '../core/index/object-bytes.js';
import { ObjectSet } from '../core/index/object-set.js';
import { idKey, SCHEMES, type Scheme } from '../core/scheme.js';
import { byteLength, toUtf8 } from '../core/text.js';
import { runInSlices, type Steps } from '../glib/async.js';
import { _ } from '../glib/gettext.js';
import { IdCheck } from './id-check.js';
import { schemeOfIds } from './layout/values.js';
import { hashOf, Losses } from './losses.js';
import { emptySource, LIMITS, MIB, report, SourceError, warnOf } from './store.js';
import type { Counts, Fields, SourceContext } from './store.js';
import { isDamagedId } from './text/list-line.js';

export interface RowRest {
  readonly fields: Fields;
  readonly details: readonly string[];
}

export interface SourceRow {
  /** The id is empty if the row has none. */
  readonly id: string;
  readonly names: readonly string[];
  /** Reads the row's other columns, which are seldom needed. */
  readonly rest?: () => RowRest;
}

/** A title or a comment is `skipped`. */
export type RowOutcome = SourceRow | 'malformed' | 'skipped';

/** Where a row stood in a source's text. The row may be written over that range. */
export interface Place {
  readonly line?: number;
  readonly start?: number;
  readonly end?: number;
}

/** The receiver of a reader's rows. */
export interface RowTarget {
  /**
   * Sets the scheme of the ids that follow, or null to detect it from the first. With `mayMerge`,
   * rows that merge are counted.
   */
  expect(scheme: Scheme | null, mayMerge?: boolean): void;
  /**
   * The fast path, which makes no string. It takes a row that stands in the text verbatim, with no
   * control character, and returns false if the row has to go through `add`. `start` and `end` are
   * the range of the whole record.
   */
  addPlain(
    idStart: number,
    idEnd: number,
    nameStart: number,
    nameEnd: number,
    isAscii: boolean,
    start?: number,
    end?: number,
  ): boolean;
  /** Takes the lines that each hold an id of this length and no more, and returns their number. */
  addIdLines?(start: number, end: number, length: number): number;
  add(row: RowOutcome, place?: Place): void;
}

interface SinkRules {
  readonly requiresIds?: boolean;
  readonly hasLines?: boolean;
  /** The tables that are read together, whose ids may collide. */
  readonly tables?: readonly string[];
  /** A text that has to stay unchanged. The rows are then copied out of it. */
  readonly source?: ObjectBytes;
}

/** If any of this many first ids is short, ids are offered from that length and not from four. */
const MEASURED_IDS = 1000;
/** A NUL or half a surrogate pair can be neither shown nor printed. */
const UNPRINTABLE = /[\0\ud800-\udfff]/u;

/**
 * Checks the rows of every kind of source. It counts the malformed rows, and adds the rest to the
 * catalog.
 */
export class RowSink implements RowTarget {
  readonly objects = new ObjectSet(SCHEMES.text);
  /** The text that is read. Unless a reader has its own, rows are written over it. */
  readonly source: ObjectBytes;
  /** The sets for rows that cannot stay in the source's text, by the name of their scheme. */
  private readonly others = new Map<string, ObjectSet>();
  private scheme: Scheme | null = null;
  private idCheck: IdCheck | null = null;
  private roomForNames: number;
  private skippedLines = 0;
  private readonly losses = new Losses();
  private isChecked = false;
  /** Where the last row that was written over the text ends. */
  private written = 0;

  constructor(
    private readonly context: SourceContext,
    private readonly rules: SinkRules = {},
  ) {
    this.source = rules.source ?? this.objects.text;
    const { sets } = context.catalog;
    this.roomForNames = LIMITS.names - sets.reduce((sum, { names }) => sum + names.rows.count, 0);
    sets.push(this.objects);
  }

  get sets(): ObjectSet[] {
    return [this.objects, ...this.others.values()];
  }

  expect(scheme: Scheme | null, mayMerge = false): void {
    this.isChecked = mayMerge;
    this.scheme = scheme;
    if (scheme && this.objects.ids.added === 0) this.objects.useScheme(scheme);
    this.idCheck = scheme && this.isMain(scheme) ? new IdCheck(scheme) : null;
  }

  addPlain(
    idStart: number,
    idEnd: number,
    nameStart: number,
    nameEnd: number,
    isAscii: boolean,
    start = 0,
    end = 0,
  ): boolean {
    const { text, ids, names } = this.objects;
    const { bytes } = text;
    const hasName = nameEnd > nameStart;
    if (text !== this.source) return false;
    if (hasName && (nameEnd - nameStart > LIMITS.lineBytes || this.roomForNames === 0))
      return false;
    if (idEnd > idStart) {
      const isShort = idEnd - idStart < ids.scheme.minPrefixLength && ids.added < MEASURED_IDS;
      if (isShort || !this.idCheck?.normalize(bytes, idStart, idEnd)) return false;
      bytes[idEnd] = ID_END;
      ids.add(idStart);
    } else if (!hasName || this.rules.requiresIds) {
      return false;
    }
    if (!hasName) return true;
    names.rows.add(idEnd > idStart ? idStart : NO_ID, nameStart, nameEnd, isAscii);
    this.roomForNames--;
    if (!this.isChecked) return true;
    const id = idEnd > idStart && hashOf(bytes, idStart, idEnd);
    this.noteRecord(id, hashOf(bytes, nameStart, nameEnd), start, end);
    return true;
  }

  addIdLines(start: number, end: number, length: number): number {
    const { text, ids } = this.objects;
    const count = this.idCheck?.countIdLines(text.bytes, start, end, length) ?? 0;
    ids.addSpaced(start, length + 1, count);
    return count;
  }

  add(row: RowOutcome, place: Place = {}): void {
    const line = this.rules.hasLines === false ? undefined : place.line;
    if (row === 'skipped') this.skippedLines++;
    else if (row === 'malformed') this.losses.noteMalformed(line);
    else if (row.id === '' && !row.names.some(Boolean)) this.losses.namelessRows++;
    else this.write(row, line, place);
  }

  private write(row: SourceRow, line: number | undefined, { start = 0, end = 0 }: Place): void {
    const names = row.names.includes('') ? row.names.filter(Boolean) : row.names;
    const scheme = this.check(row.id, names, line);
    if (!scheme) return this.losses.noteMalformed(line);
    const id = idKey(scheme, row.id);
    if (this.isChecked)
      this.noteRecord(id !== '' && hashOf(toUtf8(id)), hashOf(toUtf8(names.join())), start, end);
    const isCopied = this.source !== this.objects.text;
    // The rows of one record are written one after another, over the record's text.
    const place = isCopied ? this.objects.text.length : Math.max(start, this.written);
    const size = isCopied
      ? 0
      : names.reduce((sum, name) => sum + byteLength(name), id ? byteLength(id) + 1 : 0);
    const isMain = (isCopied || size <= end - place) && (id === '' || this.isMain(scheme));
    const objects = isMain ? this.objects : this.otherSet(scheme);
    const { ids, text } = objects;
    const isShort = id !== '' && id.length < ids.scheme.minPrefixLength;
    if (isShort && !scheme.shape && ids.added < MEASURED_IDS)
      objects.useScheme({ ...scheme, minPrefixLength: id.length });
    objects.write(id || null, names, isMain ? place : text.length);
    if (isMain) this.written = place + size;
    else if (end > 0) this.objects.keepPlace(place, id || null, names);
    this.roomForNames -= names.length;
  }

  /**
   * Warns of the rows that were left out or merged. With `needsRows`, a source with no rows is an
   * error.
   */
  finish(needsRows = true): void {
    const { context } = this;
    const isEmpty = this.sets.every(({ ids, names }) => ids.added + names.rows.count === 0);
    const losses = this.losses.describe(this.scheme, this.rules.tables ?? []);
    if (needsRows && isEmpty && losses.length === 0) throw emptySource();
    if (needsRows && isEmpty) throw new SourceError(_('no usable rows; %s', losses.join('; ')));
    for (const loss of losses) warnOf(context, loss);
    const schemes = this.sets.filter(({ ids }) => ids.added > 0).map(({ ids }) => ids.scheme.name);
    if (needsRows)
      report(context, { subject: 'scheme', value: [...new Set(schemes)].join(', ') || null });
  }

  readonly count = async (): Promise<Counts> => {
    const counts = await runInSlices(countObjectsIn(this.sets), this.context.cancellable);
    return { ...counts, skippedLines: this.skippedLines, malformedRows: this.losses.malformedRows };
  };

  /** The scheme under which a row is kept, or null if it is malformed. */
  private check(id: string, names: readonly string[], line?: number): Scheme | null {
    const excess = this.excessOf(id, names);
    if (excess) throw new SourceError(excess, line);
    if (UNPRINTABLE.test(id) || names.some((name) => UNPRINTABLE.test(name))) return null;
    if (id === '') return this.rules.requiresIds ? null : SCHEMES.text;

    const scheme = this.scheme ?? schemeOfIds([id]);
    if (!this.scheme) this.expect(scheme, this.isChecked);
    if (scheme.isId(id)) return scheme;
    // An id that misses a guessed scheme is kept as text, unless it is plainly a damaged id.
    const isDamaged = scheme.shape?.[0] === '_' && (isDamagedId(id, scheme) || /\s/.test(id));
    return SCHEMES.text.isId(id) && !this.context.options.scheme && !isDamaged
      ? SCHEMES.text
      : null;
  }

  /** Says which limit a row would pass, if any. */
  private excessOf(id: string, names: readonly string[]): string | null {
    if (names.some(({ length }) => length > LIMITS.lineBytes))
      return _('a name is longer than the limit of %d MiB', LIMITS.lineBytes / MIB);
    if (id.length > LIMITS.idLength)
      return _('an id is longer than the limit of %d characters', LIMITS.idLength);
    return names.length > this.roomForNames
      ? _('more names than the limit of %d', LIMITS.names)
      : null;
  }

  private noteRecord(id: number | false, name: number, start: number, end: number): void {
    if (id !== false) return this.losses.noteRecord('id', id, name);
    // A database's rows are all different records, though only their names have been read.
    const record = this.rules.hasLines === false ? start : hashOf(this.source.bytes, start, end);
    this.losses.noteRecord('name', name, record);
  }

  private isMain(scheme: Scheme): boolean {
    return scheme.name === this.objects.ids.scheme.name;
  }

  private otherSet(scheme: Scheme): ObjectSet {
    const objects = this.others.get(scheme.name) ?? new ObjectSet(scheme);
    if (!this.others.has(scheme.name)) this.context.catalog.sets.push(objects);
    this.others.set(scheme.name, objects);
    // A provider has the ids that fit its scheme, and no others.
    objects.offersIds = this.objects.offersIds || !this.isMain(scheme);
    return objects;
  }
}

function* countObjectsIn(sets: readonly ObjectSet[]): Steps<Counts> {
  const counts = { ids: 0, names: 0 };
  for (const { names, ids, offersIds } of sets) {
    for (const run of names.runs('')) yield (counts.names += run.length);
    for (const run of offersIds ? ids.runs('') : []) yield (counts.ids += run.length);
  }
  return counts;
}
