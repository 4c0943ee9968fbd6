// Sets up, lints and runs the specs. With arguments, runs only the spec files that they match.
import { runOrExit } from './run.js';
import { installNodePackages, installSystemPackages, TEST_PACKAGES } from './setup.js';

const filters = process.argv.slice(2);
installSystemPackages(TEST_PACKAGES);
installNodePackages();
if (filters.length === 0) runOrExit(['npm', 'run', '--silent', 'lint']);
runOrExit(['node', 'build/specs.js', ...filters]);
