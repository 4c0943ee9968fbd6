// For meson: meson-bundle.js application|index|gtk4 OUTPUT DEPFILE [GJS LOCALEDIR]
import { readdirSync, writeFileSync } from 'node:fs';

import { fromRoot } from './paths.js';
import { installNodePackages } from './setup.js';

const [kind, output, depfile, gjs, localeDir] = process.argv.slice(2);
installNodePackages();
const { bundleApplication, bundleLibrary } = await import('./bundle.js');
const sources = await (kind === 'application'
  ? bundleApplication(output, { gjs, localeDir })
  : bundleLibrary(kind, output));

const scripts = readdirSync(fromRoot('build')).map((file) => fromRoot('build', file));
const inputs = [...sources, ...scripts, fromRoot('package.json'), fromRoot('tsconfig.json')];
const escape = (path) => path.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
writeFileSync(depfile, `${output}: ${inputs.map(escape).join(' ')}\n`);
