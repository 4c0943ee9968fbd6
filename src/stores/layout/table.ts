import { SCHEMES } from '../../core/scheme.js';
import { _ } from '../../glib/gettext.js';
import { rowsOf, type NumberedRow } from '../text/cells.js';
import { chooseColumns, type Columns } from './columns.js';
import { findHeader, TITLE_LINES, type Header } from './header.js';
import { numberedHeadings } from './headings.js';
import { SAMPLE_ROWS, type ReadOptions, type Reason } from './layout.js';
import { isComment } from '../text/list-line.js';
import { kindOfAll, schemeOfMost } from './values.js';

export interface TableLayout extends Columns {
  readonly delimiter: string;
  readonly headings: readonly string[];
  readonly hasHeader: boolean;
  /** Whether no id is a mere word, so that a repeated header or a footer cannot be an object. */
  readonly hasRegularIds: boolean;
  /** The title and the header. */
  readonly skippedLines: number;
}

/** The first lines of a source, cut at one of the delimiters. */
export interface Split {
  readonly delimiter: string;
  readonly rows: readonly NumberedRow[];
  readonly header: Header | null;
  /** Whether a space follows the delimiters of a row, as it does the commas of a sentence. */
  readonly isProse: (index: number) => boolean;
}

export function splitAt(lines: readonly string[], delimiter: string, options: ReadOptions): Split {
  const rows = rowsOf(lines, delimiter).slice(0, SAMPLE_ROWS + TITLE_LINES + 1);
  const isProse = (index: number): boolean =>
    delimiter !== '\t' && lines[rows[index].line].includes(`${delimiter} `);
  const cells = rows.map((row) => row.cells);
  return { delimiter, rows, isProse, header: findHeader(cells, options, isProse) };
}

interface Body {
  readonly split: Split;
  readonly options: ReadOptions;
  /** The rows that are no comments, and those of them with several cells. */
  readonly rows: readonly (readonly string[])[];
  readonly wide: readonly (readonly string[])[];
}

function columnOf(rows: Body['rows'], at: number): string[] {
  return rows.map((row) => row.at(at) ?? '').filter(Boolean);
}

function hasIdColumn({ wide, options }: Body): boolean {
  const width = Math.max(...wide.map(({ length }) => length));
  return numberedHeadings(width).some((_heading, at) =>
    schemeOfMost(columnOf(wide, at), options.scheme),
  );
}

/** Whether lines with no header are a table. In order: the first that fits decides. */
const BARE_TABLE_RULES: readonly (readonly [(body: Body) => boolean, boolean])[] = [
  [({ wide }) => wide.length === 0, false],
  [({ options }) => Boolean(options.idColumn ?? options.nameColumn), true],
  // Pairs split by tabs, or a few pairs among bare ids, are a list.
  [
    (body) =>
      hasIdColumn(body) &&
      body.wide.every(({ length }) => length === 2) &&
      (body.split.delimiter === '\t' || body.wide.length * 2 < body.rows.length),
    false,
  ],
  [(body) => hasIdColumn(body) || body.options.scheme === SCHEMES.text, true],
  [({ options }) => options.scheme !== undefined, false],
  // Whatever else begins with ids has to do so on every line, as our own output does.
  [({ rows }) => rows.some(({ length }) => length !== rows[0].length), false],
  [({ split, rows }) => split.delimiter === '\t' && rows[0].length === 2, true],
  [({ split }) => split.rows.every((_row, at) => split.isProse(at)), false],
  [
    ({ rows }) =>
      rows.length > 1 &&
      rows.every(([first]) => /^[A-Z\d][A-Z\d_-]*$/.test(first)) &&
      new Set(columnOf(rows, 0)).size === new Set(rows.map((row) => row.join())).size,
    true,
  ],
];

export function isBareTable(split: Split, options: ReadOptions): boolean {
  const rows = split.rows.map(({ cells }) => cells).filter(([first]) => !isComment(first));
  const body = { split, options, rows, wide: rows.filter(({ length }) => length > 1) };
  return BARE_TABLE_RULES.find(([fits]) => fits(body))?.[1] ?? false;
}

export function tableLayoutOf(
  { delimiter, rows, header }: Split,
  options: ReadOptions,
): TableLayout {
  const isTitle = ({ cells }: NumberedRow): boolean =>
    isComment(cells[0]) || (cells.length === 1 && !schemeOfMost(cells, options.scheme));
  const first = header
    ? header.index + 1
    : Math.max(
        0,
        rows.findIndex((row) => !isTitle(row)),
      );
  const body = rows.slice(first, first + SAMPLE_ROWS).map(({ cells }) => cells);
  const width = Math.max(1, ...body.map(({ length }) => length));
  let headings = header ? rows[header.index].cells : numberedHeadings(width);
  // R writes no heading for the names of its rows.
  const hasRowNames = (cells: string[]): boolean =>
    cells.length === headings.length + 1 && cells.at(-1) !== '';
  if (body.length > 1 && body.every(hasRowNames)) headings = ['', ...headings];

  const isHeader = (cells: string[]): boolean => cells.join() === headings.join();
  const sample = body.filter(
    (cells) => !isHeader(cells) && (cells.length > 1 || !isComment(cells[0])),
  );
  const idColumn =
    options.idColumn ?? (options.scheme === SCHEMES.text && !header ? '1' : undefined);
  const columns = chooseColumns({ headings, rows: sample }, { ...options, idColumn });
  const wide = sample.filter(({ length }) => length > 1);
  const ids = columns.id === null ? [] : columnOf(wide, columns.id);
  const hasRegularIds = ids.length > 1 && kindOfAll(ids) !== 'word';
  const isGuess =
    !header && !options.format && columns.evidence === 'weak' && kindOfAll(ids) === 'word';
  const above = first > 0 ? rows[first - 1] : null;
  return {
    ...columns,
    delimiter,
    headings,
    hasHeader: header !== null,
    hasRegularIds,
    skippedLines: above ? above.line + above.lineCount : 0,
    reasons: [
      {
        subject: 'format',
        value: delimiter === '\t' ? 'tsv' : 'csv',
        why: delimiter === '\t' ? undefined : _('cells are separated by “%s”', delimiter),
        closeCall: isGuess
          ? _(
              'took the first cell of each line for its id; --format list reads each line as one name',
            )
          : undefined,
      },
      headerReason(header && { ...header, line: rows[header.index].line }),
      ...columns.reasons,
    ],
  };
}

export function headerReason(
  header: { line: number; why: string; isClose?: boolean } | null,
): Reason {
  if (!header) return { subject: 'header', value: null };
  const { line, why, isClose } = header;
  const closeCall = _('took line %d for a header; --no-header reads it as a row', line + 1);
  return {
    subject: 'header',
    value: _('line %d', line + 1),
    why,
    closeCall: isClose ? closeCall : undefined,
  };
}
