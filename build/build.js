// Writes the application, the two libraries and their declarations to dist/.
import { readFileSync, writeFileSync } from 'node:fs';

import { fromRoot } from './paths.js';
import { runOrExit, TO_STDERR } from './run.js';
import { installNodePackages } from './setup.js';

installNodePackages();
const { bundleApplication, bundleLibrary } = await import('./bundle.js');
await bundleApplication(fromRoot('dist/object-entry.js'));
await bundleLibrary('index');
await bundleLibrary('gtk4');

runOrExit(
  ['node', 'node_modules/typescript/bin/tsc', '-p', 'build/tsconfig.declarations.json'],
  TO_STDERR,
);
// The declarations import `gi://` modules, which these packages declare.
const TYPES = { index: ['@girs/gjs', '@girs/gtk-3.0'], gtk4: ['@girs/gtk-4.0'] };
for (const [name, packages] of Object.entries(TYPES)) {
  const path = fromRoot('dist', `${name}.d.ts`);
  const imports = packages.map((types) => `import '${types}';\n`).join('');
  writeFileSync(path, imports + readFileSync(path, 'utf8'));
}
