import type { Key } from '../core/entry/state.js';
import type { Controller } from './controller.js';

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

/** Ctrl+N and Ctrl+P move in an inline list. In an entry with a popup they are left to the host. */
const INLINE_CONTROL_KEYS = [
  ['n', 'down'],
  ['p', 'up'],
] as const;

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
  if (controller?.setup.isListInline && modifiers === CONTROL)
    key = INLINE_CONTROL_KEYS.find(([letter]) => isControl(letter))?.[1] ?? key;
  return { key, isForList: key !== 'other' && modifiers === 0 };
}
