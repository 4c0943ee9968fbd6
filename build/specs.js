// Compiles the specs, runs each folder of them in a process of its own, and sums up.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';

import { build } from 'esbuild';

import { bundleApplication, bundleLibrary, GJS_OPTIONS } from './bundle.js';
import { fromRoot, root } from './paths.js';
import { say } from './run.js';
import { runOnOwnDesktop } from './spec-desktop.js';

const { values, positionals: filters } = parseArgs({
  options: { runner: { type: 'string' } },
  allowPositionals: true,
});
const SPECS = readdirSync(fromRoot('test'), { recursive: true }).filter((file) =>
  file.endsWith('.spec.ts'),
);
/** A process can load only one GTK, so each has runs of its own. Some specs run on both. */
const BELONGS = {
  gtk3: (file) => !file.includes('gtk4'),
  gtk4: (file) => /^(entry\/|words\/|contract\/text)|gtk4/.test(file),
};
/** The longest go first, so that no core is left idle at the end. Any other folder follows. */
const LONGEST = ['package', 'entry', 'app', 'stores', 'menu', 'words'];
/** Specs spend part of their time waiting for other processes. */
const AT_ONCE = availableParallelism() + 1;
const SLOWEST = 10;
const keptLogs = [];

function specsOf(toolkit) {
  const isSelected = (file) =>
    filters.length === 0 || filters.some((filter) => `${toolkit}:${file}`.includes(filter));
  return SPECS.filter(BELONGS[toolkit]).filter(isSelected);
}

function compile(toolkit) {
  const outdir = fromRoot('dist/test', toolkit);
  const specs = specsOf(toolkit).map((file) => [file, `specs/${file.replace(/\.ts$/, '')}`]);
  const programs = ['boot', 'read-screen', 'listen', 'host'].map((name) => [
    `support/${name}.ts`,
    name,
  ]);
  const constants = { ROOT: root, SUPPORT: outdir };
  return build({
    ...GJS_OPTIONS,
    entryPoints: [...programs, ...specs].map(([file, out]) => ({ in: `test/${file}`, out })),
    outdir,
    splitting: true,
    alias: {
      // A program that suits both GTKs imports the plain name.
      'object-entry': toolkit === 'gtk3' ? './dist/index.js' : './dist/gtk4.js',
      'object-entry/gtk4': './dist/gtk4.js',
      toolkit: `./test/${toolkit}/adapter.ts`,
    },
    define: Object.fromEntries(
      Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
    ),
  });
}

function foldersOf(toolkit) {
  const folders = new Set(specsOf(toolkit).map((file) => file.split('/')[0]));
  return Array.from(folders, (folder) => ({ toolkit, folder }));
}

/** A rare failure may not come again, so its log is kept under a name that no later run uses. */
function keepLog(name, output) {
  const path = `dist/failed-specs/${new Date().toISOString().replaceAll(':', '')}-${name}.log`;
  mkdirSync(fromRoot('dist/failed-specs'), { recursive: true });
  writeFileSync(fromRoot(path), output);
  keptLogs.push(path);
}

async function runFolder({ toolkit, folder }, index) {
  const runner = values.runner ? [values.runner] : ['gjs', '-m', `dist/test/${toolkit}/boot.js`];
  const startedAt = Date.now();
  const { status, output } = await runOnOwnDesktop(
    [...runner, `dist/test/${toolkit}/specs/${folder}`],
    index,
  );
  const seconds = Math.round((Date.now() - startedAt) / 1000);
  process.stdout.write(`\n# ${toolkit}:${folder}, ${seconds} s\n${output}`);
  // The last lines are missing if a warning or a crash has ended the process.
  const hasDied = status !== 0 && !/^FAIL /m.test(output);
  if (status !== 0) keepLog(`${toolkit}-${folder}`, output);
  const lines = [
    ...output.split('\n'),
    ...(hasDied ? [`FAIL  its process ended with ${status}`] : []),
  ];
  return lines.map((line) => ({ line, place: `${toolkit}:${folder}` }));
}

/** Returns whether all is well. */
function sumUp(lines) {
  const withMark = (mark) => lines.filter(({ line }) => line.startsWith(`${mark} `));
  const [passed, failed, skipped] = ['ok', 'FAIL', 'skip'].map(withMark);
  const secondsOf = ({ line }) => Number(/\(([\d.]+) s\)$/.exec(line)?.[1] ?? 0);
  const slowest = [...passed].sort((a, b) => secondsOf(b) - secondsOf(a)).slice(0, SLOWEST);
  const list = (title, some) =>
    some.length > 0 &&
    console.log(
      [`\n${title}`, ...some.map(({ line, place }) => `  ${place}  ${line.slice(6)}`)].join('\n'),
    );
  list('Slowest:', slowest.filter(secondsOf));
  list('Failed:', failed);
  for (const path of keptLogs) console.log(`The log is kept in ${path}`);
  // Another runner prints its own counts.
  if (!values.runner)
    console.log(`\n${passed.length} passed, ${failed.length} failed, ${skipped.length} skipped`);
  return lines.length > 0 && failed.length === 0;
}

const toolkits = Object.keys(BELONGS).filter((toolkit) => specsOf(toolkit).length > 0);
if (toolkits.length === 0) say('no spec file matches');
rmSync(fromRoot('dist/test'), { recursive: true, force: true });
await bundleApplication(fromRoot('dist/object-entry.js'));
await Promise.all(['index', 'gtk4'].map((name) => bundleLibrary(name)));
await Promise.all(toolkits.map(compile));

const rankOf = ({ folder }) =>
  LONGEST.includes(folder) ? LONGEST.indexOf(folder) : LONGEST.length;
const queue = toolkits
  .flatMap(foldersOf)
  .sort((a, b) => rankOf(a) - rankOf(b))
  .entries();
const lines = [];
const work = async () => {
  for (const [index, run] of queue) lines.push(...(await runFolder(run, index)));
};
await Promise.all(Array.from({ length: AT_ONCE }, work));
process.exitCode = sumUp(lines) ? 0 : 1;
