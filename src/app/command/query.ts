import { listMatches } from '../../core/query/listing.js';
import { lookUp } from '../../core/query/look-up.js';
import { resolve } from '../../core/query/resolve.js';
import { statusOf } from '../../core/query/status.js';
import { _ } from '../../glib/gettext.js';
import { describeStatus } from '../../glib/status-text.js';
import { StoreSet } from '../../stores/store-set.js';
import type { Invocation } from './command-line.js';
import { EXIT } from '../identity.js';
import { printItems, printMessage } from './output.js';

/** Enough to say how ambiguous a text is. */
const RESOLVE_LIMIT = 1000;

/** `--complete` and `--resolve`. */
export async function runQuery({
  mode,
  sources,
  text,
  match,
  limit,
  format,
}: Invocation): Promise<number> {
  const stores = new StoreSet(sources);
  await stores.open({ onWarning: printMessage });
  const most = mode === 'resolve' ? RESOLVE_LIMIT : (limit ?? Infinity);
  const known = await lookUp(
    stores.catalog,
    text,
    Math.max(most, RESOLVE_LIMIT),
    mode === 'resolve' ? mode : 'list',
  );
  if (known.error) throw known.error;

  const resolution = mode === 'resolve' ? resolve(known) : null;
  if (resolution?.kind === 'resolved') {
    printItems([resolution.item], format);
    return EXIT.found;
  }
  const listing = listMatches(known, mode === 'resolve' ? 'prefix' : match, most);
  if (mode === 'complete' && listing.rows.length > 0) {
    printItems(listing.rows, format);
    return EXIT.found;
  }
  const status = statusOf(known, listing, { kind: 'unknown' });
  printMessage(
    _('“%s”: %s', text, describeStatus(status.kind === 'empty' ? { kind: 'unknown' } : status)),
  );
  return EXIT.notFound;
}
