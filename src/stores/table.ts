import type { Item } from '../core/item.js';
import { idKey, SCHEMES, type Scheme } from '../core/scheme.js';
import { runInSlices, type Steps } from '../glib/async.js';
import { Collector } from './collector.js';
import { chooseColumns } from './columns.js';
import { DelimitedParser, type Cells } from './delimited.js';
import { Decoder } from './encoding.js';
import type { Fields, SourceContext, Store } from './store.js';
import type { TableLayout } from './text-layout.js';

/** Whether a row with this id and name is the one that `item` came from. */
export function isRowOf(item: Item, scheme: Scheme, id: string, name: string): boolean {
  return item.id === null ? id === '' && name === item.name : idKey(scheme, id) === item.id;
}

/** Reads CSV or TSV. Only the bytes are kept: other columns are parsed again when asked for. */
export function* readTable(
  bytes: Uint8Array,
  layout: TableLayout,
  skippedLines: number,
  load: SourceContext,
): Steps<Store> {
  const { headings } = layout.sample;
  const columns = chooseColumns(layout.sample, load, {
    isStrict: false,
    key: load.options.scheme === SCHEMES.text ? 0 : -1,
  });
  const decoder = new Decoder(load);
  const cellAt = (cells: string[], column: number): string =>
    column < 0 ? '' : (cells.at(column) ?? '');

  /** Visits the rows until `visit` returns something. */
  function* scan<Found>(visit: (row: Cells) => Found | undefined): Steps<Found | undefined> {
    const parser = new DelimitedParser(layout.delimiter, load.label);
    for (const { text, progress } of decoder.slices(bytes)) {
      for (const row of parser.feed(text, progress === 1)) {
        const found = row.line > skippedLines ? visit(row) : undefined;
        if (found !== undefined) return found;
      }
      yield progress;
    }
    return undefined;
  }

  const collector = new Collector(load, columns.scheme);
  yield* scan(({ cells, line }) => {
    // Cells beyond the header mean an unquoted delimiter, and so a name that may be cut.
    if (!cells || (layout.hasHeader && cells.slice(headings.length).some(Boolean))) {
      collector.reject(line);
      return;
    }
    const id = cellAt(cells, columns.id);
    const isComment =
      cells[0].startsWith('#') &&
      (cells.length === 1 || (columns.id === 0 && !columns.scheme.isId(id)));
    const isRepeatedHeader = layout.hasHeader && cells.every((cell, at) => cell === headings[at]);
    if (!isComment && !isRepeatedHeader) collector.add(id, cellAt(cells, columns.name), line);
  });

  const fieldsIn = (item: Item, { cells }: Cells): Fields | undefined => {
    if (
      !cells ||
      !isRowOf(item, columns.scheme, cellAt(cells, columns.id), cellAt(cells, columns.name))
    )
      return undefined;
    const fields = headings.map((heading, at) => [heading, cellAt(cells, at)] as const);
    return fields.filter((_field, at) => at !== columns.id && at !== columns.name);
  };
  return {
    countIds: yield* collector.finish(),
    fieldsOf: async (item, cancellable) =>
      (await runInSlices(
        scan((row) => fieldsIn(item, row)),
        cancellable,
      )) ?? [],
  };
}
