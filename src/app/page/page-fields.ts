// What a page shows of a record's fields: their order, their headings, and their text with its links.
import GLib from 'gi://GLib';

import { _ } from '../../glib/gettext.js';
import { printable } from '../../glib/printable.js';
import { layOut } from '../../stores/json/lay-out.js';
import { linkOfKey, linkOfWord, type Link } from '../../stores/links/captions.js';
import { splitAtWords, type WordLinks } from '../../stores/links/word-links.js';
import { textOf, type Field, type KeyLink } from '../../stores/records/record.js';
import { LIMITS } from '../../stores/store.js';
import type { Part } from './link-labels.js';

const CONTENT = /^(?:ob_)?(?:content|jsoncont)$/i;
const CLASS = /^(?:ob_)?class(?:id)?$/i;
const MODIFIED = /^(?:ob_)?(?:mtime?|modified)$/i;
const MAX_FIELDS = 100;
/** The number of links in a value is limited, because each one makes its label slower. */
const MAX_LINKS = 500;

/** What decides the links of one record. */
export interface RecordLinks {
  readonly words: WordLinks;
  /** A page has no link to its own id. */
  readonly ownId: string | null;
  readonly keyColumns?: ReadonlySet<string>;
  readonly keys: readonly KeyLink[];
}

export interface PageFields {
  readonly rows: readonly (readonly [heading: string, value: readonly Part[]])[];
  /** The object's content, which stands in a frame of its own. */
  readonly content: readonly Part[] | null;
  /** Says what is left out, or is empty. */
  readonly notice: string;
}

export const NO_FIELDS: PageFields = { rows: [], content: null, notice: '' };

export function pageFieldsOf(all: readonly Field[], links: RecordLinks): PageFields {
  // A key of several columns has a row of its own.
  const ofKeys = links.keys.map(({ heading, value }): Field => [heading, value]);
  const extra = ofKeys.filter(([heading]) => !links.keyColumns?.has(heading));
  const filled = [...all, ...extra].filter(([, value]) => textOf(value).trim() !== '');
  const content = filled.find(([heading]) => CONTENT.test(heading));
  const fields = filled
    .filter((field) => field !== content)
    .sort((a, b) => rankOf(a[0]) - rankOf(b[0]));
  const rows = fields
    .slice(0, MAX_FIELDS)
    .map((field, row) => [labelOf(field[0]), partsOf(field, String(row), links)] as const);

  let notice = '';
  if (filled.some(([, value]) => textOf(value).length > LIMITS.valueLength))
    notice = _('A long value is cut after %d characters.', LIMITS.valueLength);
  else if (fields.length > MAX_FIELDS)
    notice = _('Only the first %d columns are shown.', MAX_FIELDS);
  return { rows, content: content ? partsOf(content, 'content', links) : null, notice };
}

/** An object's class and its time of modification come before its other fields. */
function rankOf(heading: string): number {
  if (CLASS.test(heading)) return 0;
  return MODIFIED.test(heading) ? 1 : 2;
}

function labelOf(heading: string): string {
  if (CLASS.test(heading)) return _('Class');
  if (MODIFIED.test(heading)) return _('Modified');
  return printable(columnNameOf(heading));
}

/** A table with no row of headings has its columns numbered. */
export function columnNameOf(heading: string): string {
  return /^\d+$/.test(heading) ? _('Column %s', heading) : heading;
}

/** `place` is the start of the keys of the value's links. */
function partsOf([heading, value]: Field, place: string, links: RecordLinks): Part[] {
  const keys = links.keys.filter((key) => key.heading === heading);
  if (keys.length > 0) {
    const placed = keys.map((key, at) => ({ link: linkOfKey(key), key: `${place} ${at}` }));
    return placed.flatMap((part, at) => (at > 0 ? [', ', part] : part));
  }
  const isCut = textOf(value).length > LIMITS.valueLength;
  const whole = MODIFIED.test(heading) ? formatTime(layOut(value)) : layOut(value);
  const text = (isCut ? whole.slice(0, LIMITS.valueLength) : whole)
    .replace(/^\s*\n/, '')
    .replaceAll('\r\n', '\n')
    .trimEnd();
  const parts = links.keyColumns?.has(heading) ? [text] : withWordLinks(text, place, links);
  return isCut ? [...parts, '…'] : parts;
}

function withWordLinks(text: string, place: string, { words, ownId }: RecordLinks): Part[] {
  const byId = new Map<string, Link>();
  let count = 0;
  return splitAtWords(text).map((part, at) => {
    const id = at % 2 === 1 && count < MAX_LINKS ? words.idIn(part) : undefined;
    if (id === undefined || id === ownId) return part;
    const link = byId.get(id) ?? linkOfWord(words, id);
    byId.set(id, link);
    count++;
    return { link, key: `${place} ${count}` };
  });
}

/** Seconds since 1970 become a local time; anything else stays as written. */
function formatTime(value: string): string {
  const isSeconds = /^\d{9,10}(?:\.\d+)?$/.test(value);
  const time = isSeconds ? GLib.DateTime.new_from_unix_local(Math.floor(Number(value))) : null;
  // Translators: a format for g_date_time_format(). xgettext:no-javascript-format
  return time?.format(_('%-e %B %Y, %H:%M')) ?? value;
}
