import { LiveCatalog } from '../../core/query/catalog.js';
import { idle } from '../../glib/async.js';
import { StoreSet } from '../../stores/store-set.js';
import type { Invocation } from '../command/command-line.js';
import { EXIT } from '../identity.js';
import type { LoadingBar } from '../loading-bar.js';
import { printItems, printMessage } from '../command/output.js';

/** `--pick`. The dialog takes keys from the start, and acts on them once the sources are read. */
export async function runPicker(invocation: Invocation): Promise<number> {
  let loadingBar: LoadingBar | undefined = undefined;
  const stores = new StoreSet(invocation.sources);
  const opening = stores.open({
    onWarning: printMessage,
    onProgress: (fraction) => loadingBar?.report(fraction),
  });
  // Between the slow steps of starting GTK, the load gets to hand work to its thread or sqlite3.
  const letLoadAdvance = (): Promise<void> => Promise.race([opening, idle()]);

  await letLoadAdvance();
  const { openDisplay, createPicker } = await import('./pick-window.js');
  await letLoadAdvance();
  openDisplay();
  await letLoadAdvance();
  const { picker, bar } = createPicker(invocation, LiveCatalog.pending());
  loadingBar = bar;

  const load = async (): Promise<void> => {
    await opening;
    if (picker.binding.isAttached) picker.binding.state.catalog = stores.catalog;
    await stores.catalog.loaded();
    if (picker.binding.isAttached) bar.stop();
    await stores.warmUp();
  };
  const picked = await Promise.race([picker.result, load().then(() => picker.result)]);
  if (picked) printItems([picked], invocation.format);
  return picked ? EXIT.found : EXIT.notFound;
}
