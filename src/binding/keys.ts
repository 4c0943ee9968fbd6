import type { Key } from '../core/entry/state.js';
import type { Controller } from './controller.js';
import type { Field } from './field.js';

/** The modifier masks, which have the same values in GDK 3 and GDK 4. */
const SHIFT = 1 << 0;
const CONTROL = 1 << 2;
const ALT = 1 << 3;

const PLAIN_KEYS: Partial<Record<string, Key>> = {
  Tab: 'tab',
  Return: 'enter',
  Enter: 'enter',
  Escape: 'escape',
  Up: 'up',
  Down: 'down',
  Page_Up: 'page-up',
  Page_Down: 'page-down',
  Prior: 'page-up',
  Next: 'page-down',
  Left_Tab: 'dismiss',
  Left: 'dismiss',
  Right: 'dismiss',
};

export interface KeyPress {
  readonly key: Key;
  /** Whether an open list gets the key before the window's accelerators do. */
  readonly isForList: boolean;
}

/** A key event of either GDK. */
export interface KeyFacts {
  readonly name: string | null;
  /** The modifiers that count for an accelerator. */
  readonly modifiers: number;
  /**
   * Whether the key is Ctrl with this letter, also in a layout such as Russian that lacks the
   * letter.
   */
  readonly isControl: (letter: string) => boolean;
}

export function keyPressOf(facts: KeyFacts, controller?: Controller): KeyPress {
  // With Alt+Down, a combo lists all its items, and an editor moves a line.
  const hasAltDown = Boolean(controller?.binding.combo ?? controller?.words);
  const { modifiers, isControl } = facts;
  const name = (facts.name ?? '').replace(/^(KP|ISO)_/, '');
  let key = PLAIN_KEYS[name] ?? 'other';
  if (name === 'Tab' && modifiers === SHIFT) key = 'dismiss';
  if ((modifiers & ~SHIFT) !== 0 && key !== 'enter')
    key = name === 'space' && modifiers === CONTROL ? 'open' : 'other';
  if (name === 'Down' && modifiers === ALT && !hasAltDown) key = 'open';
  // Ctrl+N and Ctrl+P move in an inline list. In an entry with a popup they are left to the host.
  const mayMove = controller?.setup.isListInline === true && modifiers === CONTROL;
  if (mayMove) key = isControl('n') ? 'down' : isControl('p') ? 'up' : key;
  return { key, isForList: key !== 'other' && modifiers === 0 };
}

/** The combining marks of the dead keys, in the order of their key values from `dead_grave` on. */
const DEAD_KEY_MARKS =
  '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328';
const DEAD_GRAVE = 0xfe50;

/** A held key of either toolkit. */
export interface LateKey {
  readonly key: Key;
  readonly keyval: number;
  /** The character that the key types, or 0 if it types none or is a shortcut. */
  readonly codePoint: number;
  /** Runs the widget's own binding for the key, such as the one for BackSpace. */
  readonly activateBinding: () => void;
}

/**
 * Applies held keys straight to their text. An event would go to wherever the focus is by then,
 * and GTK 4 would deliver it only after the click that cut the wait short.
 */
export class LateTyping {
  /** The marks of the dead keys that wait for their letter. */
  private marks = '';

  constructor(private readonly field: Field) {}

  type({ key, keyval, codePoint, activateBinding }: LateKey): void {
    const { field, marks } = this;
    const { widget } = field;
    const mark = DEAD_KEY_MARKS[keyval - DEAD_GRAVE] as string | undefined;
    const character = String.fromCodePoint(codePoint).replace('\r', '\n');
    // Only a text view has a buffer of lines, and takes Enter as text.
    const isText = character === '\n' ? 'wrap_mode' in widget : /\P{Cc}/u.test(character);
    if (mark) this.marks += mark;
    else if (!isText && (key === 'other' || key === 'dismiss')) activateBinding();
    if (!isText) return;
    this.marks = '';
    field.deleteSelection();
    widget.emit('insert-at-cursor', (character + marks).normalize());
  }
}
