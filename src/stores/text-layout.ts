import { SCHEMES } from '../core/scheme.js';
import { _ } from '../glib/gettext.js';
import {
  isIdHeading,
  isNameHeading,
  numberedHeadings,
  schemeOfIds,
  schemeOfMost,
  type Sample,
} from './columns.js';
import { DelimitedParser } from './delimited.js';
import {
  isBlankOrComment,
  layoutOf,
  parseListLine,
  unquote,
  type ListLayout,
} from './list-line.js';
import { located, type SourceContext } from './store.js';

export interface TableLayout {
  readonly delimiter: string;
  readonly sample: Sample;
  readonly hasHeader: boolean;
}

/** How a text that is neither JSON nor SQL is laid out, after its title and header. */
export type TextLayout = { readonly skippedLines: number } & (
  { readonly list: ListLayout } | { readonly table: TableLayout }
);

interface Line {
  readonly text: string;
  readonly line: number;
}

interface Split {
  readonly delimiter: string;
  readonly rows: { readonly cells: string[]; readonly line: number }[];
}

const SAMPLE_LINES = 60;
/** How many lines of title may stand above a header. */
const TITLE_LINES = 10;

export function detectLayout(preview: string, load: SourceContext): TextLayout {
  const lines = sampleLines(preview);
  const texts = lines.map(({ text }) => text);
  const list = layoutOf(texts, load.options.scheme);
  // No header comes after a line that plainly holds an id.
  const firstData = lines.find(({ text }) => list.scheme?.shape && hasId(text, list));
  const top = lines
    .slice(0, TITLE_LINES)
    .filter(({ line }) => line < (firstData?.line ?? Infinity));

  const head = preview.split('\n', lines.at(-1)?.line ?? 0).join('\n');
  const splits = ['\t', ',', ';', '|']
    .filter((delimiter) => texts.some((text) => text.includes(delimiter)))
    .map((delimiter) => split(head, delimiter, load.label));
  const widest = (layouts: (TextLayout | null)[]): TextLayout | undefined =>
    layouts
      .filter((layout) => layout !== null)
      .sort((a, b) => widthOf(b) - widthOf(a))
      .at(0);

  const layout =
    widest(splits.map((rows) => headedTable(rows, top, load))) ??
    headedList(lines, top, load) ??
    (isSpaced(texts, list) ? null : widest(splits.map((rows) => bareTable(rows, load))));
  if (layout) return layout;

  if (!list.scheme && texts.length > 1 && texts.every((text) => /\S\t+\S|\S[,;]\S/.test(text))) {
    load.onWarning(
      located(
        load.label,
        _('each line was read as one name; choose columns with --id-column or --name-column'),
      ),
    );
  }
  const other = load.options.scheme && !firstData ? layoutOf(texts).scheme : null;
  if (other && list.scheme?.shape) {
    load.onWarning(
      located(
        load.label,
        _('its ids look like %s, not %s, and were read as names', other.name, list.scheme.name),
      ),
    );
  }
  return { list, skippedLines: 0 };
}

function sampleLines(preview: string): Line[] {
  const lines: Line[] = [];
  for (let start = 0, line = 1; start < preview.length && lines.length < SAMPLE_LINES; line++) {
    const end = (preview.indexOf('\n', start) + 1 || preview.length + 1) - 1;
    const text = preview.slice(start, end);
    if (!isBlankOrComment(text) || /^#\t/.test(text)) lines.push({ text, line });
    start = end + 1;
  }
  return lines;
}

function hasId(text: string, list: ListLayout): boolean {
  const row = parseListLine(text, list);
  return typeof row !== 'string' && row.id !== '';
}

/** Whether ids are followed by a space and free text, in which commas and tabs mean nothing. */
function isSpaced(texts: string[], list: ListLayout): boolean {
  const spaced = texts.filter((text) =>
    list.scheme?.isId(/^([^\s,;|]+) +[^\s,;|]/.exec(text)?.[1] ?? ''),
  );
  return spaced.length * 2 > texts.length;
}

function split(head: string, delimiter: string, label: string): Split {
  const rows = new DelimitedParser(delimiter, label).feed(head, true);
  return { delimiter, rows: rows.flatMap(({ cells, line }) => (cells ? { cells, line } : [])) };
}

function widthOf(layout: TextLayout): number {
  return 'table' in layout ? layout.table.sample.headings.length : 0;
}

function toTable({ delimiter, rows }: Split, headerAt: number, skippedLines = 0): TextLayout {
  const body = rows
    .filter(({ line }, at) => at > headerAt && line > skippedLines)
    .map(({ cells }) => cells);
  const header = headerAt < 0 ? undefined : rows[headerAt];
  const headings = header?.cells ?? numberedHeadings(Math.max(...body.map(({ length }) => length)));
  return {
    table: { delimiter, sample: { headings, rows: body }, hasHeader: header !== undefined },
    skippedLines: header?.line ?? skippedLines,
  };
}

/** A table whose header has a known heading. */
function headedTable(split: Split, top: Line[], { options }: SourceContext): TextLayout | null {
  const { rows } = split;
  const at = rows.findIndex(({ cells, line }, index) => {
    if (cells.length < 2 || !top.some((candidate) => candidate.line === line)) return false;
    if (cells.some((cell) => isIdHeading(cell, options))) return true;
    const body = rows.slice(index + 1);
    const alike = body.filter((row) => row.cells.length === cells.length);
    const isTitle = body.at(0)?.cells.some((cell) => isIdHeading(cell, options));
    return (
      !isTitle &&
      alike.length * 2 > body.length &&
      cells.some((cell) => isNameHeading(cell, options))
    );
  });
  return at < 0 ? null : toTable(split, at);
}

/** A list under the header `id`, `id name` or `name id`. */
function headedList(lines: Line[], top: Line[], { options }: SourceContext): TextLayout | null {
  for (const { text, line } of top) {
    const words = unquote(text).split(/\s+/);
    const idAt = words.findIndex((word) => isIdHeading(word, options));
    const names = words.filter((word) => isNameHeading(word, options));
    const body = lines.filter((other) => other.line > line).map((other) => other.text);
    const list = layoutOf(body, options.scheme);
    if (
      words.length === 1 &&
      idAt < 0 &&
      options.nameColumn?.toLowerCase() === words[0].toLowerCase()
    )
      return { list, skippedLines: line };
    if (idAt < 0 || words.length !== names.length + 1) continue;

    const ids = body.map((row) =>
      words.length === 1
        ? unquote(row)
        : (row
            .trim()
            .split(/\s+/)
            .at(idAt === 0 ? 0 : -1) ?? ''),
    );
    const scheme = options.scheme ?? schemeOfIds(ids);
    if (scheme !== SCHEMES.text) return { list, skippedLines: line };
    // In a word list, "id" is just a word.
    const areCodes = ids.filter((id) => /\d/.test(id)).length * 2 >= ids.length;
    if (!areCodes && words.length === 1 && !options.idColumn && !options.scheme) continue;
    const idPlace = words.length === 1 ? 'only' : idAt === 0 ? 'first' : 'last';
    return { list: { ...list, scheme, idPlace }, skippedLines: line };
  }
  return null;
}

/** A table with no header, or with one of unknown headings. */
function bareTable(split: Split, { options }: SourceContext): TextLayout | null {
  const { rows, delimiter } = split;
  const wide = rows.filter(({ cells }) => cells.length > 1);
  if (wide.length === 0) return null;
  if (/^\d+$/.test(options.idColumn ?? options.nameColumn ?? '')) return toTable(split, -1);

  const width = Math.max(...wide.map(({ cells }) => cells.length));
  for (let column = 0; column < width; column++) {
    const values = wide.map(({ cells }) => cells.at(column) ?? '').filter((value) => value !== '');
    const scheme =
      schemeOfMost(values, options.scheme) ?? (options.scheme?.shape ? null : options.scheme);
    if (!scheme) continue;

    const first = rows.findIndex(({ cells }) => scheme.isId(cells.at(column) ?? ''));
    const above = first > 0 ? rows[first - 1].cells : [];
    const isHeader =
      first <= TITLE_LINES &&
      above.length >= Math.max(2, rows[first].cells.length) &&
      /^\D+$/.test(above[column]) &&
      above.filter(Boolean).length > 1;
    if (isHeader) return toTable(split, first - 1);
    // Pairs split by tabs, or a few pairs among bare ids, are a list, which reads far faster.
    const isList = width === 2 && (delimiter === '\t' || wide.length * 2 < rows.length);
    return isList ? null : toTable(split, -1);
  }
  return options.idColumn ? toTable(split, 0) : null;
}
