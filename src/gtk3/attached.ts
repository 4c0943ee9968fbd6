import type Gtk from 'gi://Gtk?version=3.0';

import type { Controller } from '../glib/entry/controller.js';

/** A widget has one completion. This also keeps it from the collector, which cannot run our `destroy` handler. */
export const attached = new Map<Gtk.Widget, { readonly controller: Controller; detach(): void }>();
