// Sets up, builds and runs the application; with no arguments, on the demo store.
import { fromRoot } from './paths.js';
import { run } from './run.js';
import { installNodePackages, installSystemPackages, RUN_PACKAGES } from './setup.js';

installSystemPackages(RUN_PACKAGES);
installNodePackages();
const { bundleApplication } = await import('./bundle.js');
const script = fromRoot('dist/object-entry.js');
await bundleApplication(script);

const args = process.argv.length > 2 ? process.argv.slice(2) : ['--demo'];
// npm moves to the checkout, but paths are meant from where the user stands.
process.exit(run(['gjs', '-m', script, ...args], { cwd: process.env.INIT_CWD ?? process.cwd() }));
