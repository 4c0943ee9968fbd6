import type Gdk from 'gi://Gdk?version=3.0';
import GLib from 'gi://GLib';

import { PAGE } from '../../core/entry/highlight.js';
import { KeyQueue } from '../../core/entry/key-queue.js';
import type { Item } from '../../core/item.js';
import { fromUtf8, toUtf8 } from '../../core/text.js';
import { _ } from '../../glib/gettext.js';
import { Timer } from '../../glib/timer.js';
import { Picker } from '../../gtk3/picker.js';
import { printBytes } from '../command/output.js';
import type { MenuFlags } from './flags.js';
import { isCovered, keepInSight } from './in-sight.js';
import { LineSearch } from './line-search.js';
import type { Lines } from './lines.js';
import { eraseWord, menuKeyOf, moveCursor, movesHighlight, type MenuKey } from './menu-keys.js';

/** In milliseconds: how long the search runs before keys are handled again. */
const SLICE = 12;
/** In milliseconds: the least time between two updates of the list while lines come in. */
const UPDATE_INTERVAL = 100;
const FIRST_LIMIT = 100;
/** More of a line than any row shows. */
const SHOWN_BYTES = 4096;

/** dmenu's lines and keys, in the picker. The picker lists what it is given, and sees none of those keys. */
export class Menu {
  readonly picker: Picker;
  private search: LineSearch;
  /** The entry's, kept here since it is still needed when the window has gone. */
  private text = '';
  /** The rank of the highlighted line among the matches. */
  private highlight = 0;
  /** The rank of the first listed line. After End, only the last matches are listed. */
  private firstListed = 0;
  /** The line that Tab has copied. Its text may have lost bytes that are not UTF-8. */
  private copied: Uint8Array = new Uint8Array(0);
  private hasChosen = false;
  private isCancelling = false;
  /** Why a choice could not be printed. A key's handler has no one to throw it to. */
  private failure: Error | null = null;
  private readonly keys = new KeyQueue<MenuKey | null>(
    (key) => this.mustWait(key),
    () => undefined,
  );
  /** Gives the picker its rows, if it has asked while the search was under way. */
  private answer: (() => void) | null = null;
  private readonly searching = new Timer(() => this.advance(), GLib.PRIORITY_DEFAULT_IDLE);
  private readonly updating = new Timer(() => this.picker.controller.state.catalog.invalidate());
  // Just after the picker has taken its rows, and before they are painted.
  private readonly marking = new Timer(() => this.mark(), GLib.PRIORITY_HIGH + 2);

  constructor(
    private readonly flags: MenuFlags,
    private readonly lines: Lines,
  ) {
    this.search = new LineSearch(this.lines, new Uint8Array(0), flags.ignoresCase, FIRST_LIMIT);
    this.picker = new Picker({
      title: flags.prompt ?? _('Menu'),
      freeText: true,
      suggestions: (_text, { limit }) => this.suggest(limit),
      timeout: Infinity,
      detailText: () => '',
      statusText: () => '',
    });
    const { entry, window } = this.picker;
    if (flags.hidesText) this.picker.maskText();
    keepInSight(window);
    entry.connect('changed', () => {
      this.text = entry.text;
      this.highlight = this.firstListed = 0;
      this.restart(FIRST_LIMIT);
    });
    window.connect('key-press-event', (_window, event) => this.onKey(event));
    if (flags.lines > 0) this.picker.fitRows(flags.lines);
  }

  /** Settles with whether anything was chosen, once the window has closed. */
  async run(): Promise<boolean> {
    const { picker, lines } = this;
    picker.show();
    lines.onMore = () => {
      this.advance();
      if (!picker.controller.isAttached) return;
      const hasFirstRows = this.search.count > 0 && picker.controller.state.list.rows.length === 0;
      this.updating.start(lines.hasEnded || hasFirstRows ? 0 : UPDATE_INTERVAL);
      if (lines.hasEnded && lines.count === 0) picker.hideList();
    };
    lines.onMore();
    // The pointer chooses as in any picker.
    const picked = await picker.result;
    if (this.failure) throw this.failure;
    if (picked) printBytes(picked.id === null ? this.typed : lines.at(Number(picked.id) - 1));
    return picked !== null || this.hasChosen;
  }

  private get typed(): Uint8Array {
    const [text, start] = [this.text, textOf(this.copied)];
    if (!text.startsWith(start)) return toUtf8(text);
    return Uint8Array.from([...this.copied, ...toUtf8(text.slice(start.length))]);
  }

  private restart(limit: number): void {
    this.search = new LineSearch(
      this.lines,
      this.typed,
      this.flags.ignoresCase,
      limit,
      this.search,
    );
    this.searching.start();
  }

  private advance(): void {
    this.search.advance(Date.now() + SLICE);
    if (!this.search.isDone) return this.searching.start();
    this.answer?.();
    this.keys.release();
  }

  private suggest(limit: number): Item[] | Promise<Item[]> {
    const rows = (): Item[] => {
      this.answer = null;
      this.marking.start();
      const { search, firstListed } = this;
      return Array.from({ length: Math.min(limit, search.count - firstListed) }, (_unused, at) => {
        const line = search.lineAt(firstListed + at);
        return { id: String(line + 1), name: labelOf(this.lines.at(line)) };
      });
    };
    if (limit > this.search.limit) this.restart(limit);
    this.search.advance(Date.now() + SLICE);
    if (this.search.isDone) return rows();
    this.searching.start();
    return new Promise((resolve) => (this.answer = () => resolve(rows())));
  }

  private mark(): void {
    const { controller } = this.picker;
    if (!controller.isAttached) return;
    const { length } = controller.current().list.rows;
    const index = this.highlight - this.firstListed;
    if (index + PAGE >= length) controller.apply({ kind: 'scrolled-to-end' });
    if (index < length) controller.apply({ kind: 'highlighted', index });
  }

  /** A key acts as it would once the input has ended, so it waits for as long as its row may change. */
  private mustWait(pressed: MenuKey | null): boolean {
    const key = pressed && this.meaningOf(pressed);
    const { search, lines } = this;
    const needsRow =
      key?.kind === 'move' || key?.kind === 'copy' || (key?.kind === 'print' && !key.isText);
    const row = this.highlight + (key?.kind === 'move' ? key.by : 0);
    if (needsRow && row + 1 > search.limit) this.restart(Math.max(2 * search.limit, row + 1));
    return needsRow && row >= this.search.exact.length && !(this.search.isDone && lines.hasEnded);
  }

  private onKey(event: Gdk.EventKey): boolean {
    const key = menuKeyOf(event);
    // Shift+Tab may have moved the focus to a button.
    if (!this.picker.entry.is_focus) this.picker.entry.grab_focus_without_selecting();
    const copy = (event as unknown as Gdk.Event).copy();
    // An input may never end, so a second Escape does not wait behind other keys.
    if (key?.kind === 'cancel' && this.isCancelling) this.keys.clear();
    this.isCancelling ||= key?.kind === 'cancel';
    const replay = (): unknown =>
      this.picker.controller.isAttached && this.picker.window.event(copy);
    if (this.keys.hold(key, replay)) return true;
    if (key) this.act(this.meaningOf(key));
    return key !== null;
  }

  private meaningOf(key: MenuKey): MenuKey {
    const place = { isOnFirstRow: this.highlight === 0, isVertical: this.flags.lines > 0 };
    const isMove = key.kind === 'sideways' && movesHighlight(key.by, this.picker.entry, place);
    return isMove ? { kind: 'move', by: key.by } : key;
  }

  private moveTo(rank: number): void {
    const { catalog } = this.picker.controller.state;
    const isNear = rank >= this.firstListed && rank <= this.highlight + PAGE;
    this.highlight = rank;
    if (isNear) return this.marking.start();
    this.firstListed = Math.max(0, rank - FIRST_LIMIT / 2);
    catalog.invalidate();
  }

  private act(key: MenuKey): void {
    const { entry, window } = this.picker;
    const { search } = this;
    const line = search.count > 0 ? this.lines.at(search.lineAt(this.highlight)) : null;
    switch (key.kind) {
      case 'move':
        return this.moveTo(Math.max(0, Math.min(this.highlight + key.by, search.count - 1)));
      case 'sideways':
        return moveCursor(entry, key.by);
      case 'erase-word':
        return eraseWord(entry);
      case 'erase':
        return entry.emit('delete-from-cursor', key.unit, key.by);
      case 'copy':
        this.copied = line ?? this.copied;
        if (line) entry.text = textOf(line);
        entry.set_position(-1);
        return this.moveTo(0);
      case 'print':
        if (isCovered(window)) return window.destroy();
        return this.print((key.isText ? null : line) ?? this.typed, key.goesOn);
      case 'cancel':
        return window.destroy();
    }
  }

  private print(line: Uint8Array, goesOn: boolean): void {
    try {
      printBytes(line);
    } catch (error) {
      this.failure = error as Error;
    }
    this.hasChosen = !goesOn;
    if (!goesOn || this.failure) this.picker.window.destroy();
  }
}

function textOf(line: Uint8Array): string {
  return fromUtf8(line).replaceAll('\0', '\ufffd');
}

/** Scripts put tabs between columns, and an empty line needs a row too. */
function labelOf(line: Uint8Array): string {
  return textOf(line.subarray(0, SHOWN_BYTES)).replaceAll('\t', '    ') || ' ';
}
