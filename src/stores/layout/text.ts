import { SCHEMES } from '../../core/scheme.js';
import { _ } from '../../glib/gettext.js';
import { TITLE_LINES } from './header.js';
import { isNamedBy, means, OWN_ID, OWN_NAME } from './headings.js';
import {
  LayoutError,
  SAMPLE_ROWS,
  type ReadOptions,
  type Reason,
  type Reasoned,
} from './layout.js';
import { listLayoutOf } from './list.js';
import {
  isBlankOrComment,
  splitListLine,
  unquote,
  withoutColours,
  type ListLayout,
} from '../text/list-line.js';
import {
  headerReason,
  isBareTable,
  splitAt,
  tableLayoutOf,
  type Split,
  type TableLayout,
} from './table.js';
import { kindOfAll, schemeOfIds } from './values.js';

export interface HeadedList extends ListLayout, Reasoned {
  /** The title and the header. */
  readonly skippedLines: number;
}

/** How a text that is neither JSON nor SQL is laid out. */
export type TextLayout =
  | ({ readonly kind: 'lines' } & Reasoned)
  | ({ readonly kind: 'list' } & HeadedList)
  | ({ readonly kind: 'table' } & TableLayout);

interface Line {
  readonly text: string;
  /** From 0. */
  readonly line: number;
}

const DELIMITERS = { csv: [',', ';', '|'], tsv: ['\t'], list: [], any: ['\t', ',', ';', '|'] };
/** Enough for a sample whose rows take several lines each. */
const SAMPLE_LINES = 4 * SAMPLE_ROWS;

/** `preview` is the whole lines at the start of a source. */
export function textLayoutOf(preview: string, options: ReadOptions): TextLayout {
  const { format } = options;
  if (format === 'lines') return { kind: 'lines', reasons: [{ subject: 'format', value: format }] };
  const all = preview.split('\n', SAMPLE_LINES);
  const lines = all
    .map((text, line) => ({ text: withoutColours(text), line }))
    .filter(({ text }) => !isBlankOrComment(text))
    .slice(0, SAMPLE_ROWS);
  const texts = lines.map(({ text }) => text);
  const list = listLayoutOf(texts, options.scheme);
  // No header comes after a line that plainly holds an id.
  const firstId = lines.find(({ text }) => list.scheme?.shape && holdsId(text, list));

  const header = options.header ?? (firstId?.line === 0 ? false : undefined);
  const isTable = format === 'csv' || format === 'tsv';
  const delimiters: string[] = DELIMITERS[isTable || format === 'list' ? format : 'any'];
  const splits = delimiters
    .filter((delimiter) => texts.some((text) => text.includes(delimiter)))
    .map((delimiter) => splitAt(all, delimiter, { ...options, header }))
    .sort((a, b) => widthOf(b) - widthOf(a));
  const isAboveIds = ({ header: found, rows }: Split): boolean =>
    found !== null && (header ?? rows[found.index].line < (firstId?.line ?? Infinity));

  const headed = splits.find((split) => isAboveIds(split) && widthOf(split) > 1);
  const listed = headed || isTable ? null : headedList(lines, firstId?.line, options);
  if (listed) return { kind: 'list', ...listed };
  const bare = splits.map((split) => ({ ...split, header: null }));
  const split = isTable
    ? (headed ?? bare.at(0) ?? splitAt(all, delimiters[0], options))
    : (headed ?? bare.find((each) => !isSpaced(texts, list) && isBareTable(each, options)));
  const table = split && tableLayoutOf(split, options);
  if (
    table &&
    (table.names.length > 0 || table.id !== null) &&
    (headed || isTable || table.id !== null || options.nameColumn)
  )
    return { kind: 'table', ...table };
  if (isTable)
    throw new LayoutError(_('no ids or names found; choose with --id-column or --name-column'));
  return {
    kind: 'list',
    ...list,
    skippedLines: 0,
    reasons: listReasons(list, texts, !firstId, options),
  };
}

/** How many cells a typical row has. */
function widthOf({ rows, header }: Split): number {
  const widths = rows.map(({ cells }) => cells.length);
  return header ? widths[header.index] : (widths.sort((a, b) => a - b).at(widths.length >> 1) ?? 0);
}

function holdsId(text: string, list: ListLayout): boolean {
  return list.scheme?.isId(splitListLine(text, list)?.id ?? '') ?? false;
}

/** Whether ids are followed by a space and free text, in which commas and tabs mean nothing. */
function isSpaced(texts: string[], list: ListLayout): boolean {
  const spaced = texts.filter((text) =>
    list.scheme?.isId(/^([^\s,;|]+) +[^\s,;|]/.exec(text)?.[1] ?? ''),
  );
  return spaced.length * 2 > texts.length;
}

/** A list under a header such as `id`, `id name` or `name id`. */
function headedList(lines: Line[], firstId = Infinity, options: ReadOptions): HeadedList | null {
  if (options.header === false) return null;
  for (const [index, { text, line }] of lines.slice(0, TITLE_LINES + 1).entries()) {
    if (line >= firstId && !options.header) break;
    const words = unquote(text).split(/\s+/);
    const isId = (word: string): boolean =>
      means(word, [...OWN_ID, 'hash']) || isNamedBy(word, options.idColumn);
    const isName = (word: string): boolean =>
      means(word, [...OWN_NAME, 'label']) || isNamedBy(word, options.nameColumn);
    const body = lines.slice(index + 1).map((other) => other.text);
    const under = (layout: ListLayout, why: string): HeadedList => ({
      ...layout,
      skippedLines: line + 1,
      reasons: [...listReasons(layout), headerReason({ line, why })],
    });

    const idAt = words.findIndex(isId);
    const isIdHeader = idAt >= 0 && words.length === words.filter(isName).length + 1;
    if (!isIdHeader) {
      const isAsked =
        options.header ?? (words.length === 1 && isNamedBy(words[0], options.nameColumn));
      if (isAsked) return under(listLayoutOf(body, options.scheme), _('as given'));
      continue;
    }
    const idOf = (row: string): string =>
      words.length === 1
        ? unquote(row)
        : (row
            .trim()
            .split(/\s+/)
            .at(idAt === 0 ? 0 : -1) ?? '');
    const ids = body.map(idOf);
    const scheme = options.scheme ?? schemeOfIds(ids);
    const idPlace = words.length === 1 ? 'only' : idAt === 0 ? 'first' : 'last';
    const differs = _('a heading differs in kind from its column');
    // A title above the header is a name, unless every line below has an id.
    if (index > 0 && !(scheme.shape && ids.every((id) => scheme.isId(id)))) continue;
    if (scheme !== SCHEMES.text) return under(listLayoutOf(body, options.scheme), differs);

    const textIds = { ...listLayoutOf(body, options.scheme), scheme, idPlace } as const;
    if (options.header ?? options.idColumn ?? options.scheme) return under(textIds, _('as given'));
    if (words.length > 1) return under(textIds, _('it has several known headings'));
    const kind = kindOfAll(ids.map((id) => id.replaceAll(' ', '-')));
    if (means(text, OWN_ID) && kind !== 'word') return under(textIds, differs);
  }
  return null;
}

function listReasons(
  { scheme, idPlace }: ListLayout,
  texts: readonly string[] = [],
  hasNoIds = false,
  options: ReadOptions = {},
): Reason[] {
  const looksSplit =
    !scheme &&
    !options.format &&
    texts.length > 1 &&
    texts.every((text) => /\S\t+\S|\S[,;]\S/.test(text));
  const other = scheme?.shape && options.scheme && hasNoIds ? listLayoutOf(texts).scheme : null;
  const places = { first: _('first word'), last: _('last word'), only: _('whole line') };
  return [
    {
      subject: 'format',
      value: 'list',
      closeCall: looksSplit
        ? _('each line was read as one name; --header, --id-column or --name-column reads a table')
        : undefined,
    },
    {
      subject: 'id',
      value: scheme && places[idPlace],
      closeCall:
        other && scheme
          ? _('its ids look like %s, not %s, and were read as names', other.name, scheme.name)
          : undefined,
    },
    {
      subject: 'name',
      value: idPlace === 'only' ? null : scheme ? _('rest of the line') : places.only,
    },
  ];
}
