import { appendFileSync, chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

import { build } from 'esbuild';

import { fromRoot, manifest, root } from './paths.js';

export const GJS_OPTIONS = {
  absWorkingDir: root,
  bundle: true,
  format: 'esm',
  target: 'firefox102',
  mainFields: ['module', 'browser', 'main'],
  external: ['gi://*', 'gi', 'system', 'gettext', 'cairo', 'console'],
  loader: { '.ui': 'text', '.svg': 'text' },
  logLevel: 'warning',
};

/**
 * A bundle would hoist every `gi://` import to its top, and so load GTK for `--complete` too.
 * This loads each library when the first module that imports it runs.
 */
const lazyLibraries = {
  name: 'lazy-libraries',
  setup(plugin) {
    plugin.onResolve({ filter: /^gi:\/\// }, ({ path }) => ({ path, namespace: 'gi' }));
    plugin.onLoad({ filter: /./, namespace: 'gi' }, ({ path }) => {
      const nameAndVersion = path
        .slice('gi://'.length)
        .split('?version=')
        .map((part) => `'${part}'`);
      return {
        contents: `import Gi from 'gi'; export default Gi.require(${nameAndVersion.join()});`,
      };
    });
  },
};

const unindentedXml = {
  name: 'unindented-xml',
  setup(plugin) {
    plugin.onLoad({ filter: /\.ui$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/>\s+</g, '><'),
      loader: 'text',
    }));
  },
};

/** jsonc-parser builds tables for its formatter as it loads, which takes 3 ms. */
const unusedFormatter = {
  name: 'unused-formatter',
  setup(plugin) {
    plugin.onResolve({ filter: /^\.\/string-intern$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, `${path}.js`),
      sideEffects: false,
    }));
  },
};

function licensesOf(inputs) {
  const packages = new Set(inputs.flatMap((path) => /.*node_modules\/[^/]+/.exec(path) ?? []));
  const notices = Array.from(packages, (folder) => {
    const file = readdirSync(folder).find((name) => /^licen[sc]e/i.test(name));
    return `\n/*! Bundled: ${folder.split('/').at(-1)}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n*/\n`;
  });
  return notices.join('');
}

/** Returns the files that went in. */
async function bundle(entry, outfile, options = {}) {
  const { metafile } = await build({
    ...GJS_OPTIONS,
    entryPoints: [entry],
    outfile,
    metafile: true,
    ...options,
  });
  const inputs = Object.keys(metafile.inputs)
    .filter((path) => !path.includes(':'))
    .map((path) => fromRoot(path));
  appendFileSync(outfile, licensesOf(inputs));
  return inputs;
}

export async function bundleApplication(
  outfile,
  { gjs = '/usr/bin/env -S gjs', localeDir = '/usr/share/locale' } = {},
) {
  const inputs = await bundle('src/app/main.ts', resolve(outfile), {
    banner: { js: `#!${gjs} -m` },
    define: { VERSION: JSON.stringify(manifest.version), LOCALE_DIR: JSON.stringify(localeDir) },
    plugins: [lazyLibraries, unindentedXml, unusedFormatter],
    // GJS takes a millisecond to load each 10 kB.
    minify: true,
  });
  chmodSync(outfile, 0o755);
  return inputs;
}

/** `name` is `index` for GTK 3, or `gtk4`. */
export function bundleLibrary(name, outfile = fromRoot('dist', `${name}.js`)) {
  return bundle(`src/${name}.ts`, resolve(outfile));
}
