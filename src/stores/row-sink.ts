import { NO_ID } from '../core/index/name-rows.js';
import { ID_END } from '../core/index/object-bytes.js';
import { ObjectSet } from '../core/index/object-set.js';
import { idKey, SCHEMES, type Scheme } from '../core/scheme.js';
import { toUtf8 } from '../core/text.js';
import { runInSlices, type Steps } from '../glib/async.js';
import { _, ngettext } from '../glib/gettext.js';
import { IdCheck } from './id-check.js';
import { isDamagedId } from './text/list-line.js';
import { schemeOfIds } from './layout/values.js';
import { LIMITS } from './limits.js';
import {
  emptySource,
  located,
  report,
  SourceError,
  type Counts,
  type Fields,
  type SourceContext,
} from './store.js';

export interface Row {
  /** Empty if it has none. */
  readonly id: string;
  readonly names: readonly string[];
  readonly fields?: () => Fields;
}

/** Where a row stood in a source's text, which it may be written over. */
export interface Place {
  readonly line?: number;
  readonly start?: number;
  readonly end?: number;
}

/** What a reader hands its rows to. */
export interface RowTarget {
  /** The scheme of the ids that follow; null to go by the first of them. */
  expect(scheme: Scheme | null): void;
  /**
   * Takes a row that stands in the text just as it is meant, with no control character, and makes
   * no string. Returns false if it wants the row through `add`.
   */
  addPlain(
    idStart: number,
    idEnd: number,
    nameStart: number,
    nameEnd: number,
    isAscii: boolean,
  ): boolean;
  /** Takes the lines that each hold an id of this length and no more, and returns their number. */
  addIdLines?(start: number, end: number, length: number): number;
  add(row: Row | 'malformed' | 'skipped', place?: Place): void;
}

const REPORTED_LINES = 5;
/** If one of this many first ids is short, ids are offered from that length and not from four. */
const MEASURED_IDS = 1000;

/** The one check for the rows of every source. It counts the malformed, and catalogs the rest. */
export class RowSink implements RowTarget {
  /** Its text is the source's own. */
  readonly objects = new ObjectSet(SCHEMES.text);
  /** For rows that cannot stay in that text, by the name of their scheme. */
  private readonly others = new Map<string, ObjectSet>();
  private scheme: Scheme | null = null;
  private idCheck: IdCheck | null = null;
  private roomForNames: number;
  private skippedLines = 0;
  private malformedRows = 0;
  private readonly malformedLines: number[] = [];

  constructor(
    private readonly context: SourceContext,
    private readonly rules: { readonly requiresIds?: boolean; readonly hasLines?: boolean } = {},
  ) {
    const { sets } = context.catalog;
    this.roomForNames = sets.reduce<number>(
      (room, { names }) => room - names.rows.count,
      LIMITS.names,
    );
    sets.push(this.objects);
  }

  get sets(): ObjectSet[] {
    return [this.objects, ...this.others.values()];
  }

  expect(scheme: Scheme | null): void {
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
  ): boolean {
    const { text, ids, names } = this.objects;
    const hasName = nameEnd > nameStart;
    if (hasName && (nameEnd - nameStart > LIMITS.nameLength || this.roomForNames === 0))
      return false;
    if (idEnd > idStart) {
      const isShort = idEnd - idStart < ids.scheme.minPrefixLength && ids.added < MEASURED_IDS;
      if (isShort || !this.idCheck?.normalize(text.bytes, idStart, idEnd)) return false;
      text.bytes[idEnd] = ID_END;
      ids.add(idStart);
    } else if (!hasName || this.rules.requiresIds) {
      return false;
    }
    if (hasName) {
      names.rows.add(idEnd > idStart ? idStart : NO_ID, nameStart, nameEnd, isAscii);
      this.roomForNames--;
    }
    return true;
  }

  addIdLines(start: number, end: number, length: number): number {
    const { text, ids } = this.objects;
    const count = this.idCheck?.countIdLines(text.bytes, start, end, length) ?? 0;
    ids.addSpaced(start, length + 1, count);
    return count;
  }

  add(row: Row | 'malformed' | 'skipped', place: Place = {}): void {
    const { start, end } = place;
    const line = this.rules.hasLines === false ? undefined : place.line;
    if (row === 'skipped') {
      this.skippedLines++;
      return;
    }
    const scheme = row === 'malformed' ? null : this.check(row, line);
    if (row === 'malformed' || !scheme) {
      if (this.malformedRows++ < REPORTED_LINES && line !== undefined)
        this.malformedLines.push(line);
      return;
    }
    const id = idKey(scheme, row.id);
    const names = row.names.filter(Boolean);
    const size =
      start === undefined ? 0 : toUtf8(`${id}\n${names.join('')}`).length - Number(id === '');
    const staysInText = (id === '' || this.isMain(scheme)) && size <= (end ?? 0) - (start ?? 0);
    const objects = staysInText ? this.objects : this.otherSet(scheme);
    const { ids, text } = objects;
    if (
      id !== '' &&
      !scheme.shape &&
      ids.added < MEASURED_IDS &&
      id.length < ids.scheme.minPrefixLength
    )
      objects.useScheme({ ...scheme, minPrefixLength: id.length });
    objects.write(id || null, names, staysInText ? (start ?? text.length) : text.length);
    this.roomForNames -= names.length;
  }

  /** Warns of the rows that were malformed. With `needsRows`, having no others is an error. */
  finish(needsRows = true): void {
    const { context, malformedRows } = this;
    const isEmpty = this.sets.every(({ ids, names }) => ids.added + names.rows.count === 0);
    if (needsRows && isEmpty) {
      throw malformedRows === 0
        ? emptySource(context.label)
        : new SourceError(context.label, _('no usable rows; %s', this.describeMalformed()));
    }
    if (malformedRows > 0) context.onWarning(located(context.label, this.describeMalformed()));
    const schemes = this.sets.filter(({ ids }) => ids.added > 0).map(({ ids }) => ids.scheme.name);
    if (needsRows)
      report(context, { subject: 'scheme', value: [...new Set(schemes)].join(', ') || null });
  }

  readonly count = async (): Promise<Counts> => {
    const { sets, skippedLines, malformedRows } = this;
    const total = (runsOf: (objects: ObjectSet) => Iterable<Uint32Array>): Promise<number> =>
      runInSlices(countRuns(sets.map(runsOf)), this.context.cancellable);
    const names = await total((objects) => objects.names.runs(''));
    return {
      ids: await total(({ ids, offersIds }) => (offersIds ? ids.runs('') : [])),
      names,
      skippedLines,
      malformedRows,
    };
  };

  /** The scheme under which a row is kept, or null if it is malformed. */
  private check({ id, names }: Row, line?: number): Scheme | null {
    const refuse = (cause: string): never => {
      throw new SourceError(this.context.label, cause, line);
    };
    if (names.some(({ length }) => length > LIMITS.nameLength))
      refuse(_('a name is longer than the limit of %d characters', LIMITS.nameLength));
    if (id.length > LIMITS.idLength)
      refuse(_('an id is longer than the limit of %d characters', LIMITS.idLength));
    if (names.filter(Boolean).length > this.roomForNames)
      refuse(_('more names than the limit of %d', LIMITS.names));
    // A NUL or half a surrogate pair can be neither shown nor printed.
    if ([id, ...names].some((text) => /[\0\ud800-\udfff]/u.test(text))) return null;
    if (id === '') return names.some(Boolean) && !this.rules.requiresIds ? SCHEMES.text : null;

    const scheme = this.scheme ?? schemeOfIds([id]);
    if (!this.scheme) this.expect(scheme);
    if (scheme.isId(id)) return scheme;
    // A scheme that was only guessed loses no row, short of one that is plainly damaged.
    const isDamaged = scheme.shape?.[0] === '_' && (isDamagedId(id, scheme) || /\s/.test(id));
    return SCHEMES.text.isId(id) && !this.context.options.scheme && !isDamaged
      ? SCHEMES.text
      : null;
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

  private describeMalformed(): string {
    const { malformedRows: count, malformedLines: lines, scheme } = this;
    const places = lines.join(', ') + (count > lines.length ? ', …' : '');
    const skipped =
      lines.length === 0
        ? ngettext('skipped %d malformed row', 'skipped %d malformed rows', count)
        : ngettext(
            'skipped %d malformed row, at line %s',
            'skipped %d malformed rows, at lines %s',
            count,
            count,
            places,
          );
    return scheme?.shape ? _('%s (the id scheme is %s)', skipped, scheme.name) : skipped;
  }
}

function* countRuns(all: Iterable<Uint32Array>[]): Steps<number> {
  let count = 0;
  for (const runs of all) {
    for (const run of runs) {
      count += run.length;
      yield;
    }
  }
  return count;
}
