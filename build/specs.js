// Compiles the specs and runs them, on a display, a session bus and a home folder of their own.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

import { build } from 'esbuild';

import { bundleApplication, bundleLibrary, GJS_OPTIONS } from './bundle.js';
import { fromRoot, root } from './paths.js';
import { run } from './run.js';

const { values, positionals: filters } = parseArgs({
  options: { runner: { type: 'string' } },
  allowPositionals: true,
});
const isSelected = (file) =>
  filters.length === 0 || filters.some((filter) => file.includes(filter));
const specs = readdirSync(fromRoot('test'), { recursive: true }).filter(
  (file) => file.endsWith('.spec.ts') && isSelected(file),
);

rmSync(fromRoot('dist/test'), { recursive: true, force: true });
await bundleApplication(fromRoot('dist/object-entry.js'));
await bundleLibrary(fromRoot('dist/index.js'));
await build({
  ...GJS_OPTIONS,
  entryPoints: [
    { in: 'test/support/boot.ts', out: 'boot' },
    { in: 'test/support/read-screen.ts', out: 'read-screen' },
    { in: 'test/support/faulty-host.ts', out: 'faulty-host' },
    ...specs.map((file) => ({ in: `test/${file}`, out: `specs/${file.replace(/\.ts$/, '')}` })),
  ],
  outdir: 'dist/test',
  splitting: true,
  alias: { 'object-entry': './dist/index.js' },
  define: { ROOT: JSON.stringify(root) },
});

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
const { environment } = JSON.parse(readFileSync(fromRoot('jasmine.json'), 'utf8'));
const status = run(
  [
    ...['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1280x800x24 -noreset'],
    // The bus and its services are chatty, so only the runner keeps standard error.
    ...[
      'sh',
      '-c',
      'exec dbus-run-session -- sh -c \'exec "$@" >&3 2>&4\' sh "$@" 3>&1 4>&2 >/dev/null 2>&1',
      'sh',
    ],
    ...['env', ...Object.entries(environment).map((setting) => setting.join('='))],
    ...(values.runner ? [values.runner] : ['gjs', '-m', 'dist/test/boot.js']),
  ],
  { env },
);
rmSync(home, { recursive: true, force: true });
process.exit(status);
