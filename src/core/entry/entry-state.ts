import type { Picked } from '../item.js';
import type { LiveCatalog } from '../query/catalog.js';
import type { Row } from '../query/listing.js';
import { countObjects } from '../query/source-order.js';
import type { Status } from '../query/status.js';
import { Completing } from './completing.js';
import { confirm } from './confirming.js';
import type { Effect } from './effects.js';
import type { ListView } from './entry-list.js';
import { isMove } from './highlight.js';
import { KeyQueue, type Replay } from './key-queue.js';
import type { KeyRules } from './key-rules.js';
import type { Key, Listener, Settings, TextField } from './toolkit.js';

/**
 * One entry, as a toolkit sees it. It changes only by an effect, a key or a confirmation. It is
 * given the text to complete, and by its settings where rows come from and what Enter means.
 */
export class EntryState {
  private readonly entry: Completing;
  private readonly keys: KeyQueue<Key> = new KeyQueue(
    (key) => this.rules.mustWait(key, this.keys, this.entry),
    () => this.markStale(),
  );
  private isBehind = false;
  private counted: { total: number | null } | null = null;
  private unsubscribe: (() => void) | null = null;

  constructor(
    field: TextField,
    catalog: LiveCatalog,
    settings: () => Settings,
    private readonly listener: Listener,
    private readonly rules: KeyRules,
  ) {
    this.entry = new Completing(field, catalog, settings, {
      onReply: () => this.markStale(),
      onUnfinished: () => listener.wakeWhenIdle(),
    });
    this.subscribe();
  }

  get catalog(): LiveCatalog {
    return this.entry.catalog;
  }

  get list(): ListView {
    return this.entry.list;
  }

  /** The text that rows are matched against: no suffix, no preview. */
  get typed(): string {
    return this.entry.text.typed;
  }

  get shown(): string {
    return this.entry.text.shown;
  }

  get status(): Status {
    return this.entry.status;
  }

  /** How many confirmations were turned down on this text. */
  get refusals(): number {
    return this.entry.refusals;
  }

  /** Whether the effect `woken` is due. */
  get isStale(): boolean {
    return this.isBehind;
  }

  /** How many objects there are to choose from, if that is known. */
  get total(): number | null {
    if (this.entry.settings.suggest) return null;
    return (this.counted ??= { total: countObjects(this.catalog) }).total;
  }

  /** Holds a key back if it, or a key before it, needs a reply. See `KeyQueue.hold`. */
  hold(key: Key, replay: Replay, drop?: () => void): boolean {
    this.rules.endWaits(key, this.keys, this.entry);
    const isHeld = this.keys.hold(key, replay, drop);
    // Enter may have ended the wait of the keys before it.
    if (isHeld && key === 'enter') this.markStale();
    return isHeld;
  }

  /** Does what Enter does, short of activating the entry. */
  confirm(): Picked | null {
    return confirm(this.entry, this.listener);
  }

  /** What all the prefix matches of any text share, going by what is known already. */
  stemOf(text: string): string | null {
    return this.entry.peek(text).listing.stem?.text ?? null;
  }

  /** Whether a row belongs in the list of an entry that holds `text`, which may be news to us. */
  offers(row: Row, text: string): boolean {
    const isListed = text === this.shown && !this.isBehind && this.list.rows.includes(row);
    return isListed || this.entry.offers(row, text);
  }

  update(effect: Effect): void {
    const { entry, keys } = this;
    switch (effect.kind) {
      case 'edited':
        entry.edit(effect.text, effect.edit);
        return effect.edit === 'program' ? this.rules.replaced?.(keys) : undefined;
      case 'cursor-moved':
        return entry.acceptText();
      case 'focus-left':
        // If a held Tab moved it, the keys behind that Tab are for the next widget.
        if (!keys.isReplaying) keys.clear();
        return entry.finishText();
      case 'suffix-asked':
        entry.text.expectSuffix();
        return entry.relist();
      case 'opened':
        return entry.open(effect.reason);
      case 'closed':
        return entry.close();
      case 'scrolled-to-end':
        return entry.showMore();
      case 'clicked':
        return this.click(effect.index);
      case 'highlighted':
        return entry.list.moveTo(effect.index);
      case 'host-acted': {
        const { isOutdated } = entry.list.result;
        this.rules.hostActed(entry);
        return isOutdated ? this.update({ kind: 'catalog-changed' }) : undefined;
      }
      case 'typed-ahead':
        return keys.append(effect.key, effect.replay);
      case 'rows-changed':
        return this.markStale();
      case 'actions-changed':
        // The place of a highlighted action may now be that of another.
        if (entry.list.hasHighlight && !entry.list.highlightedRow) entry.list.loseHighlight();
        return this.markStale();
      case 'catalog-changed':
        entry.doubtChoice(effect.catalog, effect.ownNames);
        if (effect.catalog && this.unsubscribe) this.subscribe();
        return this.markStale();
      case 'woken':
        this.isBehind = false;
        entry.relist();
        return keys.release();
      case 'paused':
        this.unsubscribe?.();
        this.unsubscribe = null;
        keys.clear();
        return entry.cancelRequests();
      case 'resumed':
        return this.subscribe();
    }
  }

  /** Returns false if the key is the toolkit's or the host's to handle. */
  press(key: Key): boolean {
    const { entry } = this;
    const isOnChoice = entry.list.hasHighlight;
    if (isMove(key)) return entry.move(key);
    switch (key) {
      case 'tab': {
        const isHandled = isOnChoice || this.rules.tab(entry);
        if (entry.list.hasHighlight) this.confirm();
        return isHandled;
      }
      case 'enter': {
        const pick = this.confirm();
        if (pick) this.listener.confirmed(pick);
        return isOnChoice || (!pick && entry.refusals > 0);
      }
      case 'escape':
        return entry.escape();
      case 'open':
        entry.open('asked');
        return entry.settings.isEditable;
      case 'dismiss':
        entry.close();
        return false;
      case 'other':
        return false;
    }
  }

  /** Keys that wait are overtaken. A click on a row that has just gone takes nothing. */
  private click(index: number): void {
    const { entry, keys } = this;
    keys.clear();
    entry.list.moveTo(index);
    if (this.isBehind) entry.relist();
    const take = (): unknown =>
      (entry.list.hasHighlight || entry.settings.enter.needsObject) && this.press('enter');
    if (!keys.hold('enter', take)) take();
  }

  private markStale(): void {
    this.isBehind = true;
    this.counted = null;
    this.entry.forgetOffers();
    this.listener.wake();
  }

  private subscribe(): void {
    this.unsubscribe?.();
    this.unsubscribe = this.catalog.subscribe(() => this.update({ kind: 'catalog-changed' }));
  }
}
