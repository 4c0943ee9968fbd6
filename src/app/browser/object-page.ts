import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=3.0';
import Pango from 'gi://Pango';

import type { Item } from '../../core/item.js';
import { toError } from '../../core/mistakes.js';
import type { LiveCatalog } from '../../core/query/catalog.js';
import { lookUp } from '../../core/query/look-up.js';
import { byteLength } from '../../core/text.js';
import { idle } from '../../glib/async.js';
import { _ } from '../../glib/gettext.js';
import { escapeMarkup, printable } from '../../glib/printable.js';
import type { StoreSet } from '../../stores/store-set.js';
import { LIMITS, type Fields } from '../../stores/store.js';
import { build } from '../builder.js';
import fieldXml from './field.ui?raw';
import { linkIds } from './links.js';
import xml from './object-page.ui?raw';

const CONTENT = /^(?:ob_)?(?:content|jsoncont)$/i;
const CLASS = /^(?:ob_)?class(?:id)?$/i;
const MODIFIED = /^(?:ob_)?(?:mtime?|modified)$/i;
const MAX_FIELDS = 100;
const MARGIN = 18;

/** Shows one object: its name and id at once, and the rest when its source has answered. */
export class ObjectPage {
  private readonly part = build(xml);
  readonly widget = this.part('page', Gtk.ScrolledWindow);
  private readonly grid = this.part('fields', Gtk.Grid);
  private readonly content = this.part('content', Gtk.Label);
  private readonly notice = this.part('notice', Gtk.Label);
  private cancellable = new Gio.Cancellable();

  constructor(private readonly onLink: (id: string) => void) {
    this.followLinksOf(this.content);
    this.widget.connect('destroy', () => this.cancellable.cancel());
  }

  /** `isSameObject` keeps what is on show, and the scroll position, until the answer is in. */
  async show(item: Item, stores: StoreSet, isSameObject: boolean): Promise<void> {
    this.cancellable.cancel();
    const cancellable = (this.cancellable = new Gio.Cancellable());
    const name = this.part('name', Gtk.Label);
    name.set_markup(unhyphenated(escapeMarkup(printable(item.name ?? _('Unnamed Object')))));
    name.get_style_context()[item.name === null ? 'add_class' : 'remove_class']('dim-label');
    this.part('id', Gtk.Label).set_markup(unhyphenated(escapeMarkup(item.id ?? _('No id'))));
    if (!isSameObject) {
      this.showFields([], stores, item);
      this.widget.vadjustment.value = 0;
    }

    try {
      const fields = await stores.fieldsOf(item, cancellable);
      const isGone = fields.length === 0 && !(await exists(item, stores.catalog));
      if (cancellable.is_cancelled()) return;
      this.showFields(fields, stores, item);
      if (isGone) this.showNotice(_('This object is not in the store.'));
    } catch (error) {
      if (!cancellable.is_cancelled()) this.showNotice(printable(toError(error).message));
    }
  }

  private showFields(all: Fields, stores: StoreSet, item: Item): void {
    const filled = all.filter(([, value]) => value.trim() !== '');
    const content = filled.find(([heading]) => CONTENT.test(heading));
    const rank = ([heading]: Fields[number]): number =>
      CLASS.test(heading) ? 0 : MODIFIED.test(heading) ? 1 : 2;
    const fields = filled.filter((field) => field !== content).sort((a, b) => rank(a) - rank(b));
    const toMarkup = (value: string): string => {
      const shown = value.slice(0, LIMITS.valueLength).replace(/^\s*\n/, '');
      return (
        linkIds(shown.trimEnd(), stores, item.id) + (value.length > LIMITS.valueLength ? '…' : '')
      );
    };

    for (const child of this.grid.get_children()) child.destroy();
    fields.slice(0, MAX_FIELDS).forEach(([heading, value], row) => {
      const own = /^\d+$/.test(heading) ? _('Column %s', heading) : printable(heading);
      if (CLASS.test(heading)) this.addRow(row, _('Class'), toMarkup(value));
      else if (MODIFIED.test(heading)) this.addRow(row, _('Modified'), toMarkup(formatTime(value)));
      else this.addRow(row, own, toMarkup(value));
    });
    this.content.set_markup(unhyphenated(toMarkup(content?.[1] ?? '')));
    this.part('content_frame', Gtk.Frame).visible = content !== undefined;

    this.showNotice('');
    if (filled.some(([, value]) => value.length > LIMITS.valueLength))
      this.showNotice(_('A long value is cut after %d characters.', LIMITS.valueLength));
    else if (fields.length > MAX_FIELDS)
      this.showNotice(_('Only the first %d columns are shown.', MAX_FIELDS));
  }

  private showNotice(text: string): void {
    this.notice.set({ label: text, visible: text !== '' });
  }

  private addRow(row: number, heading: string, markup: string): void {
    const part = build(fieldXml);
    const value = part('value', Gtk.Label);
    value.label = unhyphenated(markup);
    this.followLinksOf(value);
    part('heading', Gtk.Label).label = heading;
    this.grid.attach(part('heading', Gtk.Label), 0, row, 1, 1);
    this.grid.attach(value, 1, row, 1, 1);
  }

  private scrollToCursor(label: Gtk.Label): void {
    const before = Array.from(label.get_text()).slice(0, label.cursor_position).join('');
    const { y, height } = label.get_layout().index_to_pos(byteLength(before));
    const top = label.get_layout_offsets()[1] + y / Pango.SCALE;
    this.widget.vadjustment.clamp_page(top - MARGIN, top + height / Pango.SCALE + MARGIN);
  }

  private followLinksOf(label: Gtk.Label): void {
    label.track_visited_links = false;
    // A label does not scroll to the link or the place that the keyboard has reached.
    label.connect('key-release-event', () => {
      this.scrollToCursor(label);
      return false;
    });
    label.connect('activate-link', (_label, id) => {
      // This is deferred, because GTK goes on using the label and its link, which the next object
      // replaces.
      void idle().then(() => this.onLink(id));
      return true;
    });
  }
}

/** A hyphen at a line break would pass for part of a name or an id. */
function unhyphenated(markup: string): string {
  return `<span insert_hyphens="false">${markup}</span>`;
}

async function exists({ id, name }: Item, catalog: LiveCatalog): Promise<boolean> {
  if (id === null) return catalog.sets.some((objects) => objects.has({ id, name }));
  const known = await lookUp(catalog, id, 2);
  return known.idSources.some(({ ids }) => ids.has(id));
}

/** Seconds since 1970 become a local time; anything else stays as written. */
function formatTime(value: string): string {
  const isSeconds = /^\d{9,10}(?:\.\d+)?$/.test(value);
  const time = isSeconds ? GLib.DateTime.new_from_unix_local(Math.floor(Number(value))) : null;
  // Translators: a format for g_date_time_format(). xgettext:no-javascript-format
  return time?.format(_('%-e %B %Y, %H:%M')) ?? value;
}
