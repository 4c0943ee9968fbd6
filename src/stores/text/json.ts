import { runInSlices } from '../../glib/async.js';
import type { Input } from '../input/input.js';
import type { Chunks } from '../input/streams.js';
import { jsonLayoutOf, type JsonLayout } from '../layout/json.js';
import { SAMPLE_ROWS, type ReadOptions } from '../layout/layout.js';
import { isBlankOrComment } from './list-line.js';
import { LIMITS } from '../limits.js';
import { RowSink } from '../row-sink.js';
import { emptySource, report, type SourceContext, type Store } from '../store.js';
import { JsonCursor } from './json-cursor.js';
import { readDocument, sampleOf } from './json-document.js';
import { JsonLinesFormat, valuesOn } from './json-lines.js';
import { readLines } from './lines.js';
import { readRows, type Reader } from './text-source.js';

interface Reading {
  readonly layout: JsonLayout;
  readonly chunks: Chunks;
  readonly reader: Reader;
}

export async function openJson(
  input: Input,
  context: SourceContext,
  preview: string,
): Promise<Store> {
  const { layout, chunks, reader } =
    asLines(input, preview, context.options, context.label) ?? (await asDocument(input, context));
  report(context, ...layout.reasons);
  const sink = new RowSink(context);
  const store = await readRows(chunks, reader, sink, context);
  sink.finish();
  return store;
}

/** JSON Lines can be read as they come in. */
function asLines(
  input: Input,
  preview: string,
  options: ReadOptions,
  label: string,
): Reading | null {
  const lines = preview
    .split('\n', 2 * SAMPLE_ROWS)
    .map((text, line) => ({ text, line }))
    .filter(({ text }) => !isBlankOrComment(text) && !text.startsWith('#'));
  if (lines.length < 2 || !valuesOn(lines[0].text)?.length) return null;
  const values = lines
    .slice(0, SAMPLE_ROWS + 1)
    .flatMap(({ text }) => (/^\s/.test(text) ? [] : (valuesOn(text) ?? [])));
  const layout = jsonLayoutOf(values.length > 1 ? values : [values[0], values[0]], options);
  const [table] = layout.tables;
  if (table.kind !== 'record' || table.path.length > 0) return null;
  const skippedLines = table.hasHeader ? lines[0].line + 1 : 0;
  return {
    layout,
    chunks: input.text(LIMITS.jsonBytes),
    reader: (source, target) =>
      readLines(source, new JsonLinesFormat(table, target, skippedLines), target, label),
  };
}

async function asDocument(
  input: Input,
  { options, label, cancellable }: SourceContext,
): Promise<Reading> {
  const whole = await input.wholeText(LIMITS.jsonBytes);
  const cursor = new JsonCursor(whole, label);
  const values = await runInSlices(sampleOf(cursor, options.table), cancellable);
  if (values.length === 0) throw emptySource(label);
  const layout = jsonLayoutOf(values, options);
  return {
    layout,
    chunks: [whole.bytes].values(),
    *reader({ text }, target) {
      yield* readDocument(new JsonCursor(text, label), layout.tables, target);
    },
  };
}
