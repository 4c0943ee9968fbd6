import GLib from 'gi://GLib';

import type { Item } from '../core/item.js';
import { Provider } from '../core/query/provider.js';
import { idKey, SCHEMES, type Scheme } from '../core/scheme.js';
import { runInSlices, type Steps } from '../glib/async.js';
import { toFetch, type ProviderFunction } from '../glib/fetch.js';
import { _ } from '../glib/gettext.js';
import { isText } from './collector.js';
import { Malformed } from './malformed.js';
import { Decoder, normalize } from './encoding.js';
import { LIMITS } from './limits.js';
import { isBlankOrComment, layoutOf, parseListLine } from './list-line.js';
import { ProcessError, run } from './process.js';
import { SourceError, type SourceContext, type Store } from './store.js';

const SECONDS = 10;

/** Asks a program for ids: it gets the prefix as its last argument, and prints list lines. */
export function openCommand(command: string, load: SourceContext): Store {
  const argv = toArgv(command);
  const scheme = load.options.scheme ?? SCHEMES.text;
  const provide: ProviderFunction = async (prefix, { cancellable }) => {
    try {
      const output = await run([...argv, prefix], {
        cancellable,
        seconds: SECONDS,
        maxOutput: LIMITS.commandBytes,
      });
      return await runInSlices(parseReply(output, prefix, load), cancellable);
    } catch (error) {
      if (!(error instanceof ProcessError)) throw error;
      const [complaint] = error.complaint.split('\n', 1);
      throw new SourceError(load.label, [error.message, complaint].filter(Boolean).join(': '));
    }
  };
  // The program would take a leading hyphen for an option.
  const canBegin = (text: string): boolean => !text.startsWith('-') && scheme.canBegin(text);
  load.catalog.providers.push(
    new Provider('id', { ...scheme, canBegin }, toFetch(provide, Infinity)),
  );
  return { fieldsOf: () => Promise.resolve([]) };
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

function* parseReply(output: Uint8Array, prefix: string, load: SourceContext): Steps<Item[]> {
  const text = yield* new Decoder(load).decodeAll(yield* normalize(output, load.label));
  const lines = text.split('\n');
  const sample = lines.slice(0, 60).filter((line) => !isBlankOrComment(line));
  const detected = layoutOf(sample, load.options.scheme);
  const scheme: Scheme = detected.scheme ?? SCHEMES.text;
  const layout = { ...detected, scheme };
  const malformed = new Malformed();
  const items: { id: string; name: string }[] = [];

  for (const [at, line] of lines.entries()) {
    const row = parseListLine(line, layout);
    if (row === 'blank') continue;
    if (
      row === 'malformed' ||
      row.id === '' ||
      !isText(row.name) ||
      line.length > LIMITS.nameLength
    )
      malformed.add(() => at + 1);
    else items.push({ id: idKey(scheme, row.id), name: row.name });
    if (at % 256 === 0) yield;
  }
  malformed.report(load, scheme);
  // The output is always whole, so lines for other prefixes must not make it seem truncated.
  return items.filter(({ id }) => id.startsWith(idKey(scheme, prefix)));
}
