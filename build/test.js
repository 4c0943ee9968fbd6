// Sets up, lints and runs the specs. With arguments, runs only the spec files that they match.
import { execFile } from 'node:child_process';

import { root } from './paths.js';
import { run } from './run.js';
import { installNodePackages, installSystemPackages, TEST_PACKAGES } from './setup.js';

const filters = process.argv.slice(2);
installSystemPackages(TEST_PACKAGES);
installNodePackages();
// The linters work while the specs wait for windows. Their report comes last, where it is seen.
if (filters.length === 0)
  execFile('npm', ['run', '--silent', 'lint'], { cwd: root }, (error, out, err) => {
    process.stdout.write(`\n# lint\n${out}${err}`);
    if (error) process.exitCode = 1;
  });
process.exitCode = run(['node', 'build/specs.js', ...filters]);
