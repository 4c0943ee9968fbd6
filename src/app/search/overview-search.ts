import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { shortenHash } from '../../core/excerpt.js';
import type { SourcedItem } from '../../core/origin.js';
import { areAllListed } from '../../core/query/listing.js';
import { Timer } from '../../glib/timer.js';
import { printable } from '../../glib/printable.js';
import { bookmarkOf, itemAt, type Bookmark } from '../../stores/records/bookmark.js';
import { notesFor } from '../row-notes.js';
import { readSaved } from '../saved-sources.js';
import { canReread } from '../source-watch.js';
import { SearchedFile } from './searched-file.js';

/** After this many milliseconds, files that are still loading no longer hold back the others' rows. */
const PATIENCE = 1500;
const LONGEST_TEXT = 300;
/** The Shell shows this many results, and then says how many more it has been given. */
const SHOWN_RESULTS = 5;

/** An object in a file. The Shell knows it by its JSON. */
export interface Result extends Bookmark {
  readonly path: string;
}

/** Searches the files that the person has added, for one text at a time. */
export class OverviewSearch {
  private files: SearchedFile[] = [];
  private query: { text: string; reply: (results: Result[]) => void } | null = null;
  /** The rows of the last answer, by the JSON of their results. */
  private answered = new Map<string, { file: SearchedFile; row: SourcedItem }>();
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

  /** The files for a window on all the results. A damaged one would keep the others from opening. */
  async pathsToOpen(text: string): Promise<string[]> {
    await this.find(text);
    const readable = this.files.filter(({ stores }) => !stores.isStopped);
    return (readable.length > 0 ? readable : this.files).map(({ path }) => path);
  }

  /** The two lines that the overview shows: the name, and then the table, the note or the id, and the file. */
  async describe(results: readonly Result[]): Promise<string[][]> {
    const notes = new Map<Result, string | undefined>();
    for (const file of this.files) {
      const own = results.filter((result) => result.path === file.path);
      const found = own.length > 0 ? await this.notesIn(file, own) : [];
      own.forEach((result, at) => notes.set(result, found[at]));
    }
    return results.map((result) => {
      const { path, id, name, table } = result;
      const shortId = name !== null && id !== null && shortenHash(id);
      const parts = [table, notes.get(result) || shortId, GLib.path_get_basename(path)];
      const lines = [name ?? id ?? '', parts.filter(Boolean).join(' · ')];
      return lines.map((line) => printable(line.slice(0, LONGEST_TEXT)));
    });
  }

  /** The Shell asks about a few results at a time, so namesakes are sought among the whole answer. */
  private async notesIn(file: SearchedFile, results: Result[]): Promise<(string | undefined)[]> {
    const { stores } = file;
    const listed = [...this.answered.values()]
      .filter((each) => each.file === file)
      .map(({ row }) => row);
    const rowOf = async (result: Result): Promise<SourcedItem | null> => {
      const known = this.answered.get(JSON.stringify(result));
      return known?.file === file ? known.row : itemAt(result, stores).catch(() => null);
    };
    const rows = await Promise.all(results.map(rowOf));
    const all = [...new Set([...listed, ...rows.filter((row) => row !== null)])];
    // A result whose record cannot be read is shown without a note.
    const notes = await notesFor(all, stores, new Gio.Cancellable()).catch(() => undefined);
    return rows.map((row) => (row ? notes?.get(row) : undefined));
  }

  /** Loads the files that were added or have changed, and lets go of those that were removed. */
  private followSaved(): void {
    const wanted = readSaved().searched.filter(({ path }) => canReread(path));
    const earlier = this.files;
    this.files = wanted.map(
      ({ path, reading }) =>
        earlier.find((file) => file.path === path && file.isCurrent(reading)) ??
        new SearchedFile(path, reading, () => this.answer()),
    );
    for (const file of earlier) if (!this.files.includes(file)) file.close();
  }

  private answer(): void {
    const { query, files } = this;
    if (!query) return;
    const found = files.map((file) => file.matchesFor(query.text));
    const ranked = found.flatMap((listing, at) =>
      (listing?.rows ?? []).map((row, rank) => ({ row, rank, file: files[at] })),
    );
    if (found.includes(null) && (this.patience.isRunning || ranked.length === 0)) return;
    this.query = null;
    // The overview shows only a few results, so each file's best come first.
    ranked.sort((a, b) => a.rank - b.rank);
    // The Shell gets more results than it shows only if their number is the true one.
    const isWhole = found.every((listing) => listing !== null && areAllListed(listing));
    const results = ranked.slice(0, isWhole ? Infinity : SHOWN_RESULTS).map(({ row, file }) => ({
      path: file.path,
      ...bookmarkOf(row, file.stores),
    }));
    this.answered = new Map(results.map((result, at) => [JSON.stringify(result), ranked[at]]));
    query.reply(results);
  }
}
