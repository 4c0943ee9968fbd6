import type { Rules } from '../query/completion-result.js';
import type { Fetch } from '../query/provider.js';

/** Everything about an entry that its state does not decide: the host's options, and the widget's. */
export interface Settings extends Rules {
  /** The host's suggestions. Their rows come before the catalog's. */
  readonly suggest?: Fetch;
  /** Whether the text is hidden, as a password is. No source is asked about a hidden text. */
  readonly isHidden?: boolean;
  /** Whether the text is a word within a longer one. Sources are then asked only for a list. */
  readonly isWord?: boolean;
  /** Whether a list could not be seen now. A list that is wanted opens once it can. */
  readonly isOutOfSight?: boolean;
  /** Whether reaching the end of an inline list adds `maxRows` more rows. */
  readonly isPaged?: boolean;
  readonly highlightFirst?: boolean;
  readonly tabCompletes?: boolean;
  readonly inlineCompletion: boolean;
  readonly inlineSelection: boolean;
  readonly popupCompletion: boolean;
  readonly popupSingleMatch: boolean;
  /** How many actions the host has put below the rows. */
  readonly actionCount: number;
  /** The most characters that the entry holds, or 0 for no limit. */
  readonly maxLength: number;
}
