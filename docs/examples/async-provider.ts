// Ids that are fetched on demand, here from a slow make-believe server, in a ready-made dialog.
import GLib from 'gi://GLib';
import { pickObject, type ProviderFunction } from 'object-entry';

const fetchIds: ProviderFunction = (prefix, { limit, cancellable }) =>
  new Promise((resolve) => {
    const ids = ['0', '1', '2'].map((digit) => prefix.slice(0, 4).padEnd(18, digit));
    const timer = setTimeout(() => resolve(ids.slice(0, limit)), 300);
    cancellable.connect(() => clearTimeout(timer));
  });

const loop = new GLib.MainLoop(null, false);
pickObject({ title: 'Type _5Hf', ids: fetchIds, scheme: 'melt' })
  .then((picked) => console.log(picked ? `Picked ${picked.id}` : 'Cancelled'), console.error)
  .finally(() => loop.quit());
loop.run();
