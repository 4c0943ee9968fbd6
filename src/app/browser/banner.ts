import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=3.0';

import { _ } from '../../glib/gettext.js';
import { printable } from '../../glib/printable.js';
import { UnchosenTableError } from '../../stores/store.js';
import { printMessage } from '../command/output.js';
import type { Parts } from './builder.js';

const MOST_LINES = 4;

/** The bar above the page: warnings, errors, and the choice among the tables of a source. */
export class Banner {
  private readonly bar: Gtk.InfoBar;
  private readonly label: Gtk.Label;
  private readonly tables: Gtk.ComboBoxText;
  private offer: {
    source: string;
    tables: readonly string[];
    choose: (table: string) => void;
  } | null = null;

  constructor(private readonly part: Parts) {
    this.bar = part('banner', Gtk.InfoBar);
    this.label = part('banner_text', Gtk.Label);
    this.tables = part('tables', Gtk.ComboBoxText);
    this.bar.connect('response', () => this.hide());
    part('open_table', Gtk.Button).connect('clicked', () =>
      this.offer?.choose(this.offer.tables[this.tables.active]),
    );
  }

  hide(): void {
    this.offer = null;
    this.part('table_choice', Gtk.Box).hide();
    this.bar.hide();
  }

  warn(message: string): void {
    const isMore = this.bar.visible && this.label.label.split('\n').length < MOST_LINES;
    this.show(
      (isMore ? `${this.label.label}\n` : '') + printable(message),
      Gtk.MessageType.WARNING,
    );
    printMessage(message);
  }

  fail(error: Error): void {
    const { message } = error;
    if (!this.offer || !(error instanceof UnchosenTableError)) {
      this.hide();
      this.show(printable(message), Gtk.MessageType.ERROR);
      printMessage(message);
      return;
    }
    const name = printable(GLib.path_get_basename(this.offer.source));
    this.show(
      _('“%s” has several tables. Which one holds the objects?', name),
      Gtk.MessageType.QUESTION,
    );
    this.tables.grab_focus();
  }

  offerTables(source: string, tables: readonly string[], choose: (table: string) => void): void {
    this.offer = { source, tables, choose };
    this.tables.remove_all();
    for (const table of tables) this.tables.append_text(printable(table));
    this.tables.active = 0;
    this.part('table_choice', Gtk.Box).show();
  }

  private show(text: string, type: Gtk.MessageType): void {
    this.label.label = text;
    this.bar.set({ message_type: type, visible: true });
  }
}
