import { idle } from '../../glib/async.js';
import { Timer } from '../../glib/timer.js';
import { StoreSet } from '../../stores/store-set.js';
import type { Invocation } from '../command/command-line.js';
import { printItems, printMessage } from '../command/output.js';
import { EXIT } from '../identity.js';
import type { PickWindow } from './pick-window.js';
import type { PreviewPane } from './preview-pane.js';

/** The least time between two updates of the list while rows come in, in milliseconds. */
const UPDATE_INTERVAL = 100;

/** `--pick`. The dialog takes keys from the start, and lists rows as they are read. */
export async function runPicker(invocation: Invocation): Promise<number> {
  let dialog: PickWindow | undefined = undefined;
  const warnings: string[] = [];
  const stores = new StoreSet(
    invocation.sources,
    invocation.format === 'record' ? 'whole' : 'shown',
    { scansRecords: invocation.matchesContent },
  );
  const { catalog } = stores;
  const update = new Timer(() => dialog?.updateRows());
  const opening = stores.open({
    onWarning: (message) => {
      printMessage(message);
      if (dialog) dialog.warn(message);
      else warnings.push(message);
    },
    onProgress: (fraction) => dialog?.bar.report(fraction),
    onRows: () => {
      const state = dialog?.picker.port.state;
      const awaitsFirstRows = state?.typed === '' && state.result.listing.rows.length === 0;
      if (state) update.start(awaitsFirstRows ? 0 : UPDATE_INTERVAL);
    },
  });
  catalog.addLoad(() => opening);
  // The second wait is for the loads that the sources add.
  const loading = catalog.loaded().then(() => catalog.loaded());

  // Waiting here lets a long read, or sqlite3, get under way before GTK starts.
  await Promise.race([loading, idle()]);
  const withGtk = await import('./pick-window.js');
  withGtk.openDisplay();
  const pane = await paneFor(invocation, stores);
  dialog = new withGtk.PickWindow(invocation, stores, pane);
  const { picker, bar } = dialog;
  for (const message of warnings) dialog.warn(message);

  const finishLoad = async (): Promise<void> => {
    await loading;
    if (picker.port.isAttached) bar.stop();
    await stores.warmUp();
    // The rows are counted last, because no key needs the total.
    await Promise.all(catalog.tables.map((table) => table.count()));
  };
  const { result } = dialog;
  const picked = await Promise.race([result, finishLoad().then(() => result)]);
  // A row with no origin gets its detail from any source, and so has to wait for them all.
  const { format } = invocation;
  const needsRecord = format === 'record' || (stores.hasDetail && format !== 'both');
  if (needsRecord && picked.some(({ origin }) => !origin)) await opening;
  await printItems(picked, format, stores);
  return picked.length > 0 ? EXIT.found : EXIT.notFound;
}

/** The code of the previews is imported only for a picker that has one, so that others start sooner. */
async function paneFor({ preview }: Invocation, stores: StoreSet): Promise<PreviewPane | null> {
  if (preview === undefined) return null;
  const { PreviewPane } = await import('./preview-pane.js');
  const { CommandPreview } = await import('./command-preview.js');
  const { RecordPreview } = await import('./record-preview.js');
  return new PreviewPane(
    preview === 'record' ? new RecordPreview(stores) : new CommandPreview(preview),
  );
}
