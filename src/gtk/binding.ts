import Gdk from 'gi://Gdk?version=3.0';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=3.0';

import type { LiveCatalog } from '../core/catalog.js';
import { EntryState, type Settings, type Widget } from '../core/entry-state.js';
import { NO_HIGHLIGHT } from '../core/highlight.js';
import type { Picked } from '../core/item.js';
import { Connections } from '../glib/signals.js';
import { finishSweep, watchForSweep } from '../glib/sweep.js';
import { Timer } from '../glib/timer.js';
import { ComboLink } from './combo.js';
import { HookUp } from './hook-up.js';
import { readKey, type KeyPress } from './keys.js';
import type { EntryOptions } from './options.js';
import { StockSignals } from './stock-signals.js';
import { TextWatch } from './text-watch.js';
import { View } from './view.js';

/** Also keeps each entry from the collector, which cannot run our `destroy` handler. */
const attached = new Map<Gtk.Entry, Binding>();

/** Carries an entry's events to its state, and that state's decisions back. */
export class Binding {
  readonly state: EntryState;
  private readonly connections = new Connections();
  /** Called after Enter or a click has chosen a row or "Create". */
  onChosen: (() => void) | null = null;

  private readonly hookUp: HookUp;
  private readonly view: View;
  private readonly signals: StockSignals;
  private readonly watch: TextWatch;
  private readonly combo: ComboLink | null = null;
  // Runs once the current event is handled in full, and before the next one or any painting.
  private readonly soon = new Timer(() => this.sync(), GLib.PRIORITY_HIGH);
  private isStale = false;
  private clicked: number | null = null;
  private unsubscribe: () => void;
  /** The text that `no-matches` was last emitted for. */
  private unmatched: string | null = null;

  constructor(
    readonly entry: Gtk.Entry,
    combo: Gtk.ComboBox | null,
    readonly stock: Gtk.EntryCompletion,
    catalog: LiveCatalog,
    private readonly options: EntryOptions,
  ) {
    const { connections } = this;
    attached.set(entry, this);
    // Before the hook-up, so that keys reach us ahead of the stock completion.
    connections.track(
      entry,
      entry.connect('key-press-event', (_entry, event) => this.onKey(readKey(event))),
      entry.connect('focus-in-event', () => {
        this.hookUp.learnDevice();
        return Gdk.EVENT_PROPAGATE;
      }),
      entry.connect('notify::is-focus', () => entry.is_focus || this.onFocusLeft()),
    );
    for (const owner of combo ? [combo, entry] : [entry]) {
      connections.track(
        owner,
        owner.connect('destroy', () => this.detach(true)),
      );
    }
    this.hookUp = new HookUp(entry, stock);
    this.watch = new TextWatch(entry, connections, () => this.soon.start());
    this.view = new View(entry, stock, connections, {
      onToggled: (isOpen) => {
        if (isOpen) this.state.open();
        else this.state.close();
        this.wake();
      },
      onStatus: (status, message) => options.onStatus?.(status, message),
    });
    this.signals = new StockSignals(stock, this.view.rows, this.view.popup, connections, {
      // Not at once: GTK goes on to use the entry, which a pick may destroy.
      onClick: (index) => {
        this.clicked = index;
        this.soon.start();
      },
      onInsertPrefix: () => this.act(() => this.state.suggest()),
    });

    this.state = new EntryState(catalog, this.toWidget());
    this.unsubscribe = catalog.subscribe(() => this.wake());
    if (combo) {
      this.combo = new ComboLink(combo, this.state.ownNames, connections, {
        onArrow: () => this.openList(),
        onItemsChanged: () => this.wake(),
      });
    }
    this.state.edit(entry.text, 'program');
    this.draw();
  }

  static of(entry: Gtk.Entry): Binding | undefined {
    return attached.get(entry);
  }

  get isAttached(): boolean {
    return attached.get(this.entry) === this;
  }

  /** Swaps the catalog, and keeps the text and any keys that wait. */
  setCatalog(catalog: LiveCatalog): void {
    this.unsubscribe();
    this.unsubscribe = catalog.subscribe(() => this.wake());
    this.state.catalog = catalog;
  }

  /** Brings the state up to date with the entry, changes it, and shows the outcome. */
  act(action: () => void): void {
    this.sync();
    if (this.isAttached) action();
    this.draw();
  }

  openList(): void {
    if (!this.isAttached) return;
    this.entry.grab_focus_without_selecting();
    this.hookUp.learnDevice();
    this.act(() => this.state.open());
  }

  /** Does what Enter does, in its turn among the keys, but never activates the entry. */
  resolve(): Promise<Picked | null> {
    return new Promise((settle) => {
      const submit = (): void =>
        this.act(() => {
          this.state.press('enter');
          settle(this.state.chosen);
        });
      this.sync();
      if (!this.isAttached) settle(null);
      else if (!this.state.hold('enter', submit, () => settle(null))) submit();
    });
  }

  sync(): void {
    if (!this.isAttached) return;
    this.soon.stop();
    watchForSweep();
    const { clicked, state } = this;
    this.clicked = null;
    const news = this.watch.take();
    if (clicked !== null) {
      state.choose(clicked);
      this.confirm();
      this.draw();
      return;
    }
    if (news === 'moved') {
      state.acceptText();
    } else if (news) {
      state.edit(this.entry.text, news);
    }

    const { isStale } = this;
    this.isStale = false;
    if (isStale) state.refresh();
    if (news || isStale || state.isListOpen !== this.view.popup.isOpen) this.draw();
  }

  /** A destroyed entry is left as it is; any other gets its looks back. */
  detach(isDestroyed = false): void {
    if (!this.isAttached) return;
    attached.delete(this.entry);
    this.soon.stop();
    this.unsubscribe();
    this.state.dispose();
    this.connections.clear();
    this.hookUp.disconnect();
    if (isDestroyed) return;
    this.view.feedback.restore();
    this.hookUp.restore();
    this.combo?.restore();
  }

  private wake(): void {
    this.isStale = true;
    if (this.isAttached) this.soon.start();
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

  private onKey({ event, key, isShortcut }: KeyPress): boolean {
    if (this.watch.isComposing) return Gdk.EVENT_PROPAGATE;
    const { state } = this;
    this.hookUp.learnDevice();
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
    if (key === 'other' && !isShortcut) return Gdk.EVENT_PROPAGATE;

    const wasOpen = this.view.popup.isOpen;
    const confirms = key === 'enter' && state.highlight !== NO_HIGHLIGHT;
    const isHandled = state.press(key);
    if (confirms) this.confirm();
    if (!isHandled) state.close();
    this.draw();
    if (isHandled || !this.isAttached) return Gdk.EVENT_STOP;

    // An open list takes every key for its entry alone, so the window has yet to see this one.
    if (wasOpen) this.entry.get_toplevel().event(event);
    return wasOpen;
  }

  private onFocusLeft(): void {
    this.act(() => this.state.leave());
  }

  private confirm(): void {
    if (this.isAttached && this.state.chosen) this.onChosen?.();
  }

  private toWidget(): Widget {
    const { entry, signals, watch, options } = this;
    /** Lets the stock completion, or the host's handler for its signal, set the text. */
    const textAfter = (emit: () => void): string => {
      // The rows may have changed since they were drawn.
      this.view.rows.show(this.state.rows);
      emit();
      if (!this.isAttached) return '';
      watch.forget();
      return entry.text;
    };
    return {
      settings: () => this.settings(),
      setText: (text) => {
        entry.set_text(text);
        entry.set_position(-1);
        watch.forget();
      },
      insertSuffix: (suffix) => {
        const typed = entry.text;
        signals.insertPrefix(typed + suffix);
        watch.forget();
        return entry.text.slice(typed.length);
      },
      preview: (index) =>
        textAfter(() =>
          signals.cursorOnMatch(index, entry, this.state.rows[index].text, this.state.typed),
        ),
      take: (index) => textAfter(() => signals.matchSelected(index)),
      activateAction: (index) => signals.actionActivated(index),
      picked: (item) => {
        if (!this.isAttached) return;
        this.combo?.activate(entry.text);
        watch.forget();
        // The host may open a dialog, which must not find the list still holding the grab.
        this.draw();
        options.onPick?.(item);
      },
      wake: () => this.wake(),
    };
  }

  private settings(): Settings {
    const { stock, options } = this;
    return {
      match: options.match ?? 'words',
      maxRows: options.maxRows ?? 100,
      minNameLength: stock.minimum_key_length,
      minIdLength: options.minIdLength,
      allowNew: options.allowNew ?? false,
      nameRule: options.nameRule,
      inlineCompletion: stock.inline_completion,
      inlineSelection: stock.inline_selection,
      popupCompletion: stock.popup_completion,
      popupSingleMatch: stock.popup_single_match,
      actionCount: this.view.popup.actionCount,
    };
  }
}
