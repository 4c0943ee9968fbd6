import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { runInSlices, type Steps } from '../glib/async.js';
import { _ } from '../glib/gettext.js';
import { Decoder, endOfLine } from './encoding.js';
import { followLinks, stampOf } from './input.js';
import { LIMITS } from './limits.js';
import { ProcessError, run } from './process.js';
import { SourceError, type SourceContext } from './store.js';

export type SqlRow = Partial<Record<string, string | number | null>>;

/** sqlite3 could not read the database. */
export class SqliteError extends SourceError {}

const QUERY_SECONDS = 10;
/** For the queries that read a whole table. */
export const SCAN_SECONDS = 120;

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The start of each sqlite3 command line. An empty `-init` file keeps ~/.sqliterc out. */
export function sqliteCommand(label: string): string[] {
  const program = GLib.find_program_in_path('sqlite3');
  if (program === null)
    throw new SourceError(label, _('reading it needs the sqlite3 program, which is not installed'));
  return [program, '-safe', '-batch', '-bail', '-init', '/dev/null'];
}

/** Runs each query in a sqlite3 process of its own, so that no lock is held between keys. */
export class SqliteClient {
  readonly path: string;
  private readonly decoder: Decoder;

  constructor(
    path: string,
    private readonly isWal: boolean,
    private readonly load: SourceContext,
  ) {
    this.path = followLinks(path);
    this.decoder = new Decoder(load);
  }

  async query(
    sql: string,
    cancellable = this.load.cancellable,
    seconds = QUERY_SECONDS,
  ): Promise<SqlRow[]> {
    const rows: SqlRow[] = [];
    await this.each(sql, (row) => rows.push(row), cancellable, seconds);
    return rows;
  }

  async each(
    sql: string,
    visit: (row: SqlRow) => void,
    cancellable: Gio.Cancellable,
    seconds: number,
  ): Promise<void> {
    await runInSlices(
      this.parse(await this.execute(sql, cancellable, seconds), visit),
      cancellable,
    );
  }

  private async execute(
    sql: string,
    cancellable: Gio.Cancellable,
    seconds: number,
  ): Promise<Uint8Array> {
    // Even read-only, SQLite would leave -wal and -shm files beside a WAL database that nobody has
    // open. Such a one is read as immutable, and read again if a writer did come meanwhile.
    const isAtRest = this.isWal && stampOf(`${this.path}-wal`) === '';
    const before = isAtRest && stampOf(this.path);
    const uri = `file://${GLib.uri_escape_string(this.path, '/', false)}${isAtRest ? '?immutable=1' : ''}`;
    const argv = [
      ...sqliteCommand(this.load.label),
      '-readonly',
      '-json',
      '-cmd',
      '.timeout 3000',
      uri,
      sql,
    ];
    const output = run(argv, { cancellable, seconds, maxOutput: LIMITS.fileBytes });
    await Promise.allSettled([output]);
    if (isAtRest && stampOf(this.path) !== before) return this.execute(sql, cancellable, seconds);

    return output.catch((error: unknown) => {
      if (!(error instanceof ProcessError)) throw error;
      throw new SqliteError(this.load.label, describeFailure(error));
    });
  }

  /** In JSON mode, sqlite3 prints one array with one row on each line. */
  private *parse(output: Uint8Array, visit: (row: SqlRow) => void): Steps {
    for (let start = 0; start < output.length;) {
      const end = endOfLine(output, Math.min(start + 16 * 1024, output.length));
      const rows = this.decoder
        .decode(output, start, end)
        .trim()
        .replace(/^\[|[,\]]$/g, '');
      (JSON.parse(`[${rows}]`) as SqlRow[]).forEach((row) => visit(row));
      start = end + 1;
      yield;
    }
  }
}

export function describeFailure({ complaint, message }: ProcessError): string {
  const [line] = complaint.split('\n', 1);
  return (
    line
      .replace(/^[\w ]*error[^:]*: (?:(?:in prepare|stepping), )?/i, '')
      .replace(/ \(\d+\)$/, '') || message
  );
}
