import type { Status } from '../../core/query/status.js';
import { _ } from '../../glib/gettext.js';
import type { CompletionOptions } from './options.js';
import { Setup } from './setup.js';

/** The setup of a picker, which shows its status in the label `note`. */
export function pickerSetupOf(options: CompletionOptions, note: { label: string }): Setup {
  const onStatus: CompletionOptions['onStatus'] = (status, message) => {
    note.label = noteOf(status, setup);
    options.onStatus?.(status, message);
  };
  const setup: Setup = new Setup(
    { ...options, popupCompletion: false, popupSetWidth: true, onStatus },
    true,
  );
  note.label = noteOf({ kind: 'empty' }, setup);
  return setup;
}

function noteOf(status: Status, setup: Setup): string {
  const { statusText, freeText } = setup.options;
  if (typeof statusText?.(status) === 'string') return setup.messageOf(status);
  if (setup.catalog.isLoading) return _('Reading… The arrow keys choose a row.');
  if (status.kind === 'ambiguous') return _('Choose with the arrow keys, or type more.');
  if (status.kind !== 'empty') return setup.messageOf(status);
  return freeText
    ? _('Type a text, or choose with the arrow keys.')
    : _('Type a name or an id. Tab completes it.');
}
