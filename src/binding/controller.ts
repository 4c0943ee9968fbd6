import GLib from 'gi://GLib';

import { PASS_KEY, type Effect, type EntryEvent, type Outcome } from '../core/entry/events.js';
import { INITIAL_STATE, isOpen } from '../core/entry/state.js';
import type { EntryState, HeldKey, ListReason, Settings } from '../core/entry/state.js';
import { update } from '../core/entry/update.js';
import { mustHold } from '../core/entry/waiting.js';
import type { Picked } from '../core/item.js';
import type { CompletionResult } from '../core/query/completion-result.js';
import type { Listing } from '../core/query/listing.js';
import { Timer } from '../glib/async.js';
import { finishSweep, watchForSweep } from '../glib/sweep.js';
import type { Binding } from './binding.js';
import type { Setup } from './host/setup.js';
import type { ShownRow } from './row-format.js';
import { showRows, snapshotOf } from './snapshot.js';
import { SourceLink } from './source-link.js';
import { Words } from './words/words.js';
import { isWrite, write } from './writing.js';

/**
 * Runs one entry: passes each event to `update`, carries out the effects, draws a snapshot, and
 * then calls the host. An event that a callback causes in the middle of that waits until the end.
 */
export class Controller {
  state: EntryState = INITIAL_STATE;
  readonly words: Words | null;
  sources: SourceLink;
  isAttached = true;
  /** Whether an object's text is being put in the entry. */
  isTaking = false;
  /** Called each time that Enter or a click ends in a pick. */
  onConfirmed: ((item: Picked) => void) | null = null;

  // This priority runs once the current event is handled, and before the next one or any painting.
  private readonly soon = new Timer(() => this.sync(), GLib.PRIORITY_HIGH);
  private readonly effects: Effect[] = [];
  private readonly deferred: (() => void)[] = [];
  private unfollows: (() => void)[] = [];
  /** The state that is on the screen, or null if it has to be drawn again. */
  private drawn: EntryState | null = INITIAL_STATE;
  private shown: { listing: Listing; rows: readonly ShownRow[] } | null = null;
  private isRunning = false;
  private isPaused = false;

  constructor(
    readonly binding: Binding,
    private readonly ownSetup: Setup,
  ) {
    this.words = binding.scope instanceof Words ? binding.scope : null;
    this.sources = this.link();
  }

  /** For words, this is the setup of the source whose word is at the cursor. */
  get setup(): Setup {
    return this.words?.setup ?? this.ownSetup;
  }

  get settings(): Settings {
    const { watch, stockSettings } = this.binding;
    const isOutOfSight = this.state.reason === 'asked' && this.isAttached && !this.binding.hasFocus;
    const settings = { ...this.setup.settings, ...watch.traits, isOutOfSight };
    return (this.words ?? stockSettings)?.overlay(settings) ?? settings;
  }

  get isEditable(): boolean {
    return this.binding.watch.traits.isEditable;
  }

  /** False once a callback of the host has detached the entry, or has changed its text. */
  get mayWrite(): boolean {
    return this.isAttached && !this.binding.watch.hasChanged;
  }

  /** The listed rows, with what the host's callbacks say about them. */
  get shownRows(): readonly ShownRow[] {
    const { listing } = this.state.result;
    const { isMasked } = this.binding.watch.traits;
    if (listing !== this.shown?.listing)
      this.shown = { listing, rows: showRows(listing, this.setup, isMasked) };
    return this.shown.rows;
  }

  /** Takes in the text that the entry already has, as if the host had set it. */
  start(): void {
    this.followLists();
    if (!this.words) this.apply({ kind: 'edited', text: this.binding.watch.text, edit: 'program' });
  }

  /** The state, brought up to date with whatever the host has just done. */
  current(): EntryState {
    if (this.isPaused) this.doubtCatalog();
    this.sync();
    return this.state;
  }

  /** Handles an event and draws the outcome, now or as soon as the controller is free. */
  apply(event: EntryEvent): void {
    if (this.isBusy) return this.defer(() => this.apply(event));
    if (this.isPaused) this.doubtCatalog();
    this.run(event);
  }

  /** Changes the state at once, and leaves the rest until GTK has finished the current event. */
  note(event: EntryEvent): void {
    this.step(event);
    this.wake();
  }

  /** Runs an action once GTK has finished the current event. */
  defer(action: () => void): void {
    this.deferred.push(action);
    this.wake();
  }

  /** Draws the entry again soon, because a widget has moved or changed its size. */
  redraw(): void {
    this.drawn = null;
    this.wake();
  }

  /** Has `sync()` called soon. */
  wake(): void {
    if (this.isAttached) this.soon.start();
  }

  /** Takes in whatever has happened to the text and the sources. */
  sync(): void {
    if (this.isBusy) return;
    this.soon.stop();
    this.run();
    for (let action; (action = this.deferred.shift());) action();
  }

  /** Holds a key back if it, or a key before it, needs a reply. Returns whether it did. */
  hold(held: HeldKey): boolean {
    if (this.isPaused) this.doubtCatalog();
    this.run({ kind: 'key-coming', key: held.key });
    if (!this.isAttached || !mustHold(this.state, this.settings, held.key)) return false;
    this.run({ kind: 'key-held', key: held });
    return true;
  }

  /** Returns false if the key is the widget's or the host's to handle. */
  press(held: HeldKey): boolean {
    if (this.isBusy) return false;
    if (this.hold(held)) return true;
    if (held.key === 'other') this.binding.watch.noteInput();
    const outcomes = this.run({ kind: 'key', key: held.key });
    return !outcomes.includes(PASS_KEY) || !this.isAttached;
  }

  /** Does what Enter does, in its turn among the keys, but never activates the entry. */
  resolve(): Promise<Picked | null> {
    if (this.isAttached && !this.isBusy) this.binding.finishComposing();
    return new Promise((settle) => this.inTurn('resolve', settle));
  }

  /** A button or a shortcut of the host is about to act, and may go on to confirm. */
  onHostAction(): void {
    this.apply({ kind: 'interrupted', cause: 'elsewhere' });
    this.inTurn('host', () => undefined);
  }

  /** The pointer has chosen a row, an action or "Create". */
  onClick(index: number): void {
    const replay = (): unknown => this.run({ kind: 'key', key: 'click' });
    this.note({ kind: 'clicked', index, click: { key: 'click', replay } });
  }

  /** An inline list that is scrolled to near its end gets more rows. */
  onScrolled(scroll: Record<'value' | 'page_size' | 'upper', number>): void {
    const isNearEnd = scroll.value > 0 && scroll.value + 1.5 * scroll.page_size >= scroll.upper;
    if (isNearEnd && !this.state.isStale) this.note({ kind: 'scrolled-to-end' });
  }

  /** The focus has left the text, for another widget or else for another window. */
  onFocusLost(to: 'widget' | 'window'): void {
    // If a replayed key has moved the focus, the keys behind it are meant for the new place.
    if (!this.state.replaying)
      this.apply({ kind: 'interrupted', cause: to === 'widget' ? 'final' : 'at-text' });
    this.apply({ kind: to === 'widget' ? 'focus-left' : 'closed' });
  }

  openList(reason: ListReason = 'asked'): void {
    if (!this.isAttached) return;
    this.binding.focus();
    this.apply({ kind: 'opened', reason });
  }

  /** What follows from any text, going by what the sources know without waiting. */
  peek(text: string, sendsNothing = false): CompletionResult {
    return this.sources.search.peek({ text, sendsNothing }, this.settings);
  }

  /** Has the list models of the present sources followed, and lets go of any others. */
  followLists(setups = this.words?.setups ?? [this.setup]): void {
    const earlier = this.unfollows;
    this.unfollows = setups.flatMap(({ catalog }) => catalog.lists).map((list) => list.follow());
    for (const unfollow of earlier) unfollow();
  }

  /** Cancels all that is under way. Returns the held keys that could still be typed in place. */
  pause(): readonly HeldKey[] {
    this.isPaused = true;
    this.step({ kind: 'interrupted', cause: 'final' });
    const givenUp = this.effects.splice(0).filter((effect) => effect.kind === 'give-up');
    for (const { cancel } of givenUp.flatMap(({ keys }) => keys)) cancel?.();
    this.soon.stop();
    this.words?.rest();
    this.sources.close();
    return givenUp.flatMap(({ typed }) => typed);
  }

  resume(): void {
    this.isPaused = false;
    this.sources.open();
    this.followLists();
    this.doubtCatalog();
  }

  /** Unless the widget is being destroyed, it gets the text of the keys that were held. */
  detach(isDestroyed: boolean): void {
    this.isAttached = false;
    this.binding.watch.stop();
    this.followLists([]);
    for (const { typeInPlace } of this.pause()) if (!isDestroyed) typeInPlace?.();
    for (const action of this.deferred.splice(0)) action();
  }

  /** Whether a host's callback is calling in, from the middle of a cycle or of a change of ours. */
  private get isBusy(): boolean {
    return this.isRunning || this.binding.watch.isOwnChange;
  }

  /** Nothing tells a paused entry of changes, so anything may have changed. */
  private doubtCatalog(): void {
    if (!this.isAttached) return;
    this.binding.combo?.doubt();
    this.sources.tell('catalog-changed');
  }

  private link(): SourceLink {
    const sources = new SourceLink(this.setup, (kind) => this.note({ kind }));
    if (!this.isPaused) sources.open();
    return sources;
  }

  /** Acts as a key would: now, or after the keys that wait. `settle` gets the pick, or null. */
  private inTurn(key: 'resolve' | 'host', settle: (picked: Picked | null) => void): void {
    if (this.isBusy && this.isAttached) return this.defer(() => this.inTurn(key, settle));
    const replay = (): void => {
      const outcomes = this.run({ kind: 'key', key });
      settle(outcomes.find((outcome) => outcome.kind === 'confirm')?.item ?? null);
    };
    if (!this.hold({ key, replay, cancel: () => settle(null) })) replay();
  }

  /** The whole cycle for one event. Returns what the host has been told. */
  private run(event?: EntryEvent): Outcome[] {
    if (!this.isAttached || this.isBusy) return [];
    watchForSweep();
    const outcomes: Outcome[] = [];
    this.isRunning = true;
    this.takeNews();
    const { options } = this.setup;
    try {
      this.settle(outcomes);
      if (event) this.step(event);
      if (event) this.settle(outcomes);
      this.draw();
    } finally {
      this.isRunning = false;
    }
    for (const outcome of outcomes) this.tell(outcome, options);
    this.release();
    return outcomes;
  }

  private step(event: EntryEvent): void {
    const [state, ...effects] = update(this.state, this.settings, event);
    this.state = state;
    this.effects.push(...effects);
  }

  /** Carries out effects, and handles the events that they cause, until nothing is left to do. */
  private settle(outcomes: Outcome[]): void {
    while (this.isAttached) {
      const effect = this.effects.shift();
      if (effect) outcomes.push(...this.perform(effect));
      else if (this.binding.watch.hasChanged) this.takeNews();
      else if (this.state.isStale) this.step({ kind: 'search-due' });
      else if (this.hasLostSight()) this.step({ kind: 'closed' });
      else return;
    }
  }

  /** Lets the first held key act, if it no longer has to wait. */
  private release(): void {
    const before = this.state;
    if (before.held.length === 0 || !this.isAttached) return;
    this.step({ kind: 'keys-due' });
    if (this.effects.at(0)?.kind === 'replay') this.perform(this.effects.shift() as Effect);
    else if (this.state !== before) this.run();
  }

  private takeNews(): void {
    const { watch, combo } = this.binding;
    const news = watch.take();
    if (this.words) for (const event of this.words.read(news)) this.step(event);
    else if (news === 'moved') this.step({ kind: 'cursor-moved' });
    else if (news) this.step({ kind: 'edited', text: watch.text, edit: news });
    if (!this.sources.serves(this.setup)) {
      this.sources.close();
      this.sources = this.link();
      this.step({ kind: 'catalog-changed' });
    }
    const ownNames = combo?.take();
    if (!ownNames) return;
    this.sources.search.ownNames = ownNames;
    this.step({ kind: 'catalog-changed' });
  }

  /** No key may choose from a list that can no longer be seen. */
  private hasLostSight(): boolean {
    const { words, binding } = this;
    const wantsList = this.state.reason !== null;
    const before = words?.anchor;
    words?.locate(wantsList);
    if (before?.place !== words?.anchor?.place) this.drawn = null;
    return wantsList && (binding.isHidden === true || (Boolean(before) && !words?.anchor));
  }

  /** Returns the effect if it has to wait until the entry has been drawn. */
  private perform(effect: Effect): Outcome[] {
    const { watch, combo } = this.binding;
    if (effect.kind === 'search') {
      this.step({ kind: 'found', findings: this.sources.find(this.state, this.settings) });
      // A source may have detached the entry before its request was known.
      if (!this.isAttached) this.sources.close();
    } else if (effect.kind === 'replay') {
      this.replay(effect.key);
    } else if (effect.kind === 'give-up') {
      for (const { cancel } of effect.keys) cancel?.();
      for (const { typeInPlace } of effect.typed) typeInPlace?.();
    } else if (isWrite(effect)) {
      this.isTaking = effect.kind === 'take';
      const event = write(effect, this);
      this.isTaking = false;
      if (event) this.step(event);
    } else {
      if (effect.kind === 'pick' && combo) watch.change(() => combo.activate(watch.text));
      return [effect];
    }
    return [];
  }

  private draw(): void {
    const { state, binding, setup } = this;
    if (!this.isAttached) return;
    const { settings } = this;
    if (state === this.drawn && isOpen(state, settings) === binding.isListOpen) return;
    this.drawn = state;
    const snapshot = snapshotOf(state, settings, setup, this.shownRows, this.sources.total);
    if (this.mayWrite) binding.draw(snapshot);
    else this.redraw();
    finishSweep();
  }

  /** `options` are those of the source that the outcome came from. */
  private tell(outcome: Outcome, { onPick, actions }: Setup['options']): void {
    if (!this.isAttached) return;
    if (outcome.kind === 'pick') onPick?.(outcome.item);
    if (outcome.kind === 'confirm' && ['enter', 'click'].includes(outcome.way))
      this.onConfirmed?.(outcome.item);
    if (outcome.kind !== 'activate') return;
    // The actions of GTK 3's stock completion come before those of the options.
    const own = outcome.action - (this.settings.actionCount - actions.length);
    if (own < 0) this.binding.stockSettings?.activate(outcome.action);
    else actions[own].onActivate(this.state.typed);
  }

  private replay(key: HeldKey): void {
    const end = (): void => {
      this.sync();
      this.step({ kind: 'replayed' });
      this.sync();
    };
    const outcome = key.replay();
    if (outcome instanceof Promise) void outcome.finally(end);
    else end();
  }
}
