import { ONE_OBJECT, resultOf } from '../../core/query/completion-result.js';
import { lookUp } from '../../core/query/look-up.js';
import { statusOf } from '../../core/query/status.js';
import { _ } from '../../glib/gettext.js';
import { describeStatus } from '../../glib/status-text.js';
import { StoreSet } from '../../stores/store-set.js';
import { EXIT } from '../identity.js';
import type { Invocation } from './command-line.js';
import { printItems, printMessage } from './output.js';

/** `--resolve` counts up to this many matches, to say how ambiguous a text is. */
const RESOLVE_LIMIT = 1000;

/** `--complete` and `--resolve`. */
export async function runQuery(invocation: Invocation): Promise<number> {
  const { mode, sources, text, order, limit, format } = invocation;
  const stores = new StoreSet(sources);
  await stores.open({ onWarning: printMessage, wantsFields: stores.hasDetail });
  const most = mode === 'resolve' ? RESOLVE_LIMIT : (limit ?? Infinity);
  const purpose = mode === 'resolve' ? mode : 'list';
  const known = await lookUp(stores.catalog, text, Math.max(most, RESOLVE_LIMIT), purpose);
  if (known.error) throw known.error;

  const { listing, resolution } = resultOf(known, {
    enter: ONE_OBJECT,
    match: mode === 'resolve' ? 'prefix' : invocation.match,
    order,
    skipsSpans: true,
    // For its message, `--resolve` needs the count of the matches, and none of their rows.
    maxRows: mode === 'resolve' ? 1 : most,
    minNameLength: 0,
    allowNew: false,
    isEditable: true,
  });
  const resolved = resolution.kind === 'resolved' ? [resolution.item] : [];
  const found = mode === 'resolve' ? resolved : listing.rows;
  if (found.length > 0) {
    await printItems(found, format, stores);
    return EXIT.found;
  }
  const status = statusOf(known, listing, { kind: 'unknown' });
  const cause = describeStatus(status.kind === 'empty' ? { kind: 'unknown' } : status);
  printMessage(_('“%s”: %s', text, cause));
  return EXIT.notFound;
}
