import GLib from 'gi://GLib';
import type GObject from 'gi://GObject';

import { countCharacters } from '../../core/text.js';
import type { Edit, Settings } from '../../core/entry/toolkit.js';
import { idle } from '../async.js';
import type { Connections } from '../signals.js';
import { Timer } from '../timer.js';

/** A `Gtk.Entry` of GTK 3, or a `Gtk.Text` of GTK 4. */
interface Field extends GObject.Object {
  readonly text: string;
  readonly cursor_position: number;
  readonly selection_bound: number;
  get_visibility(): boolean;
  get_editable(): boolean;
  get_max_length(): number;
  delete_selection(): void;
}

export type FieldTraits = Pick<Settings, 'isEditable' | 'isHidden' | 'maxLength'>;
export type Selection = 'clipboard' | 'primary';

/** What only a toolkit can tell about a field. */
export interface FieldHost {
  hasFocus(): boolean;
  /** Settles once the owner of the selection has answered. */
  read(selection: Selection): Promise<unknown>;
  /** Called as news is taken that the host has replaced the whole text. */
  onSet?(text: string): void;
}

/**
 * Tells what happened to an entry's text, and whether the person or the host did it. One key can
 * delete, insert and move the cursor in turn, and a change made in between garbles the text, so
 * the signals only note that there is news.
 */
export class TextWatch {
  /** Stands for the paste whose text has yet to come in. */
  private paste: symbol | null = null;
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
    private readonly host: FieldHost,
  ) {
    this.unwatched = this.text;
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
    const onReplaced = (): void => {
      this.wasSet = true;
      onChange();
    };
    connections.defer(() => {
      this.unwatched = this.text;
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
      entry.connect('notify::buffer', onReplaced),
      entry.connect('notify::visibility', onReplaced),
      entry.connect('notify::cursor-position', onNews),
      entry.connect('notify::selection-bound', onNews),
      entry.connect('preedit-changed', (_entry, preedit: string) => {
        this.preedit = preedit;
        this.noteInput();
        onNews();
      }),
      entry.connect('cut-clipboard', () => this.noteInput()),
      entry.connect('paste-clipboard', () => this.notePaste('clipboard')),
    );
  }

  /** A hidden text, such as a password, reads as empty, so that nothing can show it or send it on. */
  get text(): string {
    return this.isReadable ? this.entry.text : '';
  }

  get traits(): FieldTraits {
    const { entry, isReadable } = this;
    return {
      isHidden: !isReadable,
      isEditable: isReadable && entry.get_editable(),
      maxLength: isReadable ? entry.get_max_length() : 0,
    };
  }

  /** Whether the text has changed, or is changing, by no doing of ours, from what core has on show. */
  differsFrom(shown: string): boolean {
    return !this.isOwnChange && (this.hasChanged || this.deletedCount !== 0 || this.text !== shown);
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

  /**
   * The text of a paste comes in later, and GTK does not tell if none does. So the selection is
   * read once more, after GTK has asked for it: when that answer is in, GTK has had its own.
   */
  notePaste(selection: Selection): void {
    if (!this.traits.isEditable) return;
    const paste = (this.paste = Symbol());
    const end = (): void => {
      if (this.paste === paste) this.paste = null;
    };
    void idle()
      .then(() => this.paste === paste && this.host.read(selection))
      .finally(idle)
      .then(end, end);
  }

  /** What happened since the last call: an edit, a move of the cursor, or nothing. */
  take(): Edit | 'moved' | null {
    if (this.isOwnChange) return null;
    this.catchUp();
    const hasMoved = this.selection !== this.readSelection() || this.isComposing;
    const news = this.hasChanged ? this.classify() : hasMoved ? 'moved' : null;
    if (this.hasChanged && this.wasSet) this.host.onSet?.(this.text);
    if (this.hasChanged) this.paste = null;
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
    this.paste = null;
  }

  private get isReadable(): boolean {
    return !this.isStopped && this.entry.get_visibility();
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
    const isPersons = this.hasInput || this.paste !== null || this.isComposing || isOneKey;
    if (!this.host.hasFocus() || this.wasSet || !isPersons) return 'program';
    // Selecting a suffix would reset the input method.
    return isAppended && !this.isComposing ? 'append' : 'change';
  }

  private readSelection(): string {
    return `${this.entry.selection_bound}:${this.entry.cursor_position}`;
  }
}
