import GLib from 'gi://GLib';

import { clickChoice, pressKey } from '../../core/entry/entry-keys.js';
import type { ListReason } from '../../core/entry/entry-list.js';
import { EntryState } from '../../core/entry/entry-state.js';
import type { Replay } from '../../core/entry/key-queue.js';
import type { Key, Toolkit } from '../../core/entry/toolkit.js';
import type { Picked } from '../../core/item.js';
import type { LiveCatalog } from '../../core/query/catalog.js';
import { finishSweep, watchForSweep } from '../sweep.js';
import { Timer } from '../timer.js';
import type { ComboItems } from './combo-items.js';
import type { TextWatch } from './text-watch.js';

/** One toolkit's side of an entry. */
export interface Binding extends Toolkit {
  readonly watch: TextWatch;
  readonly combo: ComboItems | null;
  /** Whether the list is on the screen. */
  readonly isListOpen: boolean;
  draw(state: EntryState): void;
  focus(): void;
  /** Makes what an input method shows part of the text. */
  finishComposing(): void;
  onPick(item: Picked): void;
}

/** Carries an entry's events to its state, and that state's decisions back, in a safe order. */
export class Controller {
  readonly state: EntryState;
  isAttached = true;
  /** Called each time that Enter or a click ends in a pick. */
  onConfirmed: ((item: Picked) => void) | null = null;

  // Runs once the current event is handled in full, and before the next one or any painting.
  private readonly soon = new Timer(() => this.sync(), GLib.PRIORITY_HIGH);
  private readonly idle = new Timer(() => this.state.invalidate(), GLib.PRIORITY_DEFAULT_IDLE);
  /** What GTK has asked for from within its own code, which a pick must not destroy under it. */
  private readonly deferred: (() => void)[] = [];
  private isClicked = false;
  private isPaused = false;

  constructor(
    private readonly binding: Binding,
    catalog: LiveCatalog,
  ) {
    this.state = new EntryState(catalog, binding, {
      picked: (item) => this.onPicked(item),
      confirmed: (item) => this.isAttached && this.onConfirmed?.(item),
      wake: () => this.wake(),
      wakeWhenIdle: () => this.isAttached && this.idle.start(),
    });
  }

  get isEditable(): boolean {
    return this.binding.watch.traits.isEditable;
  }

  /** Takes in the text that the entry has, as one that the host has set. */
  start(): void {
    this.act(() => this.state.edit(this.binding.watch.text, 'program'));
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
  act(action: () => unknown): void {
    this.current();
    if (this.isAttached) action();
    this.draw();
  }

  /** The same, once the current event is over. */
  defer(action: () => void = () => undefined): void {
    this.deferred.push(action);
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
    const isHandled = isHeld || pressKey(state, key);
    this.draw();
    return isHandled || !this.isAttached;
  }

  openList(reason?: ListReason): void {
    if (!this.isAttached) return;
    this.binding.focus();
    this.act(() => this.state.open(reason));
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
    this.inTurn('other', () => this.state.keepHighlighted());
  }

  /** The pointer chose a row, an action or "Create". */
  onClick(index: number): void {
    this.isClicked = true;
    this.defer(() => {
      this.isClicked = false;
      clickChoice(this.state, index);
    });
  }

  /** The list has closed, or has to, for a reason that is not a key. */
  onClosed(): void {
    // GTK 3 closes the list after a click, which is still for the rows that were on show.
    if (!this.isClicked) this.state.close();
    this.state.invalidate();
  }

  /** An inline list that is scrolled to near its end gets more rows. */
  onScrolled({
    value,
    page_size: page,
    upper,
  }: Record<'value' | 'page_size' | 'upper', number>): void {
    const isNearEnd = value > 0 && value + 1.5 * page >= upper;
    if (isNearEnd && this.state.list.mayGrow) this.defer(() => this.state.showMore());
  }

  onFocusLost(): void {
    this.act(() => this.state.leave());
  }

  sync(): void {
    if (!this.isAttached) return;
    this.soon.stop();
    watchForSweep();
    const { state, binding } = this;
    const items = binding.combo?.take();
    if (items) state.setOwnNames(items);
    const news = binding.watch.take();
    if (news === 'moved') state.acceptText();
    else if (news) state.edit(binding.watch.text, news);

    const actions = this.deferred.splice(0);
    for (const action of actions) action();
    const { isStale } = state;
    if (isStale && (this.isAttached as boolean)) state.refresh();
    if (news || isStale || actions.length > 0) this.draw();
    else if (state.list.isOpen !== binding.isListOpen) this.draw();
  }

  /** Cancels all that is under way, and leaves the catalog with no hold on the entry. */
  pause(): void {
    this.isPaused = true;
    this.soon.stop();
    this.idle.stop();
    this.state.dispose();
  }

  resume(): void {
    this.isPaused = false;
    this.state.subscribe();
    this.catchUp();
  }

  detach(): void {
    this.isAttached = false;
    this.binding.watch.stop();
    this.pause();
  }

  /** Nothing tells a paused entry of changes, so anything may have changed. */
  private catchUp(): void {
    if (!this.isAttached) return;
    this.binding.combo?.doubt();
    this.state.doubt();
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
    this.binding.draw(this.state);
    finishSweep();
  }

  private onPicked(item: Picked): void {
    if (!this.isAttached) return;
    const { watch, combo } = this.binding;
    watch.change(() => combo?.activate(watch.text));
    // The host may open a dialog, which must not find the list still open.
    this.draw();
    this.binding.onPick(item);
  }
}
