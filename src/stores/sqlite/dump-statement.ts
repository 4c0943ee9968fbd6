import { quoteText } from './sql.js';

const STRING = "'(?:[^']|'')*'";
/** Matches the statement by which sqlite3 dumps a virtual table. */
const SCHEMA_ROW = new RegExp(
  `^INSERT INTO sqlite_(?:schema|master) ?(?:\\([a-z_, ]+\\))? ?VALUES ?\\('table'(?:, ?${STRING}){2}, ?0, ?(?='CREATE VIRTUAL TABLE )${STRING}\\);$`,
);
/** Matches settings, and SQLite's own counters and statistics. No object depends on them. */
const NEEDLESS =
  /^(?:PRAGMA\b|(?:CREATE TABLE(?: IF NOT EXISTS)?|INSERT(?: OR \w+)? INTO|DELETE FROM) ["']?sqlite_(?:sequence|stat\d)\b)/i;
const UNISTR = new RegExp(`\\bunistr\\((${STRING})\\)|${STRING}|"[^"]*"|--.*`, 'gi');
/** A collation that only the dump's own application has. */
const COLLATION = new RegExp(
  `\\bCOLLATE +(?!["'\`[]?(?:BINARY|NOCASE|RTRIM)\\b)["'\`[]?\\w+["'\`\\]]?|(${STRING})`,
  'gi',
);
const ESCAPE = /\\(?:\\|u?([\da-fA-F]{4})|\+([\da-fA-F]{6})|U([\da-fA-F]{8}))/g;

/**
 * Rewrites a statement so that every version of sqlite3 takes it. The number of its lines stays the
 * same.
 */
export function rewrite(statement: string): string {
  const nothing = (): string => statement.replace(/[^\n]+/g, '');
  if (NEEDLESS.test(statement)) return nothing();
  if (statement.startsWith('INSERT INTO sqlite_') && SCHEMA_ROW.test(statement)) {
    const reachesFiles = /fsdir|zipfile|dbpage/i.test(statement);
    return reachesFiles
      ? nothing()
      : `PRAGMA writable_schema = ON; ${statement} PRAGMA writable_schema = RESET;`;
  }
  if (/^CREATE\b/i.test(statement))
    return statement.replace(COLLATION, (_match, string?: string) => string ?? 'COLLATE BINARY');
  if (!statement.includes('unistr(')) return statement;
  return statement.replace(UNISTR, (whole, literal?: string) =>
    literal ? withoutUnistr(literal) : whole,
  );
}

/**
 * Replaces a call of `unistr()`, which older versions lack. From 3.50 on, dumps use it for control
 * characters.
 */
function withoutUnistr(literal: string): string {
  const text = literal
    .slice(1, -1)
    .replaceAll("''", "'")
    .replace(ESCAPE, (_escape, ...groups: (string | undefined)[]) => {
      const digits = groups.slice(0, 3).find(Boolean);
      return digits ? String.fromCodePoint(Math.min(parseInt(digits, 16), 0x10ffff)) : '\\';
    });
  return `json_extract(${quoteText(JSON.stringify(text))}, '$')`;
}
