import { resolve, resolveLiterally, type Resolution } from './resolve.js';
import type { SearchSnapshot } from './search.js';
import type { Status } from './status.js';

/** What Enter means while no row is highlighted. */
export interface EnterRule {
  /** The object that a text stands for. With `isExactOnly`, the start of a name is not enough. */
  meaningOf(known: SearchSnapshot, isExactOnly: boolean): Resolution;
  /** Maps the full status of a text to the status that the person is shown. */
  statusFor(status: Status, isPending: boolean): Status;
  /** Whether a text that names no object is refused. If it is not, Enter waits for no reply. */
  readonly needsObject: boolean;
}

/** The text is one known object, or it is refused. */
export const ONE_OBJECT: EnterRule = {
  meaningOf: resolve,
  statusFor: (status) => status,
  needsObject: true,
};

/** The text is valid as it is, and the list only helps. */
export const FREE_TEXT: EnterRule = {
  meaningOf: resolveLiterally,
  statusFor: (status, isPending) =>
    status.kind === 'resolved' || status.kind === 'failed'
      ? status
      : { kind: isPending ? 'loading' : 'empty' },
  needsObject: false,
};

/** Only a highlighted row is picked. With no highlight, the widget handles Enter. */
export const ROW_ONLY: EnterRule = { ...FREE_TEXT, meaningOf: () => ({ kind: 'unknown' }) };
