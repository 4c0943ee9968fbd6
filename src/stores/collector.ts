import { IdBytes } from '../core/index/id-bytes.js';
import { IdIndex } from '../core/index/id-index.js';
import { idKey, type Scheme } from '../core/scheme.js';
import { runInSlices, type Steps } from '../glib/async.js';
import { _ } from '../glib/gettext.js';
import { LIMITS } from './limits.js';
import { Malformed } from './malformed.js';
import { SourceError, type SourceContext, type Store } from './store.js';

/** Smaller shards split within a few milliseconds, so the index is usable before they have. */
const SPLIT_BEFORE_USE = 1 << 17;

/** Checks the rows that a reader finds, counts the malformed ones, and catalogs the rest. */
export class Collector {
  /** Turns the position that a reader gives for a row into a line number, if rows have lines. */
  lineOf: (position: number) => number | undefined = (line) => line;
  ids: IdBytes;
  offsets = new Uint32Array(0);
  idCount = 0;
  readonly malformed = new Malformed();
  private nameCount = 0;
  private unkeptCount = 0;

  constructor(
    private readonly load: SourceContext,
    public scheme: Scheme,
  ) {
    this.ids = new IdBytes(scheme.caseSensitive);
  }

  /** For a source that shows its scheme late, before its first id. Ids are written into `bytes`. */
  useScheme(scheme: Scheme, bytes?: Uint8Array): void {
    this.scheme = scheme;
    this.ids = new IdBytes(scheme.caseSensitive, bytes);
  }

  /** Empty texts count as missing. */
  add(id: string, name: string, position: number): void {
    if (!this.addName(id, name, position) || id === '') return;
    this.reserve(1);
    this.offsets[this.idCount++] = this.ids.write(idKey(this.scheme, id));
  }

  /** Like `add`, for a source that keeps its ids to itself. Returns whether the row was sound. */
  addName(id: string, name: string, position: number): boolean {
    const { names } = this.load.catalog.objects;
    if (name.length > LIMITS.nameLength) {
      this.refuse(
        _('a name is longer than the limit of %d characters', LIMITS.nameLength),
        position,
      );
    }
    if (id.length > LIMITS.idLength) {
      this.refuse(_('an id is longer than the limit of %d characters', LIMITS.idLength), position);
    }
    if (names.trie.size + this.unkeptCount >= LIMITS.names) {
      this.refuse(_('more names than the limit of %d', LIMITS.names), position);
    }
    const isSound = (id === '' ? name !== '' : this.scheme.isId(id)) && isText(id) && isText(name);
    if (!isSound) {
      this.reject(position);
    } else if (name !== '') {
      if (this.load.keepsName?.(name, id) === false) this.unkeptCount++;
      else names.add(name, id === '' ? null : idKey(this.scheme, id));
      this.nameCount++;
    }
    return isSound;
  }

  reject(position: number): void {
    this.malformed.add(() => this.lineOf(position));
  }

  /** Makes room for `count` more offsets. */
  reserve(count: number): void {
    if (this.idCount + count <= this.offsets.length) return;
    const larger = new Uint32Array(Math.max(this.idCount + count, this.offsets.length * 2));
    larger.set(this.offsets.subarray(0, this.idCount));
    this.offsets = larger;
  }

  /** Indexes the ids, and gives the means to count them. */
  *finish(): Steps<Store['countIds']> {
    const { label, catalog } = this.load;
    if (this.idCount + this.nameCount === 0) {
      throw this.malformed.count === 0
        ? emptySource(label)
        : new SourceError(label, _('no usable rows; %s', this.malformed.describe(this.scheme)));
    }
    this.malformed.report(this.load, this.scheme);
    if (this.idCount === 0) return () => Promise.resolve(0);

    // An id shorter than the usual minimum is offered as soon as it is typed in full.
    const minPrefixLength = this.scheme.shape ? this.scheme.minPrefixLength : this.shortestId();
    const index = new IdIndex(
      { ...this.scheme, minPrefixLength },
      this.ids,
      this.offsets.subarray(0, this.idCount),
    );
    yield* index.prepare(SPLIT_BEFORE_USE);
    catalog.indexes.push(index);
    return (cancellable) => runInSlices(countDistinct(index), cancellable);
  }

  private shortestId(): number {
    const lengths = Array.from(
      this.offsets.subarray(0, Math.min(this.idCount, 1000)),
      (at) => this.ids.read(at).length,
    );
    return Math.min(this.scheme.minPrefixLength, ...lengths);
  }

  private refuse(cause: string, position: number): never {
    throw new SourceError(this.load.label, cause, this.lineOf(position));
  }
}

/** A NUL or half a surrogate pair can be neither shown nor printed. */
export function isText(text: string): boolean {
  return !/[\0\ud800-\udfff]/u.test(text);
}

export function emptySource(label: string): SourceError {
  return new SourceError(label, _('the source is empty: it holds no names and no ids'));
}

function* countDistinct(index: IdIndex): Steps<number> {
  let count = 0;
  for (const run of index.runs('')) {
    count += run.length;
    yield;
  }
  return count;
}
