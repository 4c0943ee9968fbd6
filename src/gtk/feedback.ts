import Atk from 'gi://Atk';
import type Gtk from 'gi://Gtk?version=3.0';

import type { Status } from '../core/query/status.js';
import { _ } from '../glib/gettext.js';
import { printable } from '../glib/printable.js';
import type { Connections } from '../glib/signals.js';
import { describeStatus } from '../glib/status-text.js';
import { Timer } from '../glib/timer.js';
import { StatusIcon } from './status-icon.js';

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

/** Says what the entry makes of its text, by those of its parts that the host leaves free. */
export class Feedback {
  private status: Status = { kind: 'empty' };
  private shownMessage = '';
  private isRefused = false;
  private hasAddedError = false;
  private isPulsing = false;
  private readonly icon: StatusIcon;
  // Set by its properties: an entry's accessible has methods of the same names for its actions.
  private readonly accessible: Atk.Object;
  private readonly ownName: string | null = null;
  private ownDescription: string | null = null;
  private hostDescription = '';
  private readonly delay = new Timer(() => this.showIcon());
  private readonly pulse = new Timer(() => {
    if (this.entry.progress_fraction > 0) return;
    this.entry.progress_pulse();
    this.isPulsing = true;
    this.pulse.start(PULSE_INTERVAL);
  });

  constructor(
    private readonly entry: Gtk.Entry,
    connections: Connections,
    private readonly onShown: (status: Status, message: string) => void,
  ) {
    this.icon = new StatusIcon(entry, connections);
    connections.defer(() => this.stop());
    const accessible = (this.accessible = entry.get_accessible());
    const isLabelled = accessible.ref_relation_set().contains(Atk.RelationType.LABELLED_BY);
    if (!accessible.accessible_name && !isLabelled)
      accessible.accessible_name = this.ownName = _('Object name or id');
  }

  /** `listed` says how many rows there are, for those who cannot see them. */
  show(status: Status, listed: string, isRefused: boolean): void {
    this.status = status;
    this.delay.start(DELAY);
    this.showRefusal(isRefused);
    const parts = [printable(describeStatus(status)), status.kind === 'ambiguous' ? '' : listed];
    this.describe(parts.filter(Boolean).join('. '));
  }

  restore(): void {
    this.show({ kind: 'empty' }, '', false);
    this.showPulse(false);
    this.stop();
    this.icon.set(null, '');
    if (this.accessible.accessible_name === this.ownName) this.accessible.accessible_name = '';
  }

  private stop(): void {
    this.delay.stop();
    this.pulse.stop();
  }

  private describe(text: string): void {
    const current = this.accessible.accessible_description || '';
    if (current !== this.ownDescription) this.hostDescription = current;
    this.ownDescription = text || this.hostDescription;
    if (current !== this.ownDescription)
      this.accessible.accessible_description = this.ownDescription;
  }

  private showIcon(): void {
    const message = printable(describeStatus(this.status));
    if (message === this.shownMessage) return;
    this.shownMessage = message;
    this.icon.set(ICONS[this.status.kind], message);
    this.onShown(this.status, message);
  }

  private showRefusal(isRefused: boolean): void {
    if (isRefused === this.isRefused) return;
    this.isRefused = isRefused;
    const style = this.entry.get_style_context();
    if (this.hasAddedError) style.remove_class('error');
    this.hasAddedError = isRefused && !style.has_class('error');
    if (!isRefused) return;
    style.add_class('error');
    this.entry.error_bell();
  }

  showPulse(isLoading: boolean): void {
    if (isLoading) {
      this.pulse.start(SLOW);
      return;
    }
    this.pulse.stop();
    // Setting a fraction, even the same one, is what ends the pulse.
    if (this.isPulsing) this.entry.set_progress_fraction(this.entry.progress_fraction);
    this.isPulsing = false;
  }
}
