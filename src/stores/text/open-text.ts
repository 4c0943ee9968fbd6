import type { Input } from '../input/input.js';
import { resumed } from '../input/streams.js';
import type { TableLayout } from '../layout/table.js';
import { textLayoutOf, type TextLayout } from '../layout/text.js';
import { RowSink, type RowTarget } from '../row-sink.js';
import { report, type SourceContext, type Store } from '../store.js';
import { readLines, type LineFormat } from './lines.js';
import { linesFormat, ListFormat } from './list.js';
import { TableFormat } from './table.js';
import { readRows, type Reader } from './text-source.js';

function formatOf(layout: TextLayout, target: RowTarget): LineFormat {
  if (layout.kind === 'lines') return linesFormat(target);
  if (layout.kind === 'table') return new TableFormat(layout, target);
  return new ListFormat(layout, target, layout.skippedLines);
}

function hasOtherColumns({ headings, id, names, details }: TableLayout): boolean {
  return details.length > 0 || headings.length > names.length + Number(id !== null);
}

/** Reads lines, a list or a table. */
export async function openText(input: Input, context: SourceContext): Promise<Store> {
  const chunks = input.text();
  // The layout is worked out while another thread reads.
  const [first, layout] = await Promise.all([
    chunks.next(),
    Promise.resolve().then(() => textLayoutOf(input.preview, context.options)),
  ]);
  report(context, ...layout.reasons);

  const sink = new RowSink(context);
  const reader: Reader = (source, target) => readLines(source, formatOf(layout, target), target);
  const wantsFields = context.wantsFields && layout.kind === 'table' && hasOtherColumns(layout);
  const store = await readRows(resumed(first, chunks), reader, sink, { ...context, wantsFields });
  sink.finish();
  return store;
}
