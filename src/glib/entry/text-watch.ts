import GLib from 'gi://GLib';
import type GObject from 'gi://GObject';

import { countCharacters } from '../../core/text.js';
import type { Edit } from '../../core/entry/toolkit.js';
import type { Connections } from '../signals.js';
import { Timer } from '../timer.js';

/** A `Gtk.Entry` of GTK 3, or a `Gtk.Text` of GTK 4. */
interface Field extends GObject.Object {
  readonly text: string;
  readonly cursor_position: number;
  readonly selection_bound: number;
  delete_selection(): void;
}

/**
 * Tells what happened to an entry's text, and whether the person or the host did it. One key can
 * delete, insert and move the cursor in turn, and a change made in between garbles the text, so
 * the signals only note that there is news.
 */
export class TextWatch {
  /** The clipboard answers some time after the key or the click. */
  awaitsPaste = false;
  /** While nothing listens: the text as it was last seen. */
  private unwatched: string | null;
  /** What an input method has yet to commit. */
  private preedit = '';
  private hasChanged = false;
  private wasSet = false;
  private inserted = '';
  private deletedCount = 0;
  private selection = '';
  private isOwnChange = false;
  private hasInput = false;
  private isStopped = false;
  private readonly endOfInput = new Timer(() => (this.hasInput = false), GLib.PRIORITY_HIGH + 1);

  constructor(
    private readonly entry: Field,
    private readonly hasFocus: () => boolean,
    /** Called as news is taken that the host has replaced the whole text. */
    private readonly onSet?: (text: string) => void,
  ) {
    this.unwatched = entry.text;
    this.forget();
  }

  listen(connections: Connections, onNews: () => void): void {
    const { entry } = this;
    this.catchUp();
    this.unwatched = null;
    const onChange = (): void => {
      this.hasChanged = true;
      onNews();
    };
    connections.defer(() => {
      if (!this.isStopped) this.unwatched = entry.text;
      this.preedit = '';
      this.hasInput = false;
      this.endOfInput.stop();
    });
    connections.track(
      entry,
      entry.connect_after('insert-text', (_entry, text: string) => (this.inserted += text)),
      entry.connect('delete-text', (_entry, start: number, end: number) => {
        // Only set_text deletes up to -1; a person's deletion has a real end.
        this.wasSet ||= end < 0;
        this.deletedCount += end - start;
      }),
      entry.connect('changed', onChange),
      entry.connect('notify::buffer', () => {
        this.wasSet = true;
        onChange();
      }),
      entry.connect('notify::cursor-position', onNews),
      entry.connect('notify::selection-bound', onNews),
      entry.connect('preedit-changed', (_entry, preedit: string) => {
        this.preedit = preedit;
        this.noteInput();
        onNews();
      }),
      entry.connect('cut-clipboard', () => this.noteInput()),
      entry.connect('paste-clipboard', () => (this.awaitsPaste = true)),
    );
  }

  get text(): string {
    return this.entry.text;
  }

  get isComposing(): boolean {
    return this.preedit !== '';
  }

  /** Makes what the input method shows part of the text. A reset commits it, or else drops it. */
  finishComposing(reset: () => void): void {
    const { entry, preedit } = this;
    if (preedit === '') return;
    const before = entry.text;
    reset();
    if (entry.text !== before) return;
    entry.delete_selection();
    entry.emit('insert-at-cursor', preedit);
  }

  /** Whatever changes during the current event is the person's doing. */
  noteInput(): void {
    this.hasInput = true;
    this.endOfInput.start();
  }

  /** What happened since the last call: an edit, a move of the cursor, or nothing. */
  take(): Edit | 'moved' | null {
    if (this.isOwnChange) return null;
    this.catchUp();
    const hasMoved = this.selection !== this.readSelection() || this.isComposing;
    const news = this.hasChanged ? this.classify() : hasMoved ? 'moved' : null;
    if (this.hasChanged && this.wasSet) this.onSet?.(this.text);
    this.awaitsPaste &&= !this.hasChanged;
    this.forget();
    return news;
  }

  /** Makes a change of our own, which is no news even if a host's handler asks meanwhile. */
  change(action: () => void): void {
    const wasOwn = this.isOwnChange;
    this.isOwnChange = true;
    action();
    this.isOwnChange = wasOwn;
    if (!this.isStopped) this.forget();
  }

  /** The entry may be destroyed, and is not read again. */
  stop(): void {
    this.isStopped = true;
  }

  private catchUp(): void {
    if (this.unwatched !== null && this.unwatched !== this.text)
      this.hasChanged = this.wasSet = true;
  }

  private forget(): void {
    this.hasChanged = this.wasSet = false;
    this.inserted = '';
    this.deletedCount = 0;
    if (this.unwatched !== null) this.unwatched = this.text;
    this.selection = this.readSelection();
  }

  private classify(): Edit {
    const { cursor_position: cursor, selection_bound: bound, text } = this.entry;
    const isAppended = this.inserted !== '' && cursor === bound && cursor === countCharacters(text);
    // An on-screen keyboard sends no event, but edits one character at a time.
    const isOneKey = isAppended ? countCharacters(this.inserted) === 1 : this.deletedCount === 1;
    const isPersons = this.hasInput || this.awaitsPaste || this.isComposing || isOneKey;
    if (!this.hasFocus() || this.wasSet || !isPersons) return 'program';
    // Selecting a suffix would reset the input method.
    return isAppended && !this.isComposing ? 'append' : 'change';
  }

  private readSelection(): string {
    return `${this.entry.selection_bound}:${this.entry.cursor_position}`;
  }
}
