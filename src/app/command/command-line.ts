import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { ORDERS, type Order } from '../../core/index/trie.js';
import { MATCH_MODES } from '../../core/query/name-matching.js';
import { isSchemeName, SCHEMES } from '../../core/scheme.js';
import { fromUtf8 } from '../../core/text.js';
import { _ } from '../../glib/gettext.js';
import { FORMATS } from '../../stores/layout/layout.js';
import type { Sources } from '../../stores/store-set.js';
import { COMMAND } from '../identity.js';
import type { Format } from './output.js';

export interface Invocation {
  readonly mode: 'window' | 'pick' | 'complete' | 'resolve' | 'describe' | 'version';
  readonly sources: Sources;
  /** What to complete or resolve, or what the entry starts with. */
  readonly text: string;
  readonly title?: string;
  readonly format: Format;
  readonly limit?: number;
  readonly match: (typeof MATCH_MODES)[number];
  readonly order?: Order;
  readonly allowNew: boolean;
}

type Option = readonly [name: string, argument: string | null, description: string];

function optionTable(): Option[] {
  return [
    ['pick', null, _('Ask for an object in a dialog, and print it')],
    ['complete', _('TEXT'), _('Print every match of TEXT')],
    ['resolve', _('TEXT'), _('Print the one object that TEXT means')],
    ['dmenu', null, _('As the first argument: act as dmenu, with its flags')],
    ['describe', null, _('Print how each source is read, and why')],
    ['demo', null, _('Use the built-in demo store')],
    ['command', _('PROGRAM'), _('Ask PROGRAM for ids, with the prefix as last argument')],
    ['format', _('NAME'), _('The format of the sources: %s', FORMATS.join(', '))],
    ['encoding', _('NAME'), _('The character encoding of the sources')],
    ['header', null, _('Take the first row for a header')],
    ['no-header', null, _('Take every row for data')],
    ['separator', _('CHAR'), _('The character between the cells of a line')],
    ['scheme', _('NAME'), _('The id scheme: %s', Object.keys(SCHEMES).join(', '))],
    ['table', _('NAME'), _('The table that holds the objects')],
    ['id-column', _('NAME'), _('The column that holds the ids')],
    ['name-column', _('NAME'), _('The column that holds the names; A+B joins two')],
    ['detail-column', _('NAME'), _('A column to show beside each name; A+B joins two')],
    ['match', _('MODE'), _('How names match: %s', MATCH_MODES.join(', '))],
    ['order', _('NAME'), _('The order within each group of matches: %s', ORDERS.join(', '))],
    ['limit', 'N', _('Print or list at most N matches')],
    ['print', _('FIELD'), _('Print only the id, the name or the detail')],
    ['json', null, _('Print a JSON object on each line')],
    ['text', _('TEXT'), _('The text that the entry starts with')],
    ['title', _('TEXT'), _('The title of the window')],
    ['allow-new', null, _('With --pick, offer to create an unused name')],
    ['version', null, _('Print the version')],
  ];
}

/** Returns null if GLib has reported bad usage itself. `--help` does not return. */
export function parseCommandLine(args: string[]): Invocation | null {
  const { NONE, FILENAME, FILENAME_ARRAY } = GLib.OptionArg;
  // GJS reaches GLib's option parser only through an application.
  const parser = new Gio.Application({ flags: Gio.ApplicationFlags.NON_UNIQUE });
  for (const [name, argument, description] of optionTable()) {
    // As file names, values come through as they are, whatever the locale.
    parser.add_main_option(
      name,
      0,
      GLib.OptionFlags.NONE,
      argument ? FILENAME : NONE,
      description,
      argument,
    );
  }
  parser.add_main_option(
    GLib.OPTION_REMAINING,
    0,
    GLib.OptionFlags.NONE,
    FILENAME_ARRAY,
    '',
    _('[SOURCE…]'),
  );
  parser.set_option_context_summary(
    _(
      'Find an object by its name or its id.\nA SOURCE is a list, CSV, JSON, SQLite or SQL dump file, a RefPerSys folder, or “-”.',
    ),
  );
  parser.set_option_context_description(
    _('Exit status: 0 found or picked; 1 cancelled, no match or ambiguous; 2 bad usage or source.'),
  );

  const parsed: Record<string, unknown>[] = [];
  parser.connect('handle-local-options', (_parser, options) => {
    parsed.push(options.end().recursiveUnpack() as Record<string, unknown>);
    return 0;
  });
  parser.run([COMMAND, ...args]);
  return parsed.length > 0 ? toInvocation(parsed[0]) : null;
}

function toText(bytes: unknown): string {
  return fromUtf8(bytes as Uint8Array).replace(/\0$/, '');
}

function toInvocation(options: Record<string, unknown>): Invocation {
  const value = (name: string): string | undefined =>
    name in options ? toText(options[name]) : undefined;
  const oneOf = <Choice extends string>(
    name: string,
    choices: readonly Choice[],
  ): Choice | undefined => {
    const choice = choices.find((candidate) => candidate === value(name));
    if (choice === undefined && name in options) {
      throw new Error(
        _('--%s takes one of %s, not “%s”', name, choices.join(', '), value(name) ?? ''),
      );
    }
    return choice;
  };
  const atMostOne = <Name extends string>(...names: Name[]): Name | undefined => {
    const given = names.filter((name) => name in options);
    if (given.length > 1)
      throw new Error(_('--%s and --%s cannot be used together', given[0], given[1]));
    return given.at(0);
  };

  if ('dmenu' in options) throw new Error(_('--dmenu has to be the first argument'));
  const mode =
    'version' in options
      ? 'version'
      : (atMostOne('pick', 'complete', 'resolve', 'describe') ?? 'window');
  const limit = value('limit');
  if (limit !== undefined && !/^0*[1-9]\d{0,14}$/.test(limit)) {
    throw new Error(_('--limit takes a whole number from 1, not “%s”', limit));
  }
  const scheme = oneOf('scheme', Object.keys(SCHEMES).filter(isSchemeName));
  const format = oneOf('format', FORMATS);
  const order = oneOf('order', ORDERS);
  const separator = value('separator')?.replace(/^\\t$/, '\t');
  if (separator !== undefined && !/^[^"\r\n]$/.test(separator))
    throw new Error(_('--separator takes one character other than a quote, not “%s”', separator));
  const header = atMostOne('header', 'no-header');
  const output =
    atMostOne('json', 'print') === 'json' ? 'json' : oneOf('print', ['id', 'name', 'detail']);
  if (output === 'detail' && !value('detail-column'))
    throw new Error(_('--print detail needs --detail-column'));
  const paths = ((options[GLib.OPTION_REMAINING] ?? []) as unknown[]).map(toText);
  if (paths.includes('')) throw new Error(_('a SOURCE cannot be empty'));
  const hasSource = paths.length > 0 || 'demo' in options || 'command' in options;

  return {
    mode,
    sources: {
      paths: hasSource || mode === 'window' ? paths : ['-'],
      demo: 'demo' in options,
      command: value('command'),
      format,
      encoding: value('encoding'),
      header: header && header === 'header',
      separator,
      scheme: scheme && SCHEMES[scheme],
      table: value('table'),
      idColumn: value('id-column'),
      nameColumn: value('name-column'),
      detailColumn: value('detail-column'),
      keepsOrder: order === 'source',
    },
    text: value('complete') ?? value('resolve') ?? value('text') ?? '',
    title: value('title'),
    format: output === 'name' && format === 'lines' ? 'line' : (output ?? 'both'),
    limit: limit === undefined ? undefined : Number(limit),
    match: oneOf('match', MATCH_MODES) ?? 'words',
    order,
    allowNew: 'allow-new' in options,
  };
}
