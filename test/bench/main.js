// `npm run bench [-- PATTERN]` measures the built application; PATTERN selects rows by their label.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

import { fromRoot } from '../../build/paths.js';
import { runOrExit, say, TO_STDERR } from '../../build/run.js';
import {
  DISPLAY_PACKAGES,
  hasProgram,
  installSystemPackages,
  RUN_PACKAGES,
} from '../../build/setup.js';
import { generateData, PROBES } from './data.js';
import { figure, median, percentile, printHeader, printRow, printTargets } from './report.js';
import { keyToRows, start } from './subject.js';

const STARTS = 9;
const selected = new RegExp(process.argv[2] ?? '');
const gjs = (script, ...args) => ({ command: ['gjs', '-m', fromRoot(script), ...args] });
const ours = (...args) => gjs('dist/object-entry.js', ...args);
const peer = (...args) => gjs('test/bench/gjs/stock.js', ...args);

function isRun(label, { command: [program] }) {
  if (!selected.test(label)) return false;
  if (!hasProgram(program)) printRow(label, `skipped: no ${program}`);
  return hasProgram(program);
}

async function measureKeys(screen, data) {
  const rofi = { command: ['rofi', '-dmenu', '-no-config'], input: data.list };
  const dmenu = { command: ['dmenu', '-l', '12'], input: data.list };
  const cases = {
    id: ['Fourth key of an id', ours('--pick', data.list), PROBES.ids],
    recipe: ['… the usual recipe', peer('recipe', data.list), PROBES.ids],
    stock: [
      '… every row in a stock completion',
      peer('all-rows', data.list),
      PROBES.ids.slice(0, 6),
    ],
    rofi: ['… rofi', rofi, PROBES.ids],
    dmenu: ['… dmenu', dmenu, PROBES.ids],
    database: ['… from SQLite', ours('--pick', data.database), PROBES.ids],
    large: ['… at ten million ids', ours('--pick', data.largeList), PROBES.ids],
    name: ['First letter of a name', ours('--pick', data.list), PROBES.names],
    nameRecipe: ['… the usual recipe', peer('recipe', data.list), PROBES.names],
    skewed: ['Skewed UUIDs, fourth key (100 rows)', ours('--pick', data.uuids), PROBES.uuidHead],
    skewedRecipe: ['… the usual recipe', peer('recipe', data.uuids), PROBES.uuidHead],
    skewedTail: [
      'Skewed UUIDs, narrowing to about 15 rows',
      ours('--pick', data.uuids),
      PROBES.uuidTail,
    ],
    prefix: [
      '500,000 names, first letter, `prefix`',
      ours('--pick', '--match=prefix', data.names),
      PROBES.names,
    ],
    words: ['500,000 names, first letter, `words`', ours('--pick', data.names), PROBES.names],
    rareWord: ['500,000 names, a rare later word', ours('--pick', data.names), PROBES.words],
  };
  printHeader('Key to painted rows', 'Median, ms', '95th percentile, ms');
  const medians = {};
  for (const [key, [label, contender, probes]] of Object.entries(cases)) {
    if (!isRun(label, contender)) continue;
    const times = await keyToRows(screen, contender, probes);
    medians[key] = median(times);
    printRow(label, figure(median(times)), figure(percentile(times, 0.95)));
  }
  return medians;
}

async function measureStarts(screen, data) {
  const [id] = PROBES.ids;
  const cases = Object.entries({
    empty: ['Empty window', peer('empty'), ''],
    small: ['Start: list of 26 ids', ours('--pick', data.smallList), id],
    list: ['Start: list', ours('--pick', data.list), id],
    recipe: ['Start: list, the usual recipe', peer('recipe', data.list), id],
    large: ['Start: list of ten million', ours('--pick', data.largeList), id],
    skewed: ['Start: skewed UUIDs', ours('--pick', data.uuids), PROBES.uuidHead[0]],
    database: ['Start: SQLite', ours('--pick', data.database), id],
    largeDatabase: ['Start: SQLite, ten million', ours('--pick', data.largeDatabase), id],
    dump: ['Start: cached dump', ours('--pick', data.dump), id],
  }).filter(([, [label, contender]]) => isRun(label, contender));

  // The first start fills the caches and finds the rows. The rest take turns, to share any drift.
  const runs = [];
  for (const [key, [label, contender, text]] of cases) {
    if (key === 'dump') execFileSync('gjs', ours('--complete', id, data.dump).command.slice(1));
    runs.push({
      key,
      label,
      contender,
      text,
      results: [],
      ...(await start(screen, contender, text)),
    });
  }
  for (let round = 0; round < STARTS; round++) {
    for (const { contender, text, strip, results } of runs) {
      const { time, megabytes } = await start(screen, contender, text, strip);
      const { stall } = await start(screen, contender, '', null, { pings: true });
      results.push({ time, megabytes, stall });
    }
  }
  printHeader('Start to first completion', 'Median, ms', 'Peak memory, MB', 'Longest stall, ms');
  return Object.fromEntries(
    runs.map(({ key, label, results }) => {
      const [time, megabytes, stall] = ['time', 'megabytes', 'stall'].map((field) =>
        median(results.map((result) => result[field])),
      );
      printRow(label, figure(time), figure(megabytes), figure(stall));
      return [key, { time, megabytes, stall }];
    }),
  );
}

function measureCommands(data) {
  const [id] = PROBES.ids;
  const cases = Object.entries({
    ours: ['Process: `--complete`', ours('--complete', id, data.list)],
    fzf: ['Process: `fzf --filter`', { command: ['fzf', '--filter', id] }],
  });
  printHeader('Whole process, on the list', 'Median, ms');
  const runs = cases
    .filter(([, [label, contender]]) => isRun(label, contender))
    .map(([key, [label, { command }]]) => ({ key, label, command, times: [] }));
  for (let round = 0; round < 2 * STARTS; round++) {
    for (const { command, times } of runs) {
      const input = openSync(data.list, 'r');
      const startedAt = performance.now();
      const { status } = spawnSync(command[0], command.slice(1), {
        stdio: [input, 'pipe', 'inherit'],
      });
      times.push(performance.now() - startedAt);
      closeSync(input);
      if (status !== 0) throw new Error(`${command.join(' ')} failed`);
    }
  }
  for (const { label, times } of runs) printRow(label, figure(median(times)));
  return Object.fromEntries(runs.map(({ key, times }) => [key, median(times)]));
}

function measureEdits(data, folder) {
  if (!selected.test('Library')) return;
  const output = join(folder, 'edits.json');
  runOrExit(gjs('test/bench/gjs/edits.js', data.list, output).command);
  const { build, edit } = JSON.parse(readFileSync(output, 'utf8'));
  printHeader('Library, a million ids', 'ms');
  printRow('`createCatalog`', figure(build));
  printRow('`add` and `remove` of one object', edit.toFixed(3));
}

function targets(data, keys, starts, commands) {
  const time = (key) => starts[key]?.time / starts.empty?.time;
  const memory = (key) => starts[key]?.megabytes - starts.empty?.megabytes;
  const size = (path) => statSync(path).size / 1e6;
  return [
    ['Fourth key: faster than the recipe', keys.recipe / keys.id, '≥', 6],
    ['Fourth key: faster than dmenu', keys.dmenu / keys.id, '≥', 3],
    ['Fourth key from SQLite: faster than the recipe', keys.recipe / keys.database, '≥', 4],
    ['Fourth key, skewed: faster than the recipe', keys.skewedRecipe / keys.skewed, '≥', 6],
    ['First letter: faster than the recipe', keys.nameRecipe / keys.name, '≥', 3],
    ['Fourth key: ten million against one', keys.large / keys.id, '≤', 1.3],
    ['Start, list, against the empty window', time('list'), '≤', 1.8],
    ['Start, skewed list', time('skewed'), '≤', 1.8],
    ['Start, SQLite', time('database'), '≤', 1.4],
    ['Start, SQLite of ten million', time('largeDatabase'), '≤', 1.4],
    ['Start, cached dump', time('dump'), '≤', 1.4],
    ['`--complete` against `fzf --filter`', commands.ours / commands.fzf, '≤', 0.75],
    [
      "Memory above the empty window, against the list's size",
      memory('list') / size(data.list),
      '≤',
      2,
    ],
    ['The same, skewed', memory('skewed') / size(data.uuids), '≤', 2],
    ['Memory above the empty window, SQLite', memory('database'), '≤', 20, ' MB'],
    ['Start at ten times the ids', time('large') / time('list'), '≤', 12],
    ['Memory at ten times the ids', memory('large') / memory('list'), '≤', 12],
    ['Longest stall while loading', starts.list?.stall ?? NaN, '≤', 50, ' ms'],
    ['The same at ten million', starts.large?.stall ?? NaN, '≤', 50, ' ms'],
  ];
}

installSystemPackages({ ...RUN_PACKAGES, ...DISPLAY_PACKAGES });
runOrExit(['node', 'build/build.js'], TO_STDERR);
const { Screen } = await import('./screen.js');
const folder = mkdtempSync(join(tmpdir(), 'object-entry-bench-'));
const screen = await Screen.start(folder);
process.on('SIGINT', () => process.exit(130));
process.on('exit', () => {
  screen.stop();
  rmSync(folder, { recursive: true });
});

// A blinking cursor would repaint, and a missing accessibility bus would delay each start.
mkdirSync(join(folder, 'gtk-3.0'));
writeFileSync(join(folder, 'gtk-3.0/settings.ini'), '[Settings]\ngtk-cursor-blink=false\n');
Object.assign(process.env, {
  XDG_CONFIG_HOME: folder,
  XDG_CACHE_HOME: folder,
  GDK_BACKEND: 'x11',
  NO_AT_BRIDGE: '1',
});
say('generating data');
const data = generateData(folder);

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${String(execFileSync('gjs', ['--version'])).trim()}`,
);
const keys = await measureKeys(screen, data);
const starts = await measureStarts(screen, data);
const commands = measureCommands(data);
measureEdits(data, folder);
printTargets(targets(data, keys, starts, commands));
process.exit(0);
