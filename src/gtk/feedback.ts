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
const PULSE_INTERVAL = 150;

/** Says what the entry makes of its text: by icon, tooltip and accessible description. */
export class Feedback {
  private readonly pulse = new Timer(() => {
    this.entry.progress_pulse();
    this.isPulsing = true;
    this.pulse.start(PULSE_INTERVAL);
  });
  private isPulsing = false;
  private isRefused = false;
  private shown = '';
  private readonly original: { icon: string | null; tooltip: string | null; description: string };

  constructor(private readonly entry: Gtk.Entry) {
    const accessible = entry.get_accessible();
    this.original = {
      icon: entry.get_icon_name(SECONDARY),
      tooltip: entry.get_icon_tooltip_text(SECONDARY),
      description: (accessible.accessible_description as string | null) ?? '',
    };
    const isLabelled = accessible.ref_relation_set().contains(Atk.RelationType.LABELLED_BY);
    if (!accessible.accessible_name && !isLabelled)
      accessible.accessible_name = _('Object name or id');
  }

  /** `listed` says how many rows there are, for those who cannot see them. */
  show(status: Status, listed: string, isRefused: boolean): void {
    const message = printable(describeStatus(status));
    const description = [message, status.kind === 'ambiguous' ? '' : listed]
      .filter(Boolean)
      .join('. ');
    const style = this.entry.get_style_context();
    if (isRefused && !this.isRefused) this.entry.error_bell();
    if (isRefused) style.add_class('error');
    else if (this.isRefused) style.remove_class('error');
    this.isRefused = isRefused;

    if (status.kind === 'loading') {
      this.pulse.start(PULSE_INTERVAL);
    } else {
      this.stop();
      if (this.isPulsing) this.entry.progress_fraction = 0;
      this.isPulsing = false;
    }

    if (description === this.shown) return;
    this.shown = description;
    this.set(
      ICONS[status.kind] ?? this.original.icon,
      message || this.original.tooltip,
      description || this.original.description,
    );
  }

  stop(): void {
    this.pulse.stop();
  }

  restore(): void {
    this.show({ kind: 'empty' }, '', false);
  }

  private set(icon: string | null, tooltip: string | null, description: string): void {
    const { entry } = this;
    if (icon !== entry.get_icon_name(SECONDARY)) entry.set_icon_from_icon_name(SECONDARY, icon);
    if (icon !== null) entry.set_icon_tooltip_text(SECONDARY, tooltip);
    // As a property: an entry's accessible has a second set_description, for its actions.
    entry.get_accessible().accessible_description = description;
  }
}
