import Gdk from 'gi://Gdk?version=3.0';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=3.0';

import type { LiveCatalog } from '../core/query/catalog.js';
import { EntryState } from '../core/entry/entry-state.js';
import type { Picked } from '../core/item.js';
import type { Key } from '../core/entry/widget.js';
import { Connections } from '../glib/signals.js';
import { finishSweep, watchForSweep } from '../glib/sweep.js';
import { Timer } from '../glib/timer.js';
import { ComboLink } from './combo.js';
import { settingsOf, textOperations } from './entry-widget.js';
import { StockMount } from './stock-mount.js';
import { finishComposing, offerToInputMethod } from './input-method.js';
import { readKey, type KeyPress } from './keys.js';
import { shareGrab } from './list-grab.js';
import type { EntryOptions } from './options.js';
import { StockSignals } from './stock-signals.js';
import { TextWatch } from './text-watch.js';
import { View } from './view.js';

/** Also keeps each entry from the collector, which cannot run our `destroy` handler. */
const attached = new Map<Gtk.Entry, Binding>();

/** Carries an entry's events to its state, and that state's decisions back. */
export class Binding {
  readonly state: EntryState;
  readonly view: View;
  readonly signals: StockSignals;
  readonly watch: TextWatch;
  /** Called each time that Enter or a click ends in a pick. */
  onConfirmed: ((item: Picked) => void) | null = null;

  private readonly connections = new Connections();
  private readonly mount: StockMount;
  private readonly combo: ComboLink | null;
  // Runs once the current event is handled in full, and before the next one or any painting.
  private readonly soon = new Timer(() => this.sync(), GLib.PRIORITY_HIGH);
  private readonly idle = new Timer(() => this.state.invalidate(), GLib.PRIORITY_DEFAULT_IDLE);
  /** What GTK has asked for from within its own code, which a pick must not destroy under it. */
  private readonly deferred: (() => void)[] = [];
  private isClicked = false;
  private isForwarding = false;
  /** The text that `no-matches` was last emitted for. */
  private unmatched: string | null = null;

  constructor(
    readonly entry: Gtk.Entry,
    combo: Gtk.ComboBox | null,
    readonly stock: Gtk.EntryCompletion,
    catalog: LiveCatalog,
    private readonly options: EntryOptions,
    isListInline: boolean,
  ) {
    const { connections } = this;
    attached.set(entry, this);
    this.connectEntry(combo);
    this.mount = new StockMount(entry, stock);
    this.watch = new TextWatch(entry, connections, () => this.soon.start());
    this.view = new View(entry, stock, connections, isListInline, {
      onClick: (index) => this.onClick(index),
      onResized: () => this.defer(() => undefined),
      onNearEnd: () => this.state.list.mayGrow && this.defer(() => this.state.showMore()),
      offers: (row) => this.state.offers(row, entry.get_text()),
      onOpened: () => this.defer(() => this.state.open()),
      onClosed: () => this.onClosed(),
      onStatus: (status, message) => options.onStatus?.(status, message),
    });
    this.signals = new StockSignals(stock, this.view.rows, this.view.popup, connections, {
      onClick: (index) => this.onClick(index),
      onInsertPrefix: () => this.act(() => this.state.suggest()),
      onNoMatches: () => this.view.isDrawing || this.defer(() => this.state.open()),
    });
    this.state = new EntryState(catalog, {
      ...textOperations(this),
      settings: () => settingsOf(this, options),
      activateAction: (index) => this.signals.actionActivated(index),
      picked: (item) => this.onPicked(item),
      confirmed: (item) => this.isAttached && this.onConfirmed?.(item),
      wake: () => this.isAttached && this.soon.start(),
      wakeWhenIdle: () => this.isAttached && this.idle.start(),
    });
    this.combo =
      combo &&
      new ComboLink(combo, entry, connections, {
        onArrow: () => this.openList('all'),
        onItemsChanged: () => this.soon.start(),
        onStepped: () => void this.resolve(),
      });
    shareGrab(this.view.popup.window, entry, this.combo?.arrow, connections, {
      onHostAction: () => this.inTurn('other', () => this.state.keepHighlighted()),
      onClickOutside: () => {
        this.onClosed();
        this.sync();
      },
    });
    this.act(() => this.state.edit(entry.text, 'program'));
  }

  static of(entry: Gtk.Entry): Binding | undefined {
    return attached.get(entry);
  }

  get isAttached(): boolean {
    return attached.get(this.entry) === this;
  }

  /** Brings the state up to date with the entry, changes it, and shows the outcome. */
  act(action: () => unknown): void {
    this.sync();
    if (this.isAttached) action();
    this.draw();
  }

  openList(extent?: 'all'): void {
    if (!this.isAttached) return;
    this.entry.grab_focus_without_selecting();
    this.mount.learnDevice();
    this.act(() => this.state.open(extent));
  }

  /** Does what Enter does, in its turn among the keys, but never activates the entry. */
  resolve(): Promise<Picked | null> {
    if (this.isAttached) finishComposing(this.entry, this.watch.preedit);
    return new Promise((settle) =>
      this.inTurn(
        'enter',
        () => settle(this.state.confirm()),
        () => settle(null),
      ),
    );
  }

  sync(): void {
    if (!this.isAttached) return;
    this.soon.stop();
    watchForSweep();
    const { state } = this;
    const items = this.combo?.takeItems();
    if (items) state.setOwnNames(items);
    const news = this.watch.take();
    if (news === 'moved') state.acceptText();
    else if (news) state.edit(this.entry.text, news);

    const actions = this.deferred.splice(0);
    for (const action of actions) action();
    const { isStale } = state;
    if (isStale && (this.isAttached as boolean)) state.refresh();
    if (news || isStale || actions.length > 0) this.draw();
    else if (state.list.isOpen !== this.view.isOpen) this.draw();
  }

  /** A destroyed entry is left as it is; any other gets its looks back. */
  detach(isDestroyed = false): void {
    if (!this.isAttached) return;
    attached.delete(this.entry);
    this.soon.stop();
    this.idle.stop();
    this.state.dispose();
    this.connections.clear();
    this.mount.disconnect();
    if (isDestroyed) return;
    this.view.feedback.restore();
    this.mount.restore();
    this.combo?.restore();
  }

  private connectEntry(combo: Gtk.ComboBox | null): void {
    const { entry, connections } = this;
    connections.track(
      entry,
      entry.connect('key-press-event', (_entry, event) =>
        this.onKey(readKey(event, this.state.list.isInline)),
      ),
      entry.connect('focus-in-event', () => {
        this.mount.learnDevice();
        return Gdk.EVENT_PROPAGATE;
      }),
      entry.connect('notify::is-focus', () => entry.is_focus || this.act(() => this.state.leave())),
      entry.connect('notify::editable', () => this.state.invalidate()),
    );
    for (const owner of combo ? [combo, entry] : [entry]) {
      connections.track(
        owner,
        owner.connect('destroy', () => this.detach(true)),
      );
    }
  }

  private defer(action: () => void): void {
    this.deferred.push(action);
    this.soon.start();
  }

  /** Acts now, or after the keys that wait for a reply. */
  private inTurn(key: Key, action: () => void, drop?: () => void): void {
    const run = (): void => {
      this.sync();
      if (this.isAttached) action();
      else drop?.();
      this.draw();
    };
    this.sync();
    if (this.isAttached && this.state.hold(key, run, drop)) this.draw();
    else run();
  }

  private draw(): void {
    if (!this.isAttached) return;
    this.view.draw(this.state);
    const { typed, status } = this.state;
    const unmatched = status.kind === 'unknown' || status.kind === 'malformed' ? typed : null;
    const isNews = unmatched !== null && unmatched !== this.unmatched;
    this.unmatched = unmatched;
    if (isNews) this.signals.noMatches();
    finishSweep();
  }

  private onKey({ event, key, isForList }: KeyPress): boolean {
    if (this.isForwarding) return Gdk.EVENT_PROPAGATE;
    const { state, watch, entry } = this;
    this.mount.learnDevice();
    // The input method finishes first, and may use the key up.
    if (watch.isComposing && key !== 'other') {
      if (offerToInputMethod(entry, event)) return Gdk.EVENT_STOP;
      finishComposing(entry, watch.preedit);
    }
    this.sync();

    const copy = event.copy();
    const replay = (): void => {
      Gtk.main_do_event(copy);
      this.sync();
    };
    if (state.hold(key, replay)) {
      this.draw();
      return Gdk.EVENT_STOP;
    }
    if (key === 'other') {
      watch.noteInput();
      return Gdk.EVENT_PROPAGATE;
    }

    const isFromList = this.view.popup.isOpen && isForList;
    const isHandled = state.press(key);
    this.draw();
    if (isHandled || !this.isAttached) return Gdk.EVENT_STOP;
    if (!isFromList) return Gdk.EVENT_PROPAGATE;
    // The list gave this key to the entry alone, so the window has yet to see it.
    this.isForwarding = true;
    entry.get_toplevel().event(event);
    this.isForwarding = false;
    return Gdk.EVENT_STOP;
  }

  private onClick(index: number): void {
    this.isClicked = true;
    this.defer(() => {
      this.isClicked = false;
      this.state.click(index);
    });
  }

  private onClosed(): void {
    // GTK closes the list after a click, which is still for the rows that were on show.
    if (!this.isClicked) this.state.close();
    this.state.invalidate();
  }

  private onPicked(item: Picked): void {
    if (!this.isAttached) return;
    this.watch.change(() => this.combo?.activate(this.entry.text));
    // The host may open a dialog, which must not find the list still holding the grab.
    this.draw();
    this.options.onPick?.(item);
  }
}
