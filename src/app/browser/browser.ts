import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import type { Controller } from '../../binding/controller.js';
import { Setup } from '../../binding/host/setup.js';
import type { Item } from '../../core/item.js';
import { LiveCatalog } from '../../core/query/catalog.js';
import { _ } from '../../glib/gettext.js';
import { bind } from '../../gtk3/attach.js';
import type { StoreSet } from '../../stores/store-set.js';
import type { Invocation } from '../command/command-line.js';
import { showDetails } from '../row-details.js';
import type { Parts } from './builder.js';
import { History } from './history.js';
import { itemOf } from './links.js';
import { ObjectPage } from './object-page.js';

/** The entry and, below it, the object that it or a link led to. */
export class Browser {
  history = new History();
  private stores: StoreSet | null = null;
  private readonly entry: Gtk.Entry;
  private readonly controller: Controller;
  private readonly page = new ObjectPage((id) => {
    if (this.stores) this.visit(itemOf(this.stores.catalog, id));
  });

  constructor(
    private readonly part: Parts,
    { text, match, order, limit }: Invocation,
    private readonly onNavigated: () => void,
  ) {
    this.entry = part('entry', Gtk.Entry);
    this.entry.text = text;
    this.entry.set_position(-1);
    part('details', Gtk.Stack).add_named(this.page.widget, 'object');
    const setup = new Setup({
      catalog: LiveCatalog.pending(),
      match,
      order,
      maxRows: limit,
      onPick: (item) => this.visit(item),
      onStatus: (status, message) => {
        part('status', Gtk.Label).label = status.kind === 'resolved' ? '' : message;
      },
    });
    this.controller = bind(this.entry, setup).controller;
    // After following links, Enter leads back to the object that the entry names.
    this.controller.onConfirmed = (item) => this.visit(item);
  }

  /** The object on show, by the name that it has now. */
  get current(): Item | null {
    const item = this.history.current;
    if (!item?.id || !this.stores) return item;
    const { catalog } = this.stores;
    const keepsName = item.name !== null && catalog.sets.some((objects) => objects.has(item));
    const renamed = itemOf(catalog, item.id);
    return keepsName || renamed.name === null ? item : renamed;
  }

  focus(): void {
    this.entry.grab_focus();
  }

  /** Keeps what is typed from now on for the stores that are being read. */
  awaitStores(): void {
    this.useCatalog(LiveCatalog.pending());
    this.entry.grab_focus_without_selecting();
  }

  /** Goes back to the stores from before a load that came to nothing. */
  stopAwaiting(): void {
    const catalog = this.stores?.catalog ?? new LiveCatalog();
    if (catalog !== this.controller.setup.catalog) this.useCatalog(catalog);
  }

  setStores(stores: StoreSet, isReload: boolean): void {
    this.stores = stores;
    this.useCatalog(stores.catalog);
    showDetails(this.controller, stores);
    if (!isReload) this.history = new History();
    this.part('hint', Gtk.Label).set_markup(
      stores.sources.demo
        ? _(
            'Type <b>pa</b> and press Tab for names,\nor type <b>_5Hf</b> for the ids that begin so.',
          )
        : _(
            'Type the start of a name or of an id.\nTab completes it, and Ctrl+Space lists the names.',
          ),
    );
    this.showCurrent(isReload);
  }

  go(step: -1 | 1): void {
    this.history.go(step);
    this.showCurrent(false);
  }

  copy(field: 'id' | 'name'): void {
    const clipboard = this.entry.get_clipboard(Gdk.Atom.intern('CLIPBOARD', false));
    clipboard.set_text(this.current?.[field] ?? '', -1);
  }

  private useCatalog(catalog: LiveCatalog): void {
    this.controller.setup.catalog = catalog;
    this.controller.wake();
  }

  private visit(item: Item): void {
    this.history.visit(item);
    this.showCurrent(false);
  }

  private showCurrent(isSameObject: boolean): void {
    const { stores, current } = this;
    this.part('details', Gtk.Stack).visible_child_name = current ? 'object' : 'hint';
    if (current && stores) void this.page.show(current, stores, isSameObject);
    this.onNavigated();
  }
}
