import type { NameTable } from '../index/name-table.js';
import type { LiveCatalog } from '../query/catalog.js';
import type { ListReason } from './entry-list.js';
import type { Replay } from './key-queue.js';
import type { Edit, Key } from './toolkit.js';

/** All that can happen to an entry, apart from a key and a confirmation, which have an outcome. */
export type Effect =
  | { readonly kind: 'edited'; readonly text: string; readonly edit: Edit }
  | { readonly kind: 'cursor-moved' | 'focus-left' | 'suffix-asked' }
  | { readonly kind: 'opened'; readonly reason: ListReason }
  | { readonly kind: 'closed' | 'scrolled-to-end' }
  /** The pointer chose a row, an action or "Create". */
  | { readonly kind: 'clicked'; readonly index: number }
  /** A host that handles the keys itself has moved to a row. */
  | { readonly kind: 'highlighted'; readonly index: number }
  /** A button or a shortcut of the host acts, and may go on to confirm. */
  | { readonly kind: 'host-acted' }
  /** A key has come while a held one is being replayed. */
  | { readonly kind: 'typed-ahead'; readonly key: Key; readonly replay: Replay }
  /** A reply, a load or a setting may have changed the rows. They are listed anew when `woken`. */
  | { readonly kind: 'rows-changed' | 'actions-changed' }
  /** The same, and a pick may have gone. It can bring another catalog, or names of the entry's own. */
  | {
      readonly kind: 'catalog-changed';
      readonly catalog?: LiveCatalog;
      readonly ownNames?: NameTable;
    }
  /** Follows `Listener.wake()`. */
  | { readonly kind: 'woken' }
  /** While paused, an entry has no request under way, and its catalog has no hold on it. */
  | { readonly kind: 'paused' | 'resumed' };
