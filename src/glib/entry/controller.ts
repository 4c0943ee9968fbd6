import GLib from 'gi://GLib';

import type { Effect } from '../../core/entry/effects.js';
import type { ListReason } from '../../core/entry/entry-list.js';
import { EntryState } from '../../core/entry/entry-state.js';
import type { Replay } from '../../core/entry/key-queue.js';
import { ENTRY_KEYS } from '../../core/entry/key-rules.js';
import type { Key, Listener, Settings, TextField } from '../../core/entry/toolkit.js';
import type { Picked } from '../../core/item.js';
import { WORD_KEYS } from '../../core/words/word-keys.js';
import { Connections } from '../signals.js';
import { finishSweep, watchForSweep } from '../sweep.js';
import { Timer } from '../timer.js';
import { Words } from '../words/words.js';
import type { ComboItems } from './combo-items.js';
import type { KeyContext } from './keys.js';
import type { EntryOptions } from './options.js';
import type { Setup } from './setup.js';
import type { TextWatch } from './text-watch.js';

/** What a host can also set on GTK 3's stock completion. Its actions come before the options' own. */
export interface StockSettings {
  /** The settings, with those of the stock completion laid over them. */
  overlay(settings: Settings): Settings;
  /** Takes in the options of these names. */
  follow(names: readonly string[]): void;
  activate(action: number): void;
}

/** One toolkit's side of an entry. */
export interface Binding {
  /** The text that is completed: all that the widget holds, or the word at its cursor. */
  readonly scope: TextField | Words;
  readonly watch: TextWatch;
  readonly combo: ComboItems | null;
  readonly stockSettings?: StockSettings;
  /** Whether the list is on the screen. */
  readonly isListOpen: boolean;
  draw(state: EntryState): void;
  focus(): void;
  /** Makes what an input method shows part of the text. */
  finishComposing(): void;
}

/** Carries an entry's events to its state, and that state's decisions back, in a safe order. */
export class Controller {
  readonly state: EntryState;
  readonly words: Words | null;
  isAttached = true;
  /** Called each time that Enter or a click ends in a pick. */
  onConfirmed: ((item: Picked) => void) | null = null;

  // Runs once the current event is handled in full, and before the next one or any painting.
  private readonly soon = new Timer(() => this.sync(), GLib.PRIORITY_HIGH);
  private readonly idle = new Timer(() => this.relist(), GLib.PRIORITY_DEFAULT_IDLE);
  /** What GTK has asked for from within its own code, which a pick must not destroy under it. */
  private readonly deferred: (Effect | undefined)[] = [];
  private isPaused = false;
  private lists = new Connections();

  constructor(
    private readonly binding: Binding,
    readonly setup: Setup,
  ) {
    const { scope } = binding;
    this.words = scope instanceof Words ? scope : null;
    const listener: Listener = {
      activated: (action) => this.onActivated(action),
      picked: (item) => this.onPicked(item),
      confirmed: (item) => this.isAttached && this.onConfirmed?.(item),
      wake: () => this.wake(),
      wakeWhenIdle: () => this.isAttached && this.idle.start(),
    };
    const keys = this.words ? WORD_KEYS : ENTRY_KEYS;
    this.state = new EntryState(scope, setup.catalog, () => this.settings, listener, keys);
  }

  get isEditable(): boolean {
    return this.binding.watch.traits.isEditable;
  }

  get keyContext(): KeyContext {
    const hasAltDown = this.binding.combo !== null || this.words !== null;
    return { isListInline: this.setup.isListInline, hasAltDown };
  }

  /** Right in a host's `changed` handler too, where GTK is not done with the key. */
  get typedText(): string {
    const { watch } = this.binding;
    return this.isAttached && watch.differsFrom(this.state.shown)
      ? watch.text
      : this.current().typed;
  }

  /** Takes in the text that the entry has, as one that the host has set. */
  start(): void {
    this.followLists();
    if (!this.words) this.apply({ kind: 'edited', text: this.binding.watch.text, edit: 'program' });
  }

  setOptions(changes: EntryOptions): void {
    this.current();
    this.setup.change(changes);
    if (this.isAttached) this.binding.stockSettings?.follow(Object.keys(changes));
    this.apply({ kind: 'actions' in changes ? 'actions-changed' : 'rows-changed' });
    this.sync();
  }

  /** Has the rows listed anew, soon. */
  relist(): void {
    this.state.update({ kind: 'rows-changed' });
  }

  /** Has `sync()` called soon. */
  wake(): void {
    if (this.isAttached) this.soon.start();
  }

  /** The state, up to date with whatever the host has just done. */
  current(): EntryState {
    if (this.isPaused) this.catchUp();
    this.sync();
    return this.state;
  }

  /** Brings the state up to date with the entry, changes it, and shows the outcome. */
  apply(effect: Effect): void {
    this.current();
    if (this.isAttached) this.state.update(effect);
    this.draw();
  }

  /** The same, once the current event is over. With no effect, the entry is just drawn anew. */
  defer(effect?: Effect): void {
    this.deferred.push(effect);
    this.wake();
  }

  /** Returns false if the key is the toolkit's or the host's to handle. */
  press(key: Key, replay: Replay): boolean {
    const { state } = this;
    this.sync();
    const isHeld = state.hold(key, replay);
    if (key === 'other' && !isHeld) {
      this.binding.watch.noteInput();
      return false;
    }
    const isHandled = isHeld || state.press(key);
    this.draw();
    return isHandled || !this.isAttached;
  }

  openList(reason: ListReason = 'asked'): void {
    if (!this.isAttached) return;
    this.binding.focus();
    this.apply({ kind: 'opened', reason });
  }

  /** Does what Enter does, in its turn among the keys, but never activates the entry. */
  resolve(): Promise<Picked | null> {
    if (this.isAttached) this.binding.finishComposing();
    return new Promise((settle) =>
      this.inTurn(
        'enter',
        () => settle(this.state.confirm()),
        () => settle(null),
      ),
    );
  }

  /** A button or a shortcut of the host acts, and may go on to confirm. */
  onHostAction(): void {
    this.inTurn('other', () => this.state.update({ kind: 'host-acted' }));
  }

  /** The pointer chose a row, an action or "Create". */
  onClick(index: number): void {
    this.defer({ kind: 'clicked', index });
  }

  /** The list has closed, or has to, for a reason that is not a key. */
  onClosed(): void {
    // GTK 3 closes the list after a click, which is still for the rows that were on show.
    const isClicked = this.deferred.some((effect) => effect?.kind === 'clicked');
    if (!isClicked) this.state.update({ kind: 'closed' });
    this.relist();
  }

  /** An inline list that is scrolled to near its end gets more rows. */
  onScrolled({
    value,
    page_size: page,
    upper,
  }: Record<'value' | 'page_size' | 'upper', number>): void {
    const isNearEnd = value > 0 && value + 1.5 * page >= upper;
    if (isNearEnd && this.state.list.mayGrow) this.defer({ kind: 'scrolled-to-end' });
  }

  sync(): void {
    if (!this.isAttached) return;
    this.soon.stop();
    watchForSweep();
    const { state, binding } = this;
    const ownNames = binding.combo?.take();
    if (ownNames) state.update({ kind: 'catalog-changed', ownNames });
    const news = this.takeNews();
    if (news) state.update(news);

    const effects = this.deferred.splice(0);
    for (const effect of effects) if (effect) state.update(effect);
    const { isStale } = state;
    if (isStale && (this.isAttached as boolean)) state.update({ kind: 'woken' });
    if (news || isStale || effects.length > 0) this.draw();
    else if (state.list.isOpen !== binding.isListOpen) this.draw();
  }

  /** Cancels all that is under way, and leaves the catalog with no hold on the entry. */
  pause(): void {
    this.isPaused = true;
    this.soon.stop();
    this.idle.stop();
    this.words?.rest();
    this.state.update({ kind: 'paused' });
  }

  resume(): void {
    this.isPaused = false;
    this.state.update({ kind: 'resumed' });
    this.followLists();
    this.catchUp();
  }

  /** Has the list models of the present sources followed, and lets go of any others. */
  followLists(): void {
    const earlier = this.lists;
    this.lists = new Connections();
    for (const setup of this.words?.setups ?? [this.setup]) setup.followLists(this.lists);
    earlier.clear();
  }

  releaseLists(): void {
    this.lists.clear();
  }

  detach(): void {
    this.isAttached = false;
    this.binding.watch.stop();
    this.releaseLists();
    this.pause();
  }

  private get settings(): Settings {
    const { watch, stockSettings } = this.binding;
    const settings = { ...this.setup.settings, ...watch.traits };
    return (this.words ?? stockSettings)?.overlay(settings) ?? settings;
  }

  private takeNews(): Effect | null {
    const { watch } = this.binding;
    // A host's handler may ask for the state in the middle of a change of ours.
    if (watch.isOwnChange) return null;
    const news = watch.take();
    if (this.words) return this.words.effectOf(news);
    if (news === 'moved') return { kind: 'cursor-moved' };
    return news && { kind: 'edited', text: watch.text, edit: news };
  }

  /** Nothing tells a paused entry of changes, so anything may have changed. */
  private catchUp(): void {
    if (!this.isAttached) return;
    this.binding.combo?.doubt();
    this.state.update({ kind: 'catalog-changed' });
  }

  /** Acts now, or after the keys that wait for a reply. */
  private inTurn(key: Key, action: () => void, drop?: () => void): void {
    const run = (): void => {
      this.sync();
      if (this.isAttached) action();
      else drop?.();
      this.draw();
    };
    this.current();
    if (this.isAttached && this.state.hold(key, run, drop)) this.draw();
    else run();
  }

  private draw(): void {
    if (!this.isAttached) return;
    this.words?.locate();
    this.binding.draw(this.state);
    finishSweep();
  }

  private onPicked(item: Picked): void {
    if (!this.isAttached) return;
    const { watch, combo } = this.binding;
    watch.change(() => combo?.activate(watch.text));
    // The host may open a dialog, which must not find the list still open.
    this.draw();
    this.setup.options.onPick?.(item);
  }

  private onActivated(action: number): void {
    if (!this.isAttached) return;
    const { actions } = this.setup.options;
    const own = action - (this.settings.actionCount - actions.length);
    this.draw();
    if (own < 0) this.binding.stockSettings?.activate(action);
    else actions[own].onActivate(this.state.typed);
  }
}
