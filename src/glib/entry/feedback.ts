import type { EntryState } from '../../core/entry/entry-state.js';
import type { Status } from '../../core/query/status.js';
import type { Connections } from '../signals.js';
import { Timer } from '../timer.js';
import { countOf } from './captions.js';
import type { Setup } from './setup.js';
import type { StatusIcon } from './status-icon.js';

const ICONS: Record<Status['kind'], string | null> = {
  empty: null,
  resolved: 'object-select-symbolic',
  ambiguous: 'view-list-symbolic',
  unknown: 'dialog-question-symbolic',
  malformed: 'dialog-warning-symbolic',
  incomplete: 'view-more-horizontal-symbolic',
  loading: 'view-refresh-symbolic',
  failed: 'dialog-error-symbolic',
};

/** Lets the rows be painted first, and keeps a quick reply from flashing "loading". */
const DELAY = 40;
const SLOW = 400;
const PULSE_INTERVAL = 150;

/** The parts of a widget that can show a status. */
export interface Signs {
  readonly icon: StatusIcon | null;
  readonly progress: {
    readonly progress_fraction: number;
    progress_pulse(): void;
    set_progress_fraction(fraction: number): void;
  } | null;
  hasErrorStyle: boolean;
  ring(): void;
  /** Tells a screen reader. With no text, the host's own description comes back. */
  describe(text: string): void;
  /** Has a screen reader say something once. */
  announce(text: string): void;
  /** False where the platform's screen reader takes no announcements. It says a new description. */
  readonly hasAnnouncements: boolean;
  /** Takes back what else a screen reader was told. */
  restore(): void;
}

/** Says what the entry makes of its text, by those of its parts that the host leaves free. */
export class Feedback {
  private status: Status = { kind: 'empty' };
  private shown: { kind: Status['kind']; message: string } = { kind: 'empty', message: '' };
  private refusals = 0;
  private row = '';
  private hasAddedError = false;
  private isPulsing = false;
  private mayPulse = false;
  private readonly delay = new Timer(() => this.showIcon());
  private readonly pulse = new Timer(() => {
    const { progress } = this.signs;
    if (!progress || progress.progress_fraction > 0) return;
    progress.progress_pulse();
    this.isPulsing = true;
    this.pulse.start(PULSE_INTERVAL);
  });

  constructor(
    private readonly signs: Signs,
    private readonly setup: Setup,
  ) {}

  listen(connections: Connections): void {
    this.mayPulse = true;
    this.signs.icon?.listen(connections);
    connections.defer(() => {
      this.mayPulse = false;
      this.delay.stop();
      this.pulse.stop();
    });
  }

  /** `row` is the highlighted choice in words. A screen reader follows the focus, which stays put. */
  show(state: EntryState, row: string): void {
    const { signs } = this;
    const { status, list, catalog, refusals } = state;
    const message = this.setup.messageOf(status);
    this.status = status;
    this.delay.start(DELAY);
    if (row !== '' && row !== this.row) signs.announce(row);
    this.row = row;
    if (refusals > this.refusals) this.tellRefusal(message);
    this.showError(refusals > 0);
    this.refusals = refusals;
    const count = status.kind === 'ambiguous' ? '' : countOf(state);
    signs.describe([signs.hasAnnouncements ? '' : row, message, count].filter(Boolean).join('. '));
    // An inline list tells of a load itself.
    this.showPulse(status.kind === 'loading' && !(list.isInline && catalog.isLoading));
  }

  restore(): void {
    const { signs } = this;
    this.delay.stop();
    this.showError(false);
    this.showPulse(false);
    signs.icon?.set(null, '');
    signs.restore();
    signs.describe('');
  }

  private showIcon(): void {
    const { status, setup, shown } = this;
    const { kind } = status;
    const message = setup.messageOf(status);
    if (kind === shown.kind && message === shown.message) return;
    this.shown = { kind, message };
    // A host that gives a status no words wants no icon for it.
    this.signs.icon?.set(message === '' ? null : ICONS[kind], message);
    setup.options.onStatus?.(status, message);
  }

  private tellRefusal(reason: string): void {
    const { signs } = this;
    signs.ring();
    signs.announce(reason);
    // The description has the reason already, and is said again only if it is set anew.
    if (!signs.hasAnnouncements) signs.describe('');
  }

  /** An error style that the host has set is left alone. */
  private showError(isOn: boolean): void {
    const { signs } = this;
    if (isOn === this.hasAddedError || (isOn && signs.hasErrorStyle)) return;
    signs.hasErrorStyle = this.hasAddedError = isOn;
  }

  private showPulse(isLoading: boolean): void {
    if (isLoading && this.mayPulse) {
      this.pulse.start(SLOW);
      return;
    }
    const { progress } = this.signs;
    this.pulse.stop();
    // Setting a fraction, even the same one, is what ends the pulse.
    if (this.isPulsing) progress?.set_progress_fraction(progress.progress_fraction);
    this.isPulsing = false;
  }
}
