import GLib from 'gi://GLib';

import type { Item } from '../core/item.js';
import { LiveCatalog } from '../core/query/catalog.js';
import { Provider } from '../core/query/provider.js';
import { SCHEMES } from '../core/scheme.js';
import { toFetch, type ProviderFunction } from '../glib/fetch.js';
import { _ } from '../glib/gettext.js';
import { previewOf, toCleanUtf8 } from './input/encoding.js';
import { ProcessError, run } from './input/process.js';
import { SAMPLE_ROWS } from './layout/layout.js';
import { listLayoutOf } from './layout/list.js';
import { LIMITS } from './limits.js';
import { RowSink } from './row-sink.js';
import { report, SourceError, type SourceContext, type Store } from './store.js';
import { readLines } from './text/lines.js';
import { isBlankOrComment, withoutColours } from './text/list-line.js';
import { ListFormat } from './text/list.js';
import { readRows, type Reader } from './text/text-source.js';

const SECONDS = 10;

/** Asks a program for ids: it gets the prefix as its last argument, and prints list lines. */
export function openProgram(command: string, context: SourceContext): Store {
  const argv = toArgv(command);
  const scheme = context.options.scheme ?? SCHEMES.text;
  const provide: ProviderFunction = async (prefix, { cancellable }) => {
    try {
      const output = await run([...argv, prefix], {
        cancellable,
        seconds: SECONDS,
        maxOutput: LIMITS.commandBytes,
        needsSigpipe: true,
      });
      return await readReply(output, prefix, { ...context, cancellable });
    } catch (error) {
      if (!(error instanceof ProcessError)) throw error;
      const [complaint] = error.complaint.split('\n', 1);
      throw new SourceError(context.label, [error.message, complaint].filter(Boolean).join(': '));
    }
  };
  // The program would take a leading hyphen for an option.
  const canBegin = (text: string): boolean => !text.startsWith('-') && scheme.canBegin(text);
  context.catalog.providers.push(
    new Provider('id', { ...scheme, canBegin }, toFetch(provide, Infinity)),
  );
  report(context, { subject: 'format', value: 'list' }, { subject: 'scheme', value: scheme.name });
  return {};
}

/** A path stands as it is; anything else is split into words, with quotes but no expansion. */
function toArgv(command: string): string[] {
  if (command.includes('/') && GLib.file_test(command, GLib.FileTest.EXISTS)) return [command];
  try {
    return GLib.shell_parse_argv(command)[1] ?? [];
  } catch {
    throw new SourceError('--command', _('“%s” is empty or has an unclosed quote', command));
  }
}

async function readReply(
  output: Uint8Array,
  prefix: string,
  outer: SourceContext,
): Promise<Item[]> {
  const context = {
    ...outer,
    catalog: new LiveCatalog(),
    wantsFields: false,
    onProgress: undefined,
    onRows: undefined,
  };
  const lines = withoutColours(previewOf(output, true)).split('\n', SAMPLE_ROWS);
  const detected = listLayoutOf(
    lines.filter((line) => !isBlankOrComment(line)),
    context.options.scheme,
  );
  const layout = { ...detected, scheme: detected.scheme ?? SCHEMES.text };
  const reader: Reader = (source, target) =>
    readLines(source, new ListFormat(layout, target), target, context.label);
  const sink = new RowSink(context, { requiresIds: true });
  await readRows(toCleanUtf8([output], context), reader, sink, context);
  sink.finish(false);

  // The output is always whole, so lines for other prefixes must not make it seem truncated.
  return sink.sets.flatMap((objects) =>
    objects.ids.find(prefix, Infinity).flatMap((id): Item[] => {
      const names = objects.namesOf(id);
      return names.length > 0 ? names : [{ id, name: null }];
    }),
  );
}
