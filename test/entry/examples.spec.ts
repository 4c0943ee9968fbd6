// The examples that serve both toolkits. test/package checks their types.
import { Gtk } from 'toolkit';

import { launchProgram } from '../support/desktop.js';
import { scratchFile, scratchFolder, writeFile } from '../support/files.js';
import { press, type } from '../support/gui.js';
import { succeed } from '../support/process.js';
import { exampleFor } from '../support/project.js';
import { eventually } from '../support/wait.js';

async function launchExample(name) {
  const source = scratchFile(exampleFor(name, Gtk.get_major_version()), `${name}.ts`);
  const flags = ['--bundle', '--format=esm', '--external:gi://*', `--outfile=${source}.js`];
  const aliases = ['object-entry=./dist/index.js', 'object-entry/gtk4=./dist/gtk4.js'];
  await succeed(
    ['node_modules/.bin/esbuild', source, ...flags, ...aliases.map((alias) => `--alias:${alias}`)],
    { cwd: ROOT },
  );
  const program = await launchProgram(['gjs', '-m', `${source}.js`]).focus();
  const shows = (text) =>
    eventually(async () => (await program.screen()).some(({ name }) => name.startsWith(text)));
  return { ...program, shows };
}

describe('The example', () => {
  it('of a path field walks down folders, and takes a path that is not there yet', async () => {
    const folder = scratchFolder();
    for (const file of ['notes/todo.txt', 'notes/to read.txt', 'news.txt'])
      writeFile(`${folder}/${file}`, '');
    const example = await launchExample('path-field');
    await type(`${folder}/no`);
    await eventually(async () => (await example.entry()).description, /^1 match$/);
    await press('Down Tab');
    await example.shows(`${folder}/notes/todo.txt`);
    await press('Down Down Return Return');
    await eventually(example.err, /Opened .*notes\/todo\.txt\n/);
    await type('.bak\n');
    await eventually(example.err, /Opened .*notes\/todo\.txt\.bak\n/);
    expect(example.err()).not.toMatch(/WARNING|CRITICAL/);
  });

  it('of a search field searches at once, and lists the best answer first', async () => {
    const example = await launchExample('search-field');
    await type('Rome\n');
    await eventually(example.err, /Searched for Rome\n/);
    await press('ctrl+a');
    await type('munich');
    await example.shows('München');
    await press('Down Return');
    await eventually(example.err, /Picked München\n/);
  });
});
