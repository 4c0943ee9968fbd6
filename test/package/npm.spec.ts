import GLib from 'gi://GLib';

import { awaitFocus, launchProgram } from '../support/desktop.js';
import { exists, readText, scratchFolder, writeFile } from '../support/files.js';
import { press } from '../support/gui.js';
import { run, succeed } from '../support/process.js';
import { copyOfProject, exampleFor, PORTABLE_EXAMPLES } from '../support/project.js';
import { eventually } from '../support/wait.js';

const SLOW = 600_000;
const tool = (name) => `${ROOT}/node_modules/.bin/${name}`;
const EXAMPLES = {
  entry: ['p a Tab Return', /Picked packet_json _2Pk1/],
  'combo-dialog': ['r Down Return Return', /Picked recently_used/],
  'async-provider': ['underscore 5 H f 1 Tab Return', /Picked _5Hf1{14}/],
};
/** The newest types of libadwaita that install, and those of GTK 4 that they go with. */
const GTK4_TYPES = ['@girs/adw-1@1.8.0-4.0.0-beta.37', '@girs/gtk-4.0@4.20.1-4.0.0-beta.37'];
const RELEASED = ['released', 'released-text'];
const ONE_MISTAKE = /^wrong\.ts\(2,18\): error TS2345[^\n]*\n$/;

async function createConsumer(packages, examples, gtk = 3) {
  const cwd = scratchFolder();
  writeFile(`${cwd}/package.json`, '{"type": "module"}');
  await succeed(['npm', 'install', '--prefer-offline', '--no-audit', ...packages], { cwd });
  for (const name of [...examples, ...PORTABLE_EXAMPLES])
    writeFile(`${cwd}/${name}.ts`, exampleFor(name, gtk));
  return cwd;
}

async function typeCheck(cwd, names) {
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext'];
  return (await run([tool('tsc'), ...flags, ...names.map((name) => `${name}.ts`)], { cwd })).out;
}

async function runExample(cwd, name, keys, message) {
  const flags = ['--bundle', '--format=esm', '--external:gi://*', `--outfile=${name}.js`];
  await succeed([tool('esbuild'), `${name}.ts`, ...flags], { cwd });
  const program = launchProgram(['gjs', '-m', `${name}.js`], { cwd });
  // libadwaita 1.2 does not tell a screen reader that a row has the focus.
  await awaitFocus('--pid', program.pid);
  await eventually(async () => Boolean(await program.entry()));
  await press(keys);
  await eventually(program.err, message);
}

describe('Installed from npm pack,', () => {
  let project, archive, cwd;

  beforeAll(async () => {
    project = await copyOfProject();
    const commit = 'git -c user.name=spec -c user.email=spec@localhost commit -qm spec';
    await succeed(['sh', '-c', `git init -q && git add . && ${commit}`], { cwd: project });
    archive = `${project}/${(await succeed(['npm', 'pack', '--silent'], { cwd: project })).trim()}`;
    cwd = await createConsumer([archive], Object.keys(EXAMPLES));
    writeFile(`${cwd}/released.ts`, readText(`${ROOT}/test/contract/program.ts`));
    writeFile(`${cwd}/released-text.ts`, readText(`${ROOT}/test/contract/text-program.ts`));
  }, SLOW);

  it(
    'the packages are the same, byte for byte, as from a git URL',
    async () => {
      const other = await createConsumer([`git+file://${project}`], []);
      const folders = [cwd, other].map((folder) => `${folder}/node_modules`);
      expect(await succeed(['diff', '-r', '--exclude=.package-lock.json', ...folders])).toBe('');
    },
    SLOW,
  );

  it("a GTK 3 consumer does not get GTK 4's types", () => {
    const has = (name) => exists(`${cwd}/node_modules/@girs/${name}`);
    expect([has('gtk-3.0'), has('gtk-4.0')]).toEqual([true, false]);
  });

  it(
    'a libadwaita program type-checks, bundles and runs, and a mistake is refused',
    async () => {
      // Caches their index in the form that npm 9 asks for, for a later run with no network.
      await succeed(['npm', 'cache', 'add', '--prefer-offline', ...GTK4_TYPES]);
      const folder = await createConsumer([archive, ...GTK4_TYPES], ['adwaita'], 4);
      writeFile(`${folder}/types.d.ts`, "import '@girs/adw-1';\nimport '@girs/gjs/dom';\n");
      writeFile(
        `${folder}/wrong.ts`,
        "import { attachCompletion } from 'object-entry/gtk4';\nattachCompletion('not an entry');\n",
      );
      writeFile(`${folder}/released.ts`, readText(`${ROOT}/test/contract/gtk4-program.ts`));
      writeFile(
        `${folder}/released-text.ts`,
        readText(`${ROOT}/test/contract/text-program.ts`).replace("entry';", "entry/gtk4';"),
      );
      const names = ['types.d', 'adwaita', ...PORTABLE_EXAMPLES, ...RELEASED, 'wrong'];
      expect(await typeCheck(folder, names)).toMatch(ONE_MISTAKE);
      await runExample(folder, 'adwaita', 'p a c Tab j Return', /Picked packet_json/);
    },
    SLOW,
  );

  it(
    'the declarations accept the examples and a released program, and refuse a mistake',
    async () => {
      writeFile(
        `${cwd}/wrong.ts`,
        "import { attachCompletion } from 'object-entry';\nattachCompletion('not an entry');\n",
      );
      const names = [...Object.keys(EXAMPLES), ...PORTABLE_EXAMPLES, ...RELEASED, 'wrong'];
      expect(await typeCheck(cwd, names)).toMatch(ONE_MISTAKE);
    },
    SLOW,
  );

  for (const [name, [keys, message]] of Object.entries(EXAMPLES)) {
    it(`the example ${name} bundles and runs`, () => runExample(cwd, name, keys, message));
  }

  it('the command works', async () => {
    expect(
      await succeed([`${cwd}/node_modules/.bin/object-entry`, '--resolve', 'w'], {
        input: 'word\n',
      }),
    ).toBe('\tword\n');
  });

  for (const [file, version] of [
    ['index.js', '3.0'],
    ['gtk4.js', '4.0'],
  ]) {
    it(`importing ${file} starts nothing, and brings no store reader and no other GTK`, async () => {
      const library = `${cwd}/node_modules/object-entry/dist/${file}`;
      const probe = writeFile(
        `${cwd}/probe.js`,
        `import '${GLib.filename_to_uri(library, null)}';`,
      );
      expect(await run(['gjs', '-m', probe], { env: { DISPLAY: null } })).toEqual({
        status: 0,
        out: '',
        err: '',
      });
      const code = readText(library);
      expect(code).not.toMatch(/src\/(stores|app)|papaparse|Subprocess|gi:\/\/Adw/);
      expect([...new Set(code.match(/(?<=gi:\/\/G[dt]k\?version=)[\d.]+/g))]).toEqual([version]);
    });
  }
});
