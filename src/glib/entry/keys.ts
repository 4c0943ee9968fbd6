import type { Key } from '../../core/entry/toolkit.js';

/** The values are those of both GDKs. */
const SHIFT = 1 << 0;
const CONTROL = 1 << 2;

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
const INLINE_CONTROL_KEYS: Partial<Record<string, Key>> = { n: 'down', p: 'up' };

export interface KeyPress {
  readonly key: Key;
  /** Whether an open list gets it ahead of the window's accelerators. */
  readonly isForList: boolean;
}

/** `modifiers` are only those that count for an accelerator. */
export function keyPressOf(
  keyName: string | null,
  modifiers: number,
  isListInline: boolean,
): KeyPress {
  const name = (keyName ?? '').replace(/^(KP|ISO)_/, '');
  let key = PLAIN_KEYS[name] ?? 'other';
  if (name === 'Tab' && modifiers === SHIFT) key = 'dismiss';
  if ((modifiers & ~SHIFT) !== 0 && key !== 'enter')
    key = name === 'space' && modifiers === CONTROL ? 'open' : 'other';
  if (isListInline && modifiers === CONTROL) key = INLINE_CONTROL_KEYS[name.toLowerCase()] ?? key;
  return { key, isForList: key !== 'other' && modifiers === 0 };
}
