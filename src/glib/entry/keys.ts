import type { Key } from '../../core/entry/toolkit.js';

/** The values are those of both GDKs. */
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

/** In an entry with a popup, these are the host's. */
const INLINE_CONTROL_KEYS = [
  ['n', 'down'],
  ['p', 'up'],
] as const;

export interface KeyPress {
  readonly key: Key;
  /** Whether an open list gets it ahead of the window's accelerators. */
  readonly isForList: boolean;
}

/** A key event of either GDK. */
export interface KeyFacts {
  readonly name: string | null;
  /** Only those that count for an accelerator. */
  readonly modifiers: number;
  /** Whether GTK's shortcuts take it for Ctrl and this letter, as they do in a Russian layout too. */
  readonly isControl: (letter: string) => boolean;
}

export interface KeyContext {
  readonly isListInline: boolean;
  /** Whether Alt+Down is the widget's: a combo lists all its items, and an editor moves a line. */
  readonly hasAltDown: boolean;
}

export function keyPressOf(facts: KeyFacts, context?: KeyContext): KeyPress {
  const { modifiers, isControl } = facts;
  const name = (facts.name ?? '').replace(/^(KP|ISO)_/, '');
  let key = PLAIN_KEYS[name] ?? 'other';
  if (name === 'Tab' && modifiers === SHIFT) key = 'dismiss';
  if ((modifiers & ~SHIFT) !== 0 && key !== 'enter')
    key = name === 'space' && modifiers === CONTROL ? 'open' : 'other';
  if (name === 'Down' && modifiers === ALT && !context?.hasAltDown) key = 'open';
  if (context?.isListInline && modifiers === CONTROL)
    key = INLINE_CONTROL_KEYS.find(([letter]) => isControl(letter))?.[1] ?? key;
  return { key, isForList: key !== 'other' && modifiers === 0 };
}
