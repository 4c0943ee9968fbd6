import { ObjectBytes } from '../../core/index/object-bytes.js';
import { runInSlices } from '../../glib/async.js';
import { _, ngettext } from '../../glib/gettext.js';
import type { Input } from '../input/input.js';
import type { Chunks } from '../input/streams.js';
import { jsonLayoutOf, type JsonLayout } from '../layout/json.js';
import { SAMPLE_ROWS, type ReadOptions } from '../layout/layout.js';
import { RowSink } from '../row-sink.js';
import { emptySource, LIMITS, report, warnOf, type SourceContext, type Store } from '../store.js';
import { JsonCursor } from './json-cursor.js';
import { countRecords, readDocument, sampleOf } from './json-document.js';
import { JsonLinesFormat, valuesOn } from './json-lines.js';
import { readLines } from './lines.js';
import { isBlankOrComment } from './list-line.js';
import { readRows, type Reader } from './text-source.js';

interface Reading {
  readonly layout: JsonLayout;
  /** How many records the collections that are left out have. */
  readonly leftOut: string | number;
  readonly chunks: Chunks;
  readonly reader: Reader;
}

const MOST_PATHS = 5;

export async function openJson(input: Input, context: SourceContext): Promise<Store> {
  const { layout, leftOut, chunks, reader } =
    asLines(input, context.options) ?? (await asDocument(input, context));
  report(context, ...layout.reasons);
  const paths = layout.leftOut.map(({ path }) => path);
  const some = [...paths.slice(0, MOST_PATHS), ...(paths.length > MOST_PATHS ? ['…'] : [])];
  if (paths.length > 0) warnOf(context, describeLeftOut(leftOut, some.join(', ')));
  const source = context.wantsFields ? new ObjectBytes() : undefined;
  const sink = new RowSink(context, { source, tables: layout.tables.map(({ path }) => path) });
  const store = await readRows(chunks, reader, sink, context);
  sink.finish();
  return store;
}

function describeLeftOut(count: string | number, paths: string): string {
  return ngettext(
    'left out %s record; --table reads it: %s',
    'left out %s records; --table reads them: %s',
    count === 1 ? 1 : 2,
    count,
    paths,
  );
}

/** Prepares to read JSON Lines as they come in. Returns null for a source that is one document. */
function asLines(input: Input, options: ReadOptions): Reading | null {
  const lines = input.preview
    .split('\n', 2 * SAMPLE_ROWS)
    .map((text, line) => ({ text, line }))
    .filter(({ text }) => !isBlankOrComment(text) && !text.startsWith('#'));
  if (lines.length < 2 || !valuesOn(lines[0].text)?.length) return null;
  const values = lines
    .slice(0, SAMPLE_ROWS + 1)
    .flatMap(({ text }) => (/^\s/.test(text) ? [] : (valuesOn(text) ?? [])));
  const layout = jsonLayoutOf(values.length > 1 ? values : [values[0], values[0]], options);
  const [table] = layout.tables;
  if (table.kind !== 'record' || table.path !== '') return null;
  const skippedLines = table.hasHeader ? lines[0].line + 1 : 0;
  return {
    layout,
    // The count is a lower bound, because the rest of the lines have yet to come in.
    leftOut: _('%d or more', layout.leftOut.flatMap(({ members }) => members).length),
    chunks: input.text(LIMITS.jsonBytes),
    reader: (source, target) =>
      readLines(source, new JsonLinesFormat(table, target, skippedLines), target),
  };
}

async function asDocument(input: Input, { options, cancellable }: SourceContext): Promise<Reading> {
  const whole = await input.wholeText(LIMITS.jsonBytes);
  const cursor = new JsonCursor(whole);
  const values = await runInSlices(sampleOf(cursor, options.table), cancellable);
  if (values.length === 0) throw emptySource();
  const layout = jsonLayoutOf(values, options);
  const paths = layout.leftOut.map(({ path }) => path);
  return {
    layout,
    leftOut:
      paths.length && (await runInSlices(countRecords(new JsonCursor(whole), paths), cancellable)),
    chunks: [whole.bytes].values(),
    *reader({ text }, target) {
      yield* readDocument(new JsonCursor(text), layout.tables, target);
    },
  };
}
