// Writes the application, the two libraries and their declarations to dist/.
// As meson's dist script, it writes them into the archive instead.
import { join } from 'node:path';

import { fromRoot } from './paths.js';
import { installNodePackages } from './setup.js';

installNodePackages();
const { bundleApplication, bundleLibrary } = await import('./bundle.js');
const { writeDeclarations } = await import('./declarations.js');

const archive = process.argv.includes('--archive') && process.env.MESON_PROJECT_DIST_ROOT;
const folder = archive ? join(archive, 'dist') : fromRoot('dist');
if (archive) await bundleApplication(join(folder, 'application.js'), { hasLauncher: false });
else await bundleApplication(join(folder, 'object-entry.js'));
for (const name of ['index', 'gtk4']) await bundleLibrary(name, join(folder, `${name}.js`));
await writeDeclarations(folder);
