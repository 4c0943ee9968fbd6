import type { Picked } from '../../core/item.js';
import { toUtf8 } from '../../core/text.js';
import { _, ngettext } from '../../glib/gettext.js';
import { printable } from '../../glib/printable.js';
import { CLOSED_FDS, isBrokenPipe, outputStream } from '../../glib/unix.js';
import type { StoreSet } from '../../stores/store-set.js';
import { joinDetail } from '../../stores/store.js';
import { COMMAND } from '../identity.js';

/**
 * What is printed of an object. `line` prints a name unescaped, as the line that it was read from.
 */
export type Format = 'both' | 'id' | 'name' | 'detail' | 'line' | 'json';

const LINES_PER_WRITE = 4096;

function formatItem(item: Picked, detail: string | null | undefined, format: Format): string {
  const { id, name, isNew } = item;
  // JSON leaves some control characters as they are, and `printable` writes those as JSON would.
  if (format === 'json') return printable(JSON.stringify({ id, name, detail, isNew }));
  if (format === 'line' && name?.includes('\n') === false) return name;
  if (format === 'both') return `${printable(id ?? '')}\t${printable(name ?? '')}`;
  return printable({ id, name, detail, line: name }[format] ?? '');
}

/** Returns false if the reader has gone, which is no error. */
function write(fd: number, text: string | Uint8Array): boolean {
  if (CLOSED_FDS.includes(fd)) throw new Error(_('standard output is closed'));
  try {
    outputStream(fd).write_all(typeof text === 'string' ? toUtf8(text) : text, null);
    return true;
  } catch (error) {
    if (isBrokenPipe(error)) return false;
    throw error;
  }
}

export function printLine(line: string): void {
  write(1, `${line}\n`);
}

export function printBytes(line: Uint8Array): void {
  const ended = new Uint8Array(line.length + 1).fill(0x0a);
  ended.set(line);
  write(1, ended);
}

export async function printItems(
  items: readonly Picked[],
  format: Format,
  stores: StoreSet,
): Promise<void> {
  const hasDetails = stores.hasDetail && (format === 'json' || format === 'detail');
  const details = hasDetails ? await stores.detailsOf(items) : null;
  const withoutId = format === 'id' ? items.filter(({ id }) => id === null) : [];
  if (withoutId.length === 1) printMessage(_('“%s” has no id', withoutId[0].name ?? ''));
  if (withoutId.length > 1)
    printMessage(ngettext('%d match has no id', '%d matches have no id', withoutId.length));
  for (let start = 0; start < items.length; start += LINES_PER_WRITE) {
    const lines = items.slice(start, start + LINES_PER_WRITE).map((item, at) => {
      const detail = details ? joinDetail(details[start + at]) || null : undefined;
      return formatItem(item, detail, format);
    });
    if (!write(1, `${lines.join('\n')}\n`)) return;
  }
}

export function printMessage(message: string): void {
  if (!CLOSED_FDS.includes(2)) write(2, `${COMMAND}: ${printable(message)}\n`);
}
