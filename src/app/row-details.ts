// The dimmed text after a name: what tells it from its namesakes, or the detail that was asked for.
import Gio from 'gi://Gio';

import type { Controller } from '../binding/controller.js';
import { rowsOf } from '../core/entry/state.js';
import { itemKeyOf, type Item } from '../core/item.js';
import { Timer } from '../glib/async.js';
import { looksSecret, valueKindOf } from '../stores/layout/values.js';
import type { StoreSet } from '../stores/store-set.js';
import { joinDetail, type Details } from '../stores/store.js';

/** How long the rows have to stay the same before their details are fetched, in milliseconds. */
const PAUSE = 30;

/** Has an entry show the details of its listed rows. They are fetched after the rows are drawn. */
export function showDetails(controller: Controller, stores: StoreSet): void {
  const isGiven = stores.hasDetail;
  let known = new Map<string, Details>();
  let cancellable = new Gio.Cancellable();
  const namesakesOf = ({ name }: Item): Item[] =>
    rowsOf(controller.state).filter((row) => name !== null && row.name === name);

  const fetch = async (): Promise<void> => {
    const wanted = rowsOf(controller.state).filter((row) => isGiven || namesakesOf(row).length > 1);
    const missing = wanted.filter((row) => !known.has(itemKeyOf(row)));
    cancellable.cancel();
    const found = await stores.detailsOf(missing, (cancellable = new Gio.Cancellable()));
    known = new Map(wanted.map((row) => [itemKeyOf(row), known.get(itemKeyOf(row))]));
    missing.forEach((row, at) => known.set(itemKeyOf(row), found[at]));
    if (controller.isAttached) controller.note({ kind: 'rows-changed' });
  };
  // A row whose details cannot be read is simply shown without them.
  const pause = new Timer(() => void fetch().catch(() => undefined));

  controller.setup.noteOf = (row) => {
    const namesakes = isGiven ? [row] : namesakesOf(row);
    if (!isGiven && namesakes.length < 2) return '';
    if (!known.has(itemKeyOf(row)) && stores.isRead) pause.start(PAUSE);
    const [own = [], ...all] = [row, ...namesakes].map((each) => known.get(itemKeyOf(each)));
    if (isGiven) return joinDetail(own);
    const columns = tellingColumns(all.filter((details) => details !== undefined));
    return columns.flatMap((at) => own[at] || []).join(', ');
  };
  controller.note({ kind: 'rows-changed' });
}

/** The first column in which some rows differ, and a second one if the first is not enough. */
function tellingColumns(rows: readonly (readonly string[])[]): number[] {
  const countBy = (...columns: number[]): number =>
    new Set(rows.map((row) => columns.map((at) => row[at]).join('\0'))).size;
  const isNumeric = (at: number): boolean =>
    rows.every((row) => valueKindOf(row[at] || '0') === 'number');
  const differing = Array.from(rows.at(0)?.keys() ?? []).filter(
    (at) => countBy(at) > 1 && !rows.some((row) => looksSecret(row[at] ?? '')),
  );
  const [first, ...later] = differing;
  // A number, such as a foreign key, means little without a word beside it.
  const second = later.find((at) =>
    isNumeric(first) ? !isNumeric(at) : countBy(first, at) > countBy(first),
  );
  return second === undefined ? differing.slice(0, 1) : [first, second];
}
