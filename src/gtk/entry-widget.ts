import type Gtk from 'gi://Gtk?version=3.0';

import type { EntryState } from '../core/entry/entry-state.js';
import type { Settings, Widget } from '../core/entry/widget.js';
import type { EntryOptions } from './options.js';
import type { StockSignals } from './stock-signals.js';
import type { TextWatch } from './text-watch.js';
import type { View } from './view.js';

export interface EntryParts {
  readonly entry: Gtk.Entry;
  readonly stock: Gtk.EntryCompletion;
  readonly view: View;
  readonly signals: StockSignals;
  readonly watch: TextWatch;
  readonly isAttached: boolean;
  readonly state: EntryState;
}

/** Carries out core's decisions about the text, on the entry or through the stock signals. */
export function textOperations(
  parts: EntryParts,
): Pick<Widget, 'setText' | 'insertSuffix' | 'preview' | 'take'> {
  const { entry, signals, watch, view } = parts;
  const textAfter = (action: () => void): string => {
    watch.change(action);
    // A host's handler may have destroyed the entry.
    return parts.isAttached ? entry.text : '';
  };
  const withRows = (emit: () => void): string =>
    textAfter(() => {
      // The rows may have changed since they were drawn.
      view.rows.show(parts.state.list.rows);
      emit();
    });
  return {
    setText: (text) =>
      textAfter(() => {
        entry.set_text(text);
        entry.set_position(-1);
      }),
    insertSuffix: (suffix) => {
      const typed = entry.text;
      return textAfter(() => signals.insertPrefix(entry, suffix)).slice(typed.length);
    },
    preview: (index) =>
      withRows(() => {
        const { list, typed } = parts.state;
        signals.cursorOnMatch(index, entry, list.rows[index].text, typed);
      }),
    take: (index) => withRows(() => signals.matchSelected(index)),
  };
}

export function settingsOf({ entry, stock, view }: EntryParts, options: EntryOptions): Settings {
  return {
    match: options.match ?? 'words',
    maxRows: options.maxRows ?? 100,
    isListInline: view.inline !== null,
    isPaged: view.inline !== null && options.maxRows === undefined,
    minNameLength: stock.get_minimum_key_length(),
    minIdLength: options.minIdLength,
    allowNew: options.allowNew ?? false,
    nameRule: options.nameRule,
    inlineCompletion: stock.get_inline_completion(),
    inlineSelection: stock.get_inline_selection(),
    popupCompletion: stock.get_popup_completion(),
    popupSingleMatch: stock.get_popup_single_match(),
    actionCount: view.popup.actionCount,
    isEditable: entry.get_editable(),
    maxLength: entry.get_max_length(),
  };
}
