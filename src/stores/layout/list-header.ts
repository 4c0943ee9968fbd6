import { SCHEMES } from '../../core/scheme.js';
import { _ } from '../../glib/gettext.js';
import { unquote, type ListLayout } from '../text/list-line.js';
import { headerReason, TITLE_LINES } from './header.js';
import { isNamedBy, means, OWN_ID, OWN_NAME } from './headings.js';
import type { ReadOptions, Reason, Reasoned } from './layout.js';
import { listLayoutOf } from './list.js';
import { kindOfAll, schemeOfIds } from './values.js';

export interface HeadedList extends ListLayout, Reasoned {
  /** The title and the header. */
  readonly skippedLines: number;
}

interface Line {
  readonly text: string;
  /** From 0. */
  readonly line: number;
}

/** A list under a header such as `id`, `id name` or `name id`. */
export function headedList(
  lines: Line[],
  firstId = Infinity,
  options: ReadOptions,
): HeadedList | null {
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

export function listReasons(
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
