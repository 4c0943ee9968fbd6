import { _ } from '../../glib/gettext.js';
import { SourceError } from '../store.js';
import { withoutColours } from '../text/list-line.js';
import { TEXT_FORMATS, type Format } from './layout.js';

/** `text` is a list or a table; `textLayoutOf` tells which. */
/** The file that makes a folder a RefPerSys store. */
export const MANIFEST = 'rps_manifest.json';

export type Family = 'sqlite' | 'sql' | 'json' | 'refpersys' | 'text';

interface Preview {
  readonly text: string;
  /** The text after the opening comments. */
  readonly code: string;
  /** The opening comments. */
  readonly comments: string;
}

type FormatRule = { readonly fits: (preview: Preview) => boolean } & (
  { readonly family: Family } | { readonly refusal: () => string }
);

export const DATABASE_MARK = 'SQLite format 3\0';

const SQL_START =
  /^(?:\.[a-z]+\s|(?:PRAGMA|BEGIN|CREATE|INSERT|DROP|ATTACH|SELECT|WITH|VACUUM|SET|USE|START|LOCK)\b|;)/i;
const DUMP_START =
  /^(?:PRAGMA\s+\w+\s*[=(;]|BEGIN(?:\s+\w+){0,2}\s*;|BEGIN TRANSACTION|\.dbconfig )/i;
const CREATE_TABLE = /(?:^|;)\s*CREATE\s+(?:\w+\s+)?TABLE\s[^;(]{1,200}(?:\(|\bAS\b)[^;]*;/im;
const FOREIGN_START = /^\\(?:restrict|connect) /;

function isSql({ text, code }: Preview): boolean {
  // A dump that was cut within its opening comments is still a dump.
  if (code === '') return /^\s*--\s/.test(text);
  const hasDumpLines = /^CREATE TABLE .*\(/m.test(code) && /^INSERT INTO .*\);$/m.test(code);
  return DUMP_START.test(code) || hasDumpLines || (SQL_START.test(code) && CREATE_TABLE.test(code));
}

/** Recognises a dump by its opening comment, or by a statement that only its database knows. */
function isDumpOf(banner: RegExp, statement: RegExp): FormatRule['fits'] {
  return ({ code, comments }) =>
    !/^(?:PRAGMA|BEGIN TRANSACTION)/.test(code) &&
    (banner.test(comments) ||
      ((SQL_START.test(code) || FOREIGN_START.test(code)) && statement.test(code)));
}

function isJson({ code }: Preview): boolean {
  if (/^\[?\s*\{\s*"(?:[^"\\\n]|\\.)*"\s*:/.test(code)) return true;
  if (!/^(?:\{\s*(?:["}/]|$)|\[\s*(?:["{[\]/]|-?\d+\s*[,\]]|$))/.test(code)) return false;
  // A task such as "[] buy milk" has words outside any string.
  const [first, second = ''] = code.split('\n', 2);
  const line = /^\s*(\[\s*\]|\{\s*\})\s*$/.test(first) ? second : first;
  const outside = line.replace(/"(?:[^"\\]|\\.)*("|\\?$)|\/[/*].*/g, '');
  return !/[a-df-z\x80-\uffff]/i.test(outside.replace(/true|false|null|NaN|Infinity/g, ''));
}

function countControls(text: string): number {
  return text.slice(0, 4096).match(/[\x01-\x06\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
}

/** The first rule that fits decides. */
const RULES: readonly FormatRule[] = [
  { fits: ({ text }) => text.startsWith(DATABASE_MARK), family: 'sqlite' },
  { fits: ({ text }) => text.startsWith('PGDMP'), refusal: refusePostgres },
  {
    fits: ({ text }) =>
      /^[^\0]+\0([^\0]+\0)*[^\0]*$/.test(text) &&
      countControls(text) === 0 &&
      text.split('\0').length > text.split('\n').length - 1,
    refusal: () => _("its entries are separated by NUL bytes; convert it with tr '\\0' '\\n'"),
  },
  {
    fits: ({ text }) => {
      const start = text.slice(0, 4096);
      const nuls = start.split('\0').length - 1;
      const allowed = Math.max(nuls > 0 ? 0 : 2, start.length / 50);
      // A NUL here and there spoils only its row.
      return countControls(start) + (nuls < start.split('\n').length / 2 ? 0 : nuls) > allowed;
    },
    refusal: () => _('this is a binary file, and not a SQLite database'),
  },
  {
    fits: isDumpOf(
      /^-- PostgreSQL database (cluster )?dump/m,
      /^(?:COPY .* FROM stdin;|SET (?:statement_timeout|search_path|client_encoding) |SELECT pg_catalog\.|ALTER TABLE .* OWNER TO )/m,
    ),
    refusal: refusePostgres,
  },
  {
    fits: isDumpOf(
      /^-- (?:(?:MySQL|MariaDB) dump|phpMyAdmin SQL Dump)|\/\*M?!\d{5}/m,
      /\) ENGINE ?=|^LOCK TABLES |^SET (?:SQL_MODE|NAMES|FOREIGN_KEY_CHECKS)\b/m,
    ),
    refusal: () =>
      _('this is a MySQL dump; export a table with mysql --batch -e "SELECT id, name FROM TABLE"'),
  },
  { fits: isSql, family: 'sql' },
  {
    fits: (preview) =>
      isJson(preview) &&
      /"format"\s*:\s*"RefPerSysFormat|^\/\/.*GENERATED.*rps_manifest/m.test(preview.text),
    family: 'refpersys',
  },
  { fits: isJson, family: 'json' },
];

function refusePostgres(): string {
  return _(
    'this is a PostgreSQL dump; export a table with psql --csv -c "SELECT id, name FROM TABLE"',
  );
}

/** Tells the format from the start of a source, as text with line feeds. */
export function familyOf(start: string, given?: Format): Family {
  if (given) return TEXT_FORMATS.some((each) => each === given) ? 'text' : (given as Family);
  const text = withoutColours(start);
  const [comments] = /^(?:\s+|(?:--|#|\/\/|```).*|\/\*[^]*?\*\/;?)*/.exec(text) ?? [''];
  const preview = { text, comments, code: text.slice(comments.length) };
  const rule = RULES.find(({ fits }) => fits(preview));
  if (rule && 'refusal' in rule) throw new SourceError(rule.refusal());
  return rule?.family ?? 'text';
}
