// Compiles the specs and runs them, on a display, a session bus and a home folder of their own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

import { build } from 'esbuild';

import { bundleApplication, bundleLibrary, GJS_OPTIONS } from './bundle.js';
import { fromRoot, root } from './paths.js';
import { say } from './run.js';

const { values, positionals: filters } = parseArgs({
  options: { runner: { type: 'string' } },
  allowPositionals: true,
});
const SPECS = readdirSync(fromRoot('test'), { recursive: true }).filter((file) =>
  file.endsWith('.spec.ts'),
);
/** A process can load only one GTK, so each has a run of its own. Both run test/entry. */
const BELONGS = {
  gtk3: (file) => !file.includes('gtk4'),
  gtk4: (file) => /^entry\/|gtk4/.test(file),
};
const { environment } = JSON.parse(readFileSync(fromRoot('jasmine.json'), 'utf8'));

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
  const constants = { ROOT: root, SUPPORT: outdir, TOOLKIT: toolkit };
  return build({
    ...GJS_OPTIONS,
    entryPoints: [...programs, ...specs].map(([file, out]) => ({ in: `test/${file}`, out })),
    outdir,
    splitting: true,
    alias: {
      'object-entry': './dist/index.js',
      'object-entry/gtk4': './dist/gtk4.js',
      toolkit: `./test/${toolkit}/adapter.ts`,
    },
    define: Object.fromEntries(
      Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
    ),
  });
}

/** The runs go on side by side. The first prints as it goes, and the others give their output. */
async function runSpecs(toolkit, index) {
  const home = mkdtempSync(join(tmpdir(), 'object-entry-test-'));
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(XDG_|WAYLAND_|GTK_|GDK_|AT_SPI_|LANGUAGE$)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    HOME: home,
    XDG_RUNTIME_DIR: home,
    npm_config_cache: process.env.npm_config_cache ?? join(homedir(), '.npm'),
    npm_config_userconfig: process.env.npm_config_userconfig ?? join(homedir(), '.npmrc'),
  };
  const log = join(home, 'log');
  const output = index === 0 ? 'inherit' : openSync(log, 'w');
  const child = spawn(
    'xvfb-run',
    [
      // Two searches for a free display from the same number could both end at it.
      `--server-num=${100 * (index + 1)}`,
      ...['--auto-servernum', '--server-args=-screen 0 1280x800x24 -noreset'],
      // The bus and its services are chatty, so only the runner keeps standard error.
      ...[
        'sh',
        '-c',
        'exec dbus-run-session -- sh -c \'exec "$@" >&3 2>&4\' sh "$@" 3>&1 4>&2 >/dev/null 2>&1',
        'sh',
      ],
      ...['env', ...Object.entries(environment).map((setting) => setting.join('='))],
      ...(values.runner ? [values.runner] : ['gjs', '-m', `dist/test/${toolkit}/boot.js`]),
      `dist/test/${toolkit}/specs`,
    ],
    { cwd: root, env, stdio: ['ignore', output, output] },
  );
  const [status] = await once(child, 'exit');
  const printed = index === 0 ? '' : readFileSync(log, 'utf8');
  rmSync(home, { recursive: true, force: true });
  return { isSuccess: status === 0, printed };
}

const toolkits = Object.keys(BELONGS).filter((toolkit) => specsOf(toolkit).length > 0);
if (toolkits.length === 0) say('no spec file matches');
rmSync(fromRoot('dist/test'), { recursive: true, force: true });
await bundleApplication(fromRoot('dist/object-entry.js'));
await Promise.all(['index', 'gtk4'].map((name) => bundleLibrary(name)));
await Promise.all(toolkits.map(compile));
const results = await Promise.all(toolkits.map(runSpecs));
for (const { printed } of results) process.stdout.write(printed);
process.exitCode = results.length > 0 && results.every(({ isSuccess }) => isSuccess) ? 0 : 1;
