// All that a view draws. The host's callbacks run while it is made, before any widget is touched.
import { highlightOf, isOpen, isWanted, statusOf } from '../core/entry/state.js';
import type { EntryState, Settings } from '../core/entry/state.js';
import type { Listing } from '../core/query/listing.js';
import type { Status } from '../core/query/status.js';
import { _ } from '../glib/gettext.js';
import { printable } from '../glib/printable.js';
import { describeCount, describeCreation, describeShare } from '../glib/status-text.js';
import type { Setup } from './host/setup.js';
import { RowFormat, type ShownRow } from './row-format.js';

export interface Snapshot {
  readonly typed: string;
  readonly isWanted: boolean;
  readonly isOpen: boolean;
  /** Whether any keys are held back. */
  readonly isWaiting: boolean;
  readonly rows: readonly ShownRow[];
  /** The labels below the rows: the options' actions, and then "Create". */
  readonly actions: readonly string[];
  /** The index among the rows and all the actions, or -1. */
  readonly highlight: number;
  /** The highlighted row or action in words, for a screen reader. */
  readonly spoken: string;
  /** How many objects match, in words. It is empty for a closed list. */
  readonly count: string;
  readonly status: Status;
  /** The status in words. */
  readonly message: string;
  readonly refusals: number;
  /** Why Enter was refused, or why a source failed. */
  readonly complaint: string;
  /** The line below an open list, which hides whatever else could show a complaint. */
  readonly footer: string;
  readonly isLoading: boolean;
  /** Whether a provider has been asked, whose reply may come within a frame or two. */
  readonly awaitsProvider: boolean;
}

/** Adds the host's detail and icon to each row. A text that is masked is not given away in bold. */
export function showRows({ rows }: Listing, setup: Setup, isMasked = false): ShownRow[] {
  const { detailText, iconName } = setup.options;
  return rows.map((row) => ({
    ...row,
    spans: isMasked ? [] : row.spans,
    detail: detailText?.(row) ?? null,
    icon: iconName?.(row),
    note: setup.noteOf?.(row) ?? '',
  }));
}

/** `total` is the number of objects, which an inline list shows if it is known. */
export function snapshotOf(
  state: EntryState,
  settings: Settings,
  setup: Setup,
  rows: readonly ShownRow[],
  total: number | null,
): Snapshot {
  const { typed } = state;
  const { listing, newName, isLoading, isPending } = state.result;
  const status = statusOf(state);
  const message = setup.messageOf(status);
  const refusals = settings.enter.needsObject ? state.refusals : 0;
  const complaint = refusals > 0 || status.kind === 'failed' ? message : '';
  const actions = setup.options.actions.map(({ label }) => printable(label));
  if (newName !== null) actions.push(describeCreation(newName));
  const highlight = highlightOf(state, settings);
  const matches = describeCount(listing.count, listing.hasUncounted);
  const isWhole = listing.count === listing.rows.length && !listing.hasUncounted;
  const popupCount = isOpen(state, settings) ? matches : '';
  return {
    typed,
    rows,
    actions,
    highlight,
    status,
    message,
    refusals,
    complaint,
    isLoading,
    isWanted: isWanted(state, settings),
    isOpen: isOpen(state, settings),
    isWaiting: state.held.length > 0,
    spoken:
      highlight in rows
        ? new RowFormat(rows, 0, setup.isListInline).describe(rows[highlight])
        : (actions[highlight - rows.length] ?? ''),
    count: setup.isListInline ? describeShare(listing, typed === '', total, isLoading) : popupCount,
    footer:
      complaint !== '' || isWhole
        ? complaint
        : _('Showing %d of %s. Type more to narrow them.', listing.rows.length, matches),
    awaitsProvider: isPending && !isLoading && !settings.suggest,
  };
}
