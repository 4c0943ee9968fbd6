import type { Effect } from '../../core/entry/effects.js';
import type { EntryState } from '../../core/entry/entry-state.js';
import type { Edit, Settings, TextField } from '../../core/entry/toolkit.js';
import { ROW_ONLY } from '../../core/query/enter-rule.js';
import { countCharacters } from '../../core/text.js';
import type { Word } from '../../core/words/word-rule.js';
import type { Setup } from '../entry/setup.js';
import type { TextWatch } from '../entry/text-watch.js';
import { Connections } from '../signals.js';
import { anchorOf, type Anchor, type Widget } from './word-anchor.js';
import type { WordField } from './word-field.js';
import type { TextRange, WordCompletion, WordSource } from './word-source.js';

/** What the words need of their widget's completion. */
export interface WordsOwner {
  readonly controller: {
    readonly state: EntryState;
    readonly setup: Setup;
    readonly isAttached: boolean;
    apply(effect: Effect): void;
    defer(): void;
    sync(): void;
    followLists(): void;
  };
  readonly watch: TextWatch;
  focus(): void;
  detach(): void;
}

interface Found extends Word {
  readonly source: WordSource;
  readonly start: number;
  readonly cursor: number;
}

const NO_WORD: Word = { head: '', tail: '' };

/** In pixels. A list that kept to its rows' width would change with each key. */
export const WORD_LIST_WIDTH = 400;

/**
 * Shows core the word at the cursor as if it were an entry's whole text. All the sources that are
 * attached to one widget share this, and so one list. The one whose word it is lends its options.
 */
export class Words implements TextField {
  /** Where the list belongs, while one is wanted and its word is in sight. */
  anchor: Anchor | null = null;
  private sources: WordSource[] = [];
  private lender: WordSource | null = null;
  /** The source that the host has opened the list of. It keeps the word until that closes. */
  private asked: WordSource | null = null;
  private word: Found | null = null;
  /** Where the selection began, when it was last seen. */
  private lastPlace = 0;
  private whileWanted: Connections | null = null;

  constructor(
    private readonly widget: Widget,
    private readonly field: WordField,
    private readonly owner: WordsOwner,
  ) {}

  get setups(): Setup[] {
    return this.sources.map(({ setup }) => setup);
  }

  add(source: WordSource): WordCompletion {
    const { controller } = this.owner;
    this.sources = [...this.sources, source].sort((a, b) => a.finder.rank - b.finder.rank);
    controller.followLists();
    return {
      complete: () => {
        if (!controller.isAttached || !this.sources.includes(source)) return;
        this.owner.focus();
        controller.sync();
        if (!this.findFor([source])) return;
        this.asked = source;
        controller.apply({ kind: 'opened', reason: 'asked' });
      },
      detach: () => {
        this.sources = this.sources.filter((other) => other !== source);
        if (this.asked === source) this.asked = null;
        if (this.sources.length === 0) return this.owner.detach();
        if (controller.isAttached) controller.followLists();
        controller.sync();
      },
    };
  }

  /** The settings, as they are for the word at the cursor. */
  overlay(settings: Settings): Settings {
    const { word } = this;
    return {
      ...settings,
      enter: ROW_ONLY,
      isOnDemand: true,
      isEditable: word !== null,
      isHidden: word === null,
      isOutOfSight: this.anchor === null,
      tabCompletes: word?.source.tabCompletes,
      maxLength: 0,
    };
  }

  /** Finds the word anew, and gives what any news of the field is to core. */
  effectOf(news: Edit | 'moved' | null): Effect | null {
    const { word: last, lastPlace, field, asked } = this;
    const word = (this.word = this.findFor(asked ? [asked] : []) ?? this.findFor(this.sources));
    const isEdit = news !== null && news !== 'moved';
    this.lastPlace = Math.min(field.cursor, field.bound);
    this.borrow(word?.source ?? this.sources.at(0));
    if (!isEdit && word?.cursor === last?.cursor && word?.source === last?.source) return null;
    this.anchor = null;
    // A pasted text that brings more than a word is not being typed.
    const isTyped = isEdit && news !== 'program' && word && word.start <= lastPlace + 1;
    return { kind: 'edited', text: word?.head ?? '', edit: isTyped ? 'change' : 'program' };
  }

  /** Finds where the list belongs, just before it is drawn. A word that has left sight loses it. */
  locate(): void {
    const { state } = this.owner.controller;
    const wasInSight = this.anchor !== null;
    this.anchor = this.findAnchor();
    if (wasInSight && !this.anchor) state.update({ kind: 'closed' });
    if (state.list.isWanted) this.whileWanted ??= this.followWord();
    else this.rest();
  }

  /** Extends the word to what its matches share. */
  setText(stem: string): string {
    const word = this.word as Found;
    const text = word.source.finder.cutToWord(stem, word.head, this.field.around());
    if (text !== word.head && this.replace(word, text, text))
      this.word = this.findFor([word.source]);
    return this.word?.head ?? '';
  }

  /** The next word is not looked for yet: it may be another source's, and this one is to be told. */
  take(text: string, index: number): string {
    const word = this.word as Found;
    word.source.placed = this.replace(
      word,
      text,
      this.owner.controller.state.list.rows[index].text,
    );
    return '';
  }

  /** No list is wanted, or the widget is going. */
  rest(): void {
    this.whileWanted?.clear();
    this.whileWanted = this.asked = null;
  }

  /** Where no source has a word, one without a trigger can still be asked to start one. */
  private findFor(sources: readonly WordSource[]): Found | null {
    const { field } = this;
    const { cursor } = field;
    if (sources.length === 0 || field.bound !== cursor || field.traits.isHidden) return null;
    const around = field.around();
    const found = [
      ...sources.map((source) => [source, source.finder.find(around)] as const),
      ...sources.map((source) => [source, source.finder.hasTrigger ? null : NO_WORD] as const),
    ];
    const [source, word] = found.find(([, each]) => each) ?? [];
    if (!source || !word) return null;
    const start = cursor - countCharacters(word.head);
    return field.isPlain(start, cursor) ? { ...word, source, start, cursor } : null;
  }

  private borrow(source: WordSource | undefined): void {
    const { setup, state } = this.owner.controller;
    if (!source || source === this.lender) return;
    this.lender = source;
    setup.adopt(source.setup);
    state.update({ kind: 'closed' });
    state.update({ kind: 'catalog-changed', catalog: setup.catalog });
  }

  /** Changes nothing, and gives null, where the whole of `text` cannot go in. */
  private replace(word: Found, text: string, row: string): TextRange | null {
    const { field, owner } = this;
    const { start, cursor, source } = word;
    const tail = source.finder.replacedAfter(word, field.around().after, row, text);
    const end = [cursor + countCharacters(tail), cursor].find((at) => field.isPlain(start, at));
    if (end === undefined) return null;
    const room = (field.traits.maxLength || Infinity) - countCharacters(field.text) + end - start;
    if (countCharacters(text) > room) return null;
    // A host's handler may have the list drawn while the word is half replaced.
    this.word = this.anchor = null;
    const isAlive = (): boolean => owner.controller.isAttached;
    owner.watch.change(() => field.replace(start, end, text, isAlive));
    return isAlive() ? { start, end: (this.lastPlace = field.cursor) } : null;
  }

  private findAnchor(): Anchor | null {
    const { widget, field, word } = this;
    if (!word || !this.owner.controller.state.list.isWanted || !widget.get_mapped()) return null;
    return anchorOf(widget, field.caretAt(word.start), field.caretAt(word.cursor));
  }

  /** Scrolling, wrapping and a new layout all move the word, and each of them ends in a frame. */
  private followWord(): Connections | null {
    const clock = this.widget.get_frame_clock();
    if (!clock) return null;
    const connections = new Connections();
    const onFrame = (): void => {
      if (this.findAnchor()?.place !== this.anchor?.place) this.owner.controller.defer();
    };
    connections.track(clock, clock.connect('after-paint', onFrame));
    return connections;
  }
}
