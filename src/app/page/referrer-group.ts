import Gtk from 'gi://Gtk?version=3.0';
import Pango from 'gi://Pango';

import type { SourcedItem } from '../../core/origin.js';
import { _, ngettext } from '../../glib/gettext.js';
import { printable } from '../../glib/printable.js';
import { formatCount } from '../../glib/status-text.js';
import { linkTo, type Caption } from '../../stores/links/captions.js';
import type { ReferrerGroup } from '../../stores/scan/collection.js';
import { build } from '../builder.js';
import type { LinkLabels, Part } from './link-labels.js';
import { columnNameOf } from './page-fields.js';
import xml from './referrer-group.ui?raw';

const FIRST_ROWS = 10;
const MORE_ROWS = 100;
const LONGEST_NAME = 200;

/** What a row shows beside the record's own name or id. */
export interface RowExtras extends Caption {
  /** What tells the record from its namesakes. */
  readonly note: string;
}

export function keyOfGroup({ table, heading }: ReferrerGroup): string {
  return `${table ?? ''}\n${heading}`;
}

/** The records that refer to an object by one column, of which more are shown on demand. */
export class GroupView {
  private readonly part = build(xml);
  readonly widget = this.part('group', Gtk.Box);
  private readonly more = this.part('more', Gtk.Button);
  /** How many rows are on show. */
  private shown = 0;

  /** `wanted` is how many rows are to be shown. `onMore` is called when that has grown. */
  constructor(
    private readonly key: string,
    private readonly labels: LinkLabels,
    onMore: () => void,
    public wanted = FIRST_ROWS,
  ) {
    this.more.connect('clicked', () => {
      this.wanted = this.shown + MORE_ROWS;
      // The button moves out of sight, or goes away.
      if (this.more.has_focus) labels.focus(this.keyOf(this.shown, 0));
      onMore();
    });
    this.more.focus_on_click = false;
  }

  /** The records of a group that are wanted, and not yet on show. */
  missingIn({ items }: ReferrerGroup): readonly SourcedItem[] {
    return items.slice(this.shown, this.wanted);
  }

  showCount({ table, heading, count }: ReferrerGroup): void {
    const column = columnNameOf(heading);
    const place = table === null ? column : `${table} · ${column}`;
    this.part('heading', Gtk.Label).label = `${printable(place)} (${formatCount(count)})`;
    const next = Math.min(MORE_ROWS, count - this.wanted);
    this.more.visible = next > 0;
    if (next > 0) this.more.label = ngettext('Show %d More', 'Show %d More', next);
  }

  append(items: readonly SourcedItem[], extras: readonly RowExtras[]): void {
    // Each label takes a limited number of rows, since each of its links makes it slower.
    for (let start = 0; start < items.length; start += MORE_ROWS) {
      const rows = items.slice(start, start + MORE_ROWS).map((item, at) => {
        return this.partsOf(item, extras[start + at], this.shown + start + at);
      });
      const label = new Gtk.Label({
        visible: true,
        selectable: true,
        wrap: true,
        wrap_mode: Pango.WrapMode.WORD_CHAR,
        xalign: 0,
      });
      this.part('rows', Gtk.Box).add(label);
      this.labels.fill(
        label,
        rows.flatMap((parts, at) => (at > 0 ? ['\n', ...parts] : parts)),
      );
    }
    this.shown += items.length;
  }

  /** A record with no name or id of its own is shown by what else it links to, or by its values. */
  private partsOf(item: SourcedItem, { links, values, note }: RowExtras, row: number): Part[] {
    const standIn = links.length > 0 ? null : values.join(', ') || _('Unnamed Object');
    const own = item.name?.slice(0, LONGEST_NAME) ?? item.id ?? standIn;
    const all = own === null ? links : [linkTo(item, own), ...links];
    const parts = all.flatMap((link, at): Part[] => {
      const placed = { link, key: this.keyOf(row, at) };
      return at > 0 ? [{ dimmed: ' · ' }, placed] : [placed];
    });
    const rest = own === null ? values.join(', ') : note;
    return rest === '' ? parts : [...parts, { dimmed: `  ${rest}` }];
  }

  private keyOf(row: number, link: number): string {
    return `${this.key}\n${row} ${link}`;
  }
}
