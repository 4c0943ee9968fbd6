import { readText, scratchFolder } from './files.js';
import { succeed } from './process.js';

/** The project as a fresh git checkout would have it: nothing installed and nothing built. */
export async function copyOfProject() {
  const copy = scratchFolder();
  const parts = [
    'src',
    'build',
    'data',
    'docs',
    'po',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'meson.build',
    'meson_options.txt',
    '.gitignore',
    'LICENSE',
  ];
  await succeed(['cp', '-r', ...parts, copy], { cwd: ROOT });
  const commit = 'git -c user.name=spec -c user.email=spec@localhost commit -qm spec';
  await succeed(['sh', '-c', `git init -q && git add . && ${commit}`], { cwd: copy });
  return copy;
}

/** The examples that are written for GTK 4, and say how to change their imports for GTK 3. */
export const PORTABLE_EXAMPLES = ['path-field', 'search-field', 'expression-editor', 'chat'];

export function exampleFor(name, gtk) {
  const text = readText(`${ROOT}/docs/examples/${name}.ts`);
  return gtk === 4
    ? text
    : text.replace('Gtk?version=4.0', 'Gtk?version=3.0').replace("/gtk4'", "'");
}
