import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { fromUtf8, toUtf8 } from '../../core/text.js';
import { runInSlices } from '../../glib/async.js';
import { _ } from '../../glib/gettext.js';
import { legacyReporter, repair } from '../input/encoding.js';
import { followLinks, stampOf } from '../input/paths.js';
import { ProcessError, run } from '../input/process.js';
import { LIMITS } from '../limits.js';
import { SourceError, type SourceContext } from '../store.js';

export type SqlRow = (string | number | null)[];

/** sqlite3 could not read the database. */
export class SqliteError extends SourceError {}

const QUERY_SECONDS = 10;
/** For the queries that read a whole table. */
export const SCAN_SECONDS = 120;
/** How often a database is read again because a writer came, before it is read under a lock. */
const UNLOCKED_ATTEMPTS = 2;

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** A column as text, whatever it holds. */
export function castToText(column: string): string {
  const name = quoteName(column);
  return `iif(typeof(${name}) = 'blob', lower(hex(${name})), CAST(${name} AS TEXT))`;
}

/** The same without its padding, as a table's export is read. */
export function idText(column: string): string {
  return `trim(${castToText(column)}, char(9, 10, 13, 32))`;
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
  private readonly onLegacy: (line: string) => void;

  constructor(
    path: string,
    private readonly isWal: boolean,
    private readonly context: SourceContext,
  ) {
    this.path = followLinks(path);
    this.onLegacy = legacyReporter(context);
  }

  /** SQL writes the JSON, as the shell's own has been faulty in some versions. */
  async select(
    cells: readonly string[],
    rest: string,
    cancellable = this.context.cancellable,
    seconds = QUERY_SECONDS,
  ): Promise<SqlRow[]> {
    const sql = `SELECT ${cells.map((cell) => `json_quote(${cell})`).join()} ${rest}`;
    const lines = fromUtf8(await this.output(sql, cancellable, seconds)).split('\n');
    return lines.filter(Boolean).map((line) => JSON.parse(`[${line}]`) as SqlRow);
  }

  /** What a statement prints, as UTF-8, with commas between its columns. */
  async output(sql: string, cancellable: Gio.Cancellable, seconds: number): Promise<Uint8Array> {
    try {
      return await runInSlices(
        repair(await this.execute(sql, cancellable, seconds), this.onLegacy),
        cancellable,
      );
    } catch (error) {
      throw error instanceof ProcessError
        ? new SqliteError(this.context.label, describeFailure(error))
        : error;
    }
  }

  private async execute(
    sql: string,
    cancellable: Gio.Cancellable,
    seconds: number,
  ): Promise<Uint8Array> {
    const input = toUtf8(`.timeout 3000\n${sql};\n`);
    for (let attempt = 0; ; attempt++) {
      // Even read-only, SQLite would leave -wal and -shm files beside a WAL database that nobody
      // has open. Such a one is read as immutable, and again if a writer did come meanwhile.
      const isAtRest =
        this.isWal && attempt < UNLOCKED_ATTEMPTS && stampOf(`${this.path}-wal`) === '';
      const before = isAtRest && stampOf(this.path);
      const uri = `file://${GLib.uri_escape_string(this.path, '/', false)}${isAtRest ? '?immutable=1' : ''}`;
      const argv = [
        ...sqliteCommand(this.context.label),
        '-readonly',
        '-list',
        '-separator',
        ',',
        uri,
      ];
      const output = run(argv, { input, cancellable, seconds, maxOutput: LIMITS.fileBytes });
      await Promise.allSettled([output]);
      if (!isAtRest || stampOf(this.path) === before) return output;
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
