import Atk from 'gi://Atk';
import Gtk from 'gi://Gtk?version=3.0';

import type { Status } from '../core/status.js';
import { _ } from '../glib/gettext.js';
import { printable } from '../glib/printable.js';
import { describeStatus } from '../glib/status-text.js';
import { Timer } from '../glib/timer.js';

const ICONS: Record<Status['kind'], string | null> = {
  empty: null,
  resolved: 'object-select-symbolic',
  ambiguous: 'view-list-symbolic',
  unknown: 'dialog-question-symbolic',
  malformed: 'dialog-warning-symbolic',
  incomplete: 'view-more-horizontal-symbolic',
  loading: 'emblem-synchronizing-symbolic',
  failed: 'dialog-error-symbolic',
};

const { SECONDARY } = Gtk.EntryIconPosition;
/** Lets the rows be painted first, and keeps a quick reply from flashing "loading". */
const DELAY = 40;
const SLOW = 400;
const PULSE_INTERVAL = 150;

/** Says what the entry makes of its text: by icon, tooltip and accessible description. */
export class Feedback {
  private status: Status = { kind: 'empty' };
  private shownMessage = '';
  private isRefused = false;
  private isPulsing = false;
  private readonly original: { icon: string | null; tooltip: string | null; description: string };
  private readonly delay = new Timer(() => this.showIcon());
  private readonly pulse = new Timer(() => {
    this.entry.progress_pulse();
    this.isPulsing = true;
    this.pulse.start(PULSE_INTERVAL);
  });

  constructor(
    private readonly entry: Gtk.Entry,
    private readonly onShown: (status: Status, message: string) => void,
  ) {
    // By its properties: an entry's accessible has methods of the same names for its actions.
    const accessible = entry.get_accessible();
    this.original = {
      icon: entry.get_icon_name(SECONDARY),
      tooltip: entry.get_icon_tooltip_text(SECONDARY),
      description: accessible.accessible_description || '',
    };
    const isLabelled = accessible.ref_relation_set().contains(Atk.RelationType.LABELLED_BY);
    if (!accessible.accessible_name && !isLabelled)
      accessible.accessible_name = _('Object name or id');
  }

  /** `listed` says how many rows there are, for those who cannot see them. */
  show(status: Status, listed: string, isRefused: boolean): void {
    this.status = status;
    this.delay.start(DELAY);
    this.showRefusal(isRefused);
    this.showPulse(status.kind === 'loading');

    const parts = [printable(describeStatus(status)), status.kind === 'ambiguous' ? '' : listed];
    const description = parts.filter(Boolean).join('. ') || this.original.description;
    const accessible = this.entry.get_accessible();
    if (accessible.accessible_description !== description)
      accessible.accessible_description = description;
  }

  stop(): void {
    this.delay.stop();
    this.pulse.stop();
  }

  restore(): void {
    this.show({ kind: 'empty' }, '', false);
    this.stop();
    if (this.shownMessage !== '') this.setIcon(null, '');
  }

  private showIcon(): void {
    const message = printable(describeStatus(this.status));
    if (message === this.shownMessage) return;
    this.shownMessage = message;
    this.setIcon(ICONS[this.status.kind], message);
    this.onShown(this.status, message);
  }

  private setIcon(name: string | null, tooltip: string): void {
    const { entry, original } = this;
    const icon = name ?? original.icon;
    // Even the same icon would have the entry and its list painted again.
    if (icon !== entry.get_icon_name(SECONDARY)) entry.set_icon_from_icon_name(SECONDARY, icon);
    entry.set_icon_tooltip_text(SECONDARY, tooltip || original.tooltip);
  }

  private showRefusal(isRefused: boolean): void {
    if (isRefused === this.isRefused) return;
    this.isRefused = isRefused;
    this.entry.get_style_context()[isRefused ? 'add_class' : 'remove_class']('error');
    if (isRefused) this.entry.error_bell();
  }

  private showPulse(isLoading: boolean): void {
    if (isLoading) {
      this.pulse.start(SLOW);
      return;
    }
    this.pulse.stop();
    if (this.isPulsing) this.entry.progress_fraction = 0;
    this.isPulsing = false;
  }
}
