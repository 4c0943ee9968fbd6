// All that a view draws. The host's callbacks run while it is made, before any widget is touched.
import { highlightOf, isOpen, isWanted, saysNoMatch } from '../core/entry/list.js';
import type { Settings } from '../core/entry/settings.js';
import { statusOf, type EntryState } from '../core/entry/state.js';
import { itemIn, type SourcedItem } from '../core/origin.js';
import type { CompletionResult } from '../core/query/completion-result.js';
import { areAllListed, type Listing } from '../core/query/listing.js';
import type { Status } from '../core/query/status.js';
import { _ } from '../glib/gettext.js';
import { printable } from '../glib/printable.js';
import {
  describeContentSearch,
  describeCount,
  describeCreation,
  describeShare,
} from '../glib/status-text.js';
import type { Setup } from './host/setup.js';
import { RowFormat, type ShownRow } from './row-format.js';
import { hintOf, messageOf } from './status-words.js';
import type { Anchor } from './words/word-anchor.js';

export interface Snapshot {
  readonly typed: string;
  readonly isWanted: boolean;
  readonly isOpen: boolean;
  /** Whether any keys are held back. */
  readonly isWaiting: boolean;
  /** Where a word's list belongs, or null for the list of a whole text. */
  readonly anchor: Anchor | null;
  /** Whether a popup is as wide as its entry, and not as its rows. */
  readonly fitsEntry: boolean;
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
  /** What a picker tells the person to do next. It is empty for a popup. */
  readonly hint: string;
  /** What the list says in place of rows, if nothing matches. */
  readonly emptyText: string;
  /** Whether the text has been refused, or was left though it means no object. */
  readonly isInError: boolean;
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
  const { detailText, detailPosition, iconName, icon } = setup.options;
  const notes = setup.hooks.notesOf?.(rows);
  return rows.map((row, index) => ({
    ...row,
    spans: isMasked ? [] : row.spans,
    detail: detailText?.(row) ?? null,
    icon: (icon ?? iconName)?.(row),
    isDetailBelow: detailPosition === 'below',
    hidesId: setup.catalog.hidesIds,
    note: notes?.[index] ?? '',
    isMarked: setup.hooks.isMarked?.(row),
  }));
}

/** What a snapshot has beside the state. */
interface Extras extends Pick<Snapshot, 'rows' | 'anchor'> {
  /** The number of objects, which an inline list shows if it is known. */
  readonly total: number | null;
}

export function snapshotOf(
  state: EntryState,
  settings: Settings,
  setup: Setup,
  { rows, total, anchor }: Extras,
): Snapshot {
  const { typed } = state;
  const { listing, newName, isLoading, isPending } = state.result;
  const status = statusOf(state);
  const message = messageOf(status, setup);
  const refusals = settings.policy.needsObject ? state.refusals : 0;
  const complaint = refusals > 0 || status.kind === 'failed' ? message : '';
  const actions = setup.options.actions.map(({ label }) => printable(label));
  if (newName !== null) actions.push(describeCreation(newName));
  const highlight = highlightOf(state, settings);
  const matches = describeCount(listing.count, listing.hasUncounted);
  const popupCount = isOpen(state, settings) ? matches : '';
  return {
    typed,
    anchor,
    fitsEntry: setup.options.popupSetWidth,
    hint: setup.isListInline ? hintOf(status, setup) : '',
    rows,
    actions,
    highlight,
    status,
    message,
    refusals,
    complaint,
    isInError: refusals > 0 || (state.wasLeftUnresolved && status.kind !== 'resolved'),
    emptyText: saysNoMatch(state, settings) ? printable(settings.emptyText ?? '') : '',
    isLoading,
    isWanted: isWanted(state, settings),
    isOpen: isOpen(state, settings),
    isWaiting: state.held.length > 0,
    spoken:
      highlight in rows
        ? new RowFormat(rows, 0, setup.isListInline).describe(rows[highlight])
        : (actions[highlight - rows.length] ?? ''),
    count: setup.isListInline ? describeShare(listing, typed === '', total, isLoading) : popupCount,
    footer: complaint || footerOf(state.result, matches),
    awaitsProvider: isPending && !isLoading && !settings.suggest,
  };
}

function footerOf({ listing, isSearchingContent }: CompletionResult, matches: string): string {
  const { rows } = listing;
  if (isSearchingContent) return rows.length > 0 ? describeContentSearch() : '';
  if (areAllListed(listing)) return '';
  return _('Showing %d of %s. Type more to narrow them.', rows.length, matches);
}

/** The highlighted row or, with no highlight, the object that the text means. */
export function currentItemOf({ rows, highlight, status }: Snapshot): SourcedItem | null {
  if (highlight >= 0) return highlight in rows ? itemIn(rows[highlight]) : null;
  return status.kind === 'resolved' ? status.item : null;
}
