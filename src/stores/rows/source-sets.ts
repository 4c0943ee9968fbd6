import { ObjectSet } from '../../core/index/object-set.js';
import type { Origin } from '../../core/origin.js';
import type { LiveCatalog } from '../../core/query/catalog.js';
import { SCHEMES, type Scheme } from '../../core/scheme.js';
import type { Steps } from '../../glib/slices.js';
import type { Counts } from '../store.js';

/** The sets of a catalog that one source is read into: one for each scheme of its ids. */
export class SourceSets {
  /** The set of the ids that fit the source's scheme, and of the names with no id. */
  readonly main = new ObjectSet(SCHEMES.text);
  private readonly others = new Map<string, ObjectSet>();

  constructor(private readonly catalog: LiveCatalog) {
    catalog.sets.push(this.main);
  }

  get all(): readonly ObjectSet[] {
    return this.main.family;
  }

  get isEmpty(): boolean {
    return this.all.every(({ ids, names }) => ids.added + names.rows.count === 0);
  }

  /** Has each row know its origin. Call this before the first row is read. */
  giveOrigins(ofRecord: ((offset: number) => Origin | undefined) | null): void {
    this.main.origins.ofRecord = ofRecord;
  }

  isMain(scheme: Scheme): boolean {
    return scheme.name === this.main.ids.scheme.name;
  }

  /** Returns the set for those rows of a scheme that the main set cannot take. */
  other(scheme: Scheme): ObjectSet {
    const { main, others } = this;
    const known = others.get(scheme.name);
    if (known) return known;
    const objects = new ObjectSet(scheme);
    // A provider has the ids that fit its scheme, and no others.
    objects.offersIds = main.offersIds || !this.isMain(scheme);
    objects.origins.ofRecord = main.origins.ofRecord;
    objects.family = main.family;
    main.family.push(objects);
    others.set(scheme.name, objects);
    this.catalog.sets.push(objects);
    return objects;
  }

  *count(): Steps<Counts> {
    const counts = { ids: 0, names: 0 };
    // A walk with no filter would keep a node for every few rows. With so many objects alive, each
    // garbage collection would stall the window.
    const everyRow = (): boolean => true;
    for (const { names, ids, offersIds } of this.all) {
      for (const run of names.runs('', everyRow)) {
        counts.names += run.length;
        yield;
      }
      for (const run of offersIds ? ids.runs('', everyRow) : []) {
        counts.ids += run.length;
        yield;
      }
    }
    return counts;
  }
}
