import GLib from 'gi://GLib';

import { shortenHash } from '../../core/entry/row-excerpt.js';
import type { Item } from '../../core/item.js';
import { Timer } from '../../glib/async.js';
import { printable } from '../../glib/printable.js';
import { joinDetail, type Details } from '../../stores/store.js';
import { readSaved } from '../saved-sources.js';
import { canReread } from '../source-watch.js';
import { SearchedFile } from './searched-file.js';

/** After this many milliseconds, files that are still loading no longer hold back the others' rows. */
const PATIENCE = 1500;
const LONGEST_TEXT = 300;

/** An object in a file. The Shell knows it by its JSON. */
export interface Result extends Item {
  readonly path: string;
}

/** Searches the files that the person has added, for one text at a time. */
export class OverviewSearch {
  files: SearchedFile[] = [];
  private query: { text: string; reply: (results: Result[]) => void } | null = null;
  private readonly patience = new Timer(() => this.answer());

  /** A query that is still waiting is cancelled, and gets no results. */
  find(text: string): Promise<Result[]> {
    this.query?.reply([]);
    this.patience.stop();
    this.followSaved();
    return new Promise((reply) => {
      this.query = { text, reply };
      this.patience.start(PATIENCE);
      this.answer();
    });
  }

  /** The two lines that the overview shows: the name, and then the detail or the id, and the file. */
  async describe(results: readonly Result[]): Promise<string[][]> {
    const details = new Map<Result, Details>();
    for (const { path, stores } of this.files.filter((file) => file.stores.hasDetail)) {
      const own = results.filter((result) => result.path === path);
      const found = await stores.detailsOf(own).catch(() => []);
      own.forEach((result, at) => details.set(result, found[at]));
    }
    return results.map((result) => {
      const { path, id, name } = result;
      const shortId = name !== null && id !== null && shortenHash(id);
      const parts = [joinDetail(details.get(result)) || shortId, GLib.path_get_basename(path)];
      const lines = [name ?? id ?? '', parts.filter(Boolean).join(' · ')];
      return lines.map((line) => printable(line.slice(0, LONGEST_TEXT)));
    });
  }

  /** Loads the files that were added or have changed, and lets go of those that were removed. */
  private followSaved(): void {
    const wanted = [...readSaved()].filter(([path, saved]) => saved.isSearched && canReread(path));
    const earlier = this.files;
    this.files = wanted.map(
      ([path, { reading }]) =>
        earlier.find((file) => file.path === path && file.isCurrent(reading)) ??
        new SearchedFile(path, reading, () => this.answer()),
    );
    for (const file of earlier) if (!this.files.includes(file)) file.close();
  }

  private answer(): void {
    const { query, files } = this;
    if (!query) return;
    const found = files.map((file) => file.rowsFor(query.text));
    const ranked = found.flatMap((rows, at) =>
      (rows ?? []).map((row, rank) => ({ ...row, rank, path: files[at].path })),
    );
    if (found.includes(null) && (this.patience.isRunning || ranked.length === 0)) return;
    this.query = null;
    // The overview shows only a few results, so each file's best come first.
    query.reply(
      ranked.sort((a, b) => a.rank - b.rank).map(({ path, id, name }) => ({ path, id, name })),
    );
  }
}
