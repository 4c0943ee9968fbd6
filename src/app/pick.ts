import Gtk from 'gi://Gtk?version=3.0';

import { LiveCatalog } from '../core/catalog.js';
import { Picker } from '../gtk/picker.js';
import { StoreSet } from '../stores/store-set.js';
import type { Invocation } from './command-line.js';
import { openDisplay } from './display.js';
import { EXIT } from './identity.js';
import { LoadingBar } from './loading-bar.js';
import { printItems, printMessage } from './output.js';

/** `--pick`. The dialog takes keys from the start, and acts on them once the sources are read. */
export async function runPicker({
  sources,
  text,
  title,
  match,
  limit,
  allowNew,
  format,
}: Invocation): Promise<number> {
  openDisplay();
  const bar = new Gtk.ProgressBar({ no_show_all: true });
  const loadingBar = new LoadingBar(bar);
  const stores = new StoreSet(sources);
  const opening = stores.open({ onWarning: printMessage, onProgress: loadingBar.report });

  const picker = new Picker({
    catalog: LiveCatalog.pending(),
    text,
    title,
    match,
    maxRows: limit,
    allowNew,
  });
  picker.box.add(bar);
  loadingBar.start();
  const load = async (): Promise<void> => {
    await opening;
    if (picker.binding.isAttached) picker.binding.setCatalog(stores.catalog);
    await stores.catalog.loaded();
    if (picker.binding.isAttached) loadingBar.stop();
  };

  const picked = await Promise.race([picker.result, load().then(() => picker.result)]);
  if (picked) printItems([picked], format);
  return picked ? EXIT.found : EXIT.notFound;
}
