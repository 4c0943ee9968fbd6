import { scratchFolder } from './files.js';
import { succeed } from './process.js';

/** The project as a fresh checkout would have it: nothing installed and nothing built. */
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
  ];
  await succeed(['cp', '-r', ...parts, copy], { cwd: ROOT });
  return copy;
}
