// For meson: meson-bundle.js DEPFILE APPLICATION GTK3_LIBRARY GTK4_LIBRARY
import { readdirSync, writeFileSync } from 'node:fs';

import { fromRoot } from './paths.js';
import { installNodePackages } from './setup.js';

const [depfile, output, gtk3, gtk4] = process.argv.slice(2);
installNodePackages();
const { bundleApplication, bundleLibrary } = await import('./bundle.js');
const sources = new Set([
  ...(await bundleApplication(output, { hasLauncher: false })),
  ...(await bundleLibrary('index', gtk3)),
  ...(await bundleLibrary('gtk4', gtk4)),
]);

const scripts = readdirSync(fromRoot('build')).map((file) => fromRoot('build', file));
const inputs = [
  ...sources,
  ...scripts,
  ...['package.json', 'tsconfig.json', 'LICENSE'].map((file) => fromRoot(file)),
];
const escape = (path) => path.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
writeFileSync(depfile, `${output}: ${inputs.map(escape).join(' ')}\n`);
