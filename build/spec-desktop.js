import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';

import { fromRoot, root } from './paths.js';

const { environment } = JSON.parse(readFileSync(fromRoot('jasmine.json'), 'utf8'));

/**
 * Runs a command with a display, a window manager, a session bus and a home folder of its own.
 * Commands that run at the same time need different values of `index`.
 */
export async function runOnOwnDesktop(command, index) {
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
  const logFd = openSync(log, 'w');
  const child = spawn(
    'xvfb-run',
    [
      // Two searches for a free display from the same number could both end at it.
      `--server-num=${100 + 20 * index}`,
      ...['--auto-servernum', '--server-args=-screen 0 1280x800x24 -noreset'],
      // The bus, its services and the window manager are chatty, so only the runner is logged.
      ...['sh', '-c', 'exec "$@" 3>&1 >/dev/null 2>&1', 'sh'],
      ...['dbus-run-session', '--', 'sh', 'build/spec-session.sh'],
      ...['env', ...Object.entries(environment).map((setting) => setting.join('='))],
      ...command,
    ],
    { cwd: root, env, stdio: ['ignore', logFd, logFd] },
  );
  const [status] = await once(child, 'exit');
  const output = readFileSync(log, 'utf8');
  rmSync(home, { recursive: true, force: true });
  return { status, output };
}
