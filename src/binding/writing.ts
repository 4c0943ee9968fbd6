// Carries out the effects that change the widget's text, and reports what the widget made of them.
import type { Effect, EntryEvent, Take, Write } from '../core/entry/events.js';
import { sameItem } from '../core/item.js';
import { countCharacters } from '../core/text.js';
import type { Controller } from './controller.js';

/** The text that is completed. Its methods return what it holds afterwards, and report no edit. */
export interface CompletedText {
  /** Replaces the text, and leaves the cursor at its end. */
  setText(text: string): string;
  /** Appends a selected suffix, and returns only what was appended. */
  insertSuffix?(suffix: string): string;
  /** Shows the text of the row at `index`, selected from `start` on. */
  preview?(text: string, start: number, index: number): string;
  /** Puts in the text of the confirmed row at `index`, where `setText` would not do. */
  take?(text: string, index: number): string;
  /** Lets a widget that holds a value, such as a spin button, read it from the text. */
  commit?(): string;
}

export function isWrite(effect: Effect): effect is Write {
  return ['set-text', 'set-suffix', 'preview', 'take'].includes(effect.kind);
}

/** Returns null if a callback of the host has detached the entry or changed its text meanwhile. */
export function write(
  effect: Write,
  scope: CompletedText,
  controller: Controller,
): EntryEvent | null {
  if (!controller.mayWrite) return null;
  switch (effect.kind) {
    case 'set-text':
      return { ...effect, kind: 'text-set', text: scope.setText(effect.text) };
    case 'set-suffix':
      if (effect.replaces) scope.setText(controller.state.typed);
      return {
        kind: 'suffix-set',
        suffix: effect.suffix && (scope.insertSuffix?.(effect.suffix) ?? ''),
      };
    case 'preview':
      return {
        kind: 'previewed',
        text: scope.preview?.(effect.text, effect.start, effect.row) ?? null,
      };
    case 'take':
      return take(effect, scope, controller);
  }
}

function take(effect: Take, scope: CompletedText, controller: Controller): EntryEvent | null {
  const { candidate, keptText, row } = effect;
  const { typed } = controller.state;
  const wanted =
    keptText ?? controller.setup.options.insertText?.(candidate.item) ?? candidate.text;
  if (!controller.mayWrite) return null;
  // What an input method is composing belongs to the text that the row replaces.
  const { binding } = controller;
  if (effect.wasHighlighted) binding.watch.change(() => binding.finishComposing());
  let text = typed;
  if (row !== undefined && scope.take) text = scope.take(wanted, row);
  else if (keptText !== typed) text = scope.setText(wanted);

  // An entry with a maximum length may cut the text to one that means another object, or none.
  const { maxLength } = controller.settings;
  const isFull = maxLength > 0 && countCharacters(text) === maxLength;
  const isCut = isFull && text !== candidate.text && candidate.text.startsWith(text);
  const meant = isCut ? controller.peek(text).resolution : null;
  const fits = !meant || (meant.kind === 'resolved' && sameItem(meant.item, candidate.item));
  text = fits ? (scope.commit?.() ?? text) : scope.setText(typed);
  return { kind: 'taken', take: effect, text, fits };
}
