import type { NameTable } from '../core/index/name-table.js';
import type { Picked } from '../core/item.js';
import { sameItem } from '../core/origin.js';
import type { LiveCatalog } from '../core/query/catalog.js';
import { NO_RESULT, resultOf, type CompletionResult } from '../core/query/completion-result.js';
import { areAllListed, sameRow } from '../core/query/listing.js';
import type { ResumableScans } from '../core/query/name-search.js';
import { isUsed, resolve } from '../core/query/resolve.js';
import { FETCH_LIMIT, Search, type Query, type SearchSnapshot } from '../core/query/search.js';
import { Suggestions } from '../core/query/suggestions.js';
import { countCharacters } from '../core/text.js';
import type { Findings } from '../core/entry/events.js';
import { isWanted } from '../core/entry/list.js';
import type { Settings } from '../core/entry/settings.js';
import { rowsOf, shownText, type Choice, type EntryState } from '../core/entry/state.js';

interface Question extends Pick<Query, 'text' | 'isResolving' | 'sendsNothing'> {
  /** Whether the person asked for the list, so that a text of any length is offered names. */
  readonly isAsked?: boolean;
}

export type Extension = (
  result: CompletionResult,
  text: string,
  maxRows: number,
) => CompletionResult;

/** Carries out an entry's `search` effect: asks the host's suggestions and the catalog. */
export class EntrySearch {
  /** A combo's own items, which complete beside the catalog's names. */
  ownNames: NameTable | null = null;
  private readonly scans: ResumableScans = new WeakMap();
  private readonly suggestions: Suggestions;
  private readonly forText: Search;
  /** Searches for a combo's list of all names, without cancelling the requests for the text. */
  private readonly forAll: Search;
  /** Searches for the text with its suffix, without cancelling the requests for the text alone. */
  private readonly forShown: Search;
  private attempts = 0;

  constructor(
    readonly catalog: LiveCatalog,
    onReply: () => void,
    private readonly extend: Extension = (result) => result,
  ) {
    const create = (): Search => new Search(catalog, FETCH_LIMIT, onReply);
    this.forText = create();
    this.forAll = create();
    this.forShown = create();
    this.suggestions = new Suggestions(onReply);
  }

  /** Returns what is known now, and sends the requests for what is not. */
  find(state: EntryState, given: Settings): Findings {
    const settings = { ...given, maxRows: given.maxRows * state.pages };
    const { typed: text, reason, isResolving } = state;
    let { choice } = state;
    if (state.attempts !== this.attempts)
      for (const each of [this.forText, this.forAll, this.forShown, this.suggestions]) each.retry();
    this.attempts = state.attempts;
    // A value that the host has given has its status without any source.
    const needsStatus = settings.policy.searchesWhileClosed && !choice?.isGiven;
    if (!needsStatus && !isWanted(state, settings)) {
      this.cancel();
      this.suggestions.consult(null);
      return { result: NO_RESULT, meaningWithSuffix: null, choice };
    }

    let question: Question = { text, isAsked: reason === 'asked' || reason === 'all', isResolving };
    if (choice?.isInDoubt) {
      const check = { text: choice.text, isResolving: true };
      const known = this.gather(check, settings);
      if (known.awaitsNames || known.awaitsIds) question = check;
      else choice = recheck(choice, known);
    }
    let result = this.extend(this.resultFor(question, settings), question.text, settings.maxRows);
    if (reason === 'all' && !choice?.isInDoubt)
      result = this.browse(result, { ...state, choice }, settings);
    else this.forAll.cancel();
    if (settings.policy.isListInline) result = this.withHighlightedRow(result, state);
    return { result, choice, meaningWithSuffix: this.resolveShown(state, settings) };
  }

  /** What follows from any text, leaving the entry's own requests alone. No reply is awaited. */
  peek(question: Question, settings: Settings): CompletionResult {
    const search = new Search(this.catalog, FETCH_LIMIT, () => undefined);
    const result = resultOf(this.gather(question, settings, search), settings);
    search.cancel();
    return result;
  }

  cancel(): void {
    for (const search of [this.forText, this.forAll, this.forShown]) search.cancel();
    this.suggestions.stop();
  }

  private gather(question: Question, settings: Settings, search = this.forText): SearchSnapshot {
    const { text, isAsked = false } = question;
    const { minNameLength, minIdLength, policy, isHidden, maxRows } = settings;
    const offersNames = !isHidden && (isAsked || countCharacters(text) >= minNameLength);
    const inline = policy.isListInline && {
      isBrowsing: offersNames && text === '',
      rows: maxRows + 1,
    };
    const known = search.gather({ ...question, offersNames, minIdLength, ...inline });
    if (this.ownNames) known.nameSources.push({ names: this.ownNames, isTruncated: false });
    return { ...known, scans: this.scans };
  }

  private resultFor(question: Question, settings: Settings): CompletionResult {
    const { suggest, maxRows: limit } = settings;
    const known = this.gather(question, settings);
    const { text, offersNames, isResolving } = known.query;
    const { generation } = this.catalog;
    const query =
      suggest && (offersNames || isResolving) ? { suggest, text, limit, generation } : null;
    return resultOf(known, settings, this.suggestions.consult(query));
  }

  private resolveShown(state: EntryState, settings: Settings): Findings['meaningWithSuffix'] {
    const text = shownText(state);
    if (!state.isResolving) this.forShown.cancel();
    if (!state.isResolving || text === state.typed) return null;
    const known = this.gather({ text, isResolving: true }, settings, this.forShown);
    return settings.enter.meaningOf(known, false);
  }

  /** A combo's arrow lists all the names, unless the text is the start of some. */
  private browse(own: CompletionResult, state: EntryState, settings: Settings): CompletionResult {
    const { typed: text, choice } = state;
    const { rows } = own.listing;
    const current = rows.find((row) => (choice ? sameItem(row, choice.item) : row.text === text));
    if (text === '' || (!current && (rows.length > 0 || own.isPending))) return own;

    const all = resultOf(this.gather({ text: '', isAsked: true }, settings, this.forAll), settings);
    const isListed = !current || all.listing.rows.some((row) => sameItem(row, current));
    const listed = isListed ? all.listing.rows : [current, ...all.listing.rows];
    return {
      ...own,
      listing: { ...all.listing, rows: listed.slice(0, settings.maxRows), stem: null },
      isPending: own.isPending || all.isPending,
      isOutdated: own.isOutdated || all.isOutdated,
    };
  }

  /** In an inline list the highlighted row stays listed, however many better rows a load brings. */
  private withHighlightedRow(result: CompletionResult, state: EntryState): CompletionResult {
    const { rows } = result.listing;
    const kept = rowsOf(state).find((_row, at) => at === state.highlight);
    const isCut = !areAllListed(result.listing);
    if (!kept || kept.isSuggested || !isCut || rows.some((row) => sameRow(row, kept)))
      return result;
    if (!this.catalog.sets.some((objects) => objects.has(kept))) return result;
    return { ...result, listing: { ...result.listing, rows: [...rows, kept] } };
  }
}

/** The choice as the catalog has it now, or null if its object has gone. */
function recheck(choice: Choice, known: SearchSnapshot): Choice | null {
  const item = currentItem(choice, known);
  return item && { ...choice, item, isInDoubt: false };
}

function currentItem({ item, text }: Choice, known: SearchSnapshot): Picked | null {
  const isListed = known.nameSources.some(({ names }) =>
    names.named(text).some((row) => sameItem(names.itemAt(row), { ...item, name: text })),
  );
  if (item.isNew ? !isUsed(known) : isListed) return item;

  // An id may have gained a name since it was chosen, and a name may have gained an id.
  const resolution = resolve(known);
  if (resolution.kind !== 'resolved' || resolution.text !== text) return null;
  return item.id === null || item.id === resolution.item.id ? resolution.item : null;
}
