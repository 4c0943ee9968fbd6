// `npm run bench [-- PATTERN]` measures the built application; PATTERN selects rows by their label.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

import { runOrExit, TO_STDERR } from '../../build/run.js';
import {
  DISPLAY_PACKAGES,
  GTK4_PACKAGES,
  installSystemPackages,
  RUN_PACKAGES,
} from '../../build/setup.js';
import { casesOf } from './cases.js';
import { generateData } from './data.js';
import {
  measureEdits,
  measureFirstKeys,
  measureKeys,
  measureReloads,
  measureRuns,
  measureSearches,
  measureStarts,
  measureTyping,
} from './measures.js';
import { printTargets } from './report.js';
import { targetsOf } from './targets.js';

installSystemPackages({ ...RUN_PACKAGES, ...DISPLAY_PACKAGES, ...GTK4_PACKAGES });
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
for (const gtk of ['gtk-3.0', 'gtk-4.0']) {
  mkdirSync(join(folder, gtk));
  writeFileSync(join(folder, gtk, 'settings.ini'), '[Settings]\ngtk-cursor-blink=false\n');
}
Object.assign(process.env, {
  XDG_CONFIG_HOME: folder,
  XDG_CACHE_HOME: folder,
  GDK_BACKEND: 'x11',
  GSK_RENDERER: 'cairo',
  GTK_A11Y: 'none',
  NO_AT_BRIDGE: '1',
});
const data = generateData(folder);

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${String(execFileSync('gjs', ['--version'])).trim()}`,
);
const cases = casesOf(data, new RegExp(process.argv[2] ?? ''));
const keys = await measureKeys(screen, cases.keys);
const starts = await measureStarts(screen, cases.starts);
const firstKeys = await measureFirstKeys(screen, cases.firstKeys);
const typing = await measureTyping(screen, cases.typing);
const runs = await measureRuns(screen, cases.runs);
const reloads = await measureReloads(screen, cases.reloads);
const edits = measureEdits(screen, cases.edits, join(folder, 'edits.json'));
const searches = measureSearches(cases.searches, join(folder, 'searches.json'));
printTargets(targetsOf(data, { keys, starts, firstKeys, typing, runs, reloads, edits, searches }));
process.exit(0);
