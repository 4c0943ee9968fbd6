// Writes the application, the library and its declarations to dist/.
import { readFileSync, writeFileSync } from 'node:fs';

import { fromRoot } from './paths.js';
import { runOrExit, TO_STDERR } from './run.js';
import { installNodePackages } from './setup.js';

installNodePackages();
const { bundleApplication, bundleLibrary } = await import('./bundle.js');
await bundleApplication(fromRoot('dist/object-entry.js'));
await bundleLibrary(fromRoot('dist/index.js'));

runOrExit(
  ['node', 'node_modules/typescript/bin/tsc', '-p', 'build/tsconfig.declarations.json'],
  TO_STDERR,
);
// The declarations import `gi://` modules, which these two declare.
const declarations = fromRoot('dist/index.d.ts');
writeFileSync(
  declarations,
  `import '@girs/gjs';\nimport '@girs/gtk-3.0';\n${readFileSync(declarations, 'utf8')}`,
);
