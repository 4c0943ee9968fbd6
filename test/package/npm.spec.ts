import GLib from 'gi://GLib';

import { launchProgram } from '../support/desktop.js';
import { readText, scratchFolder, writeFile } from '../support/files.js';
import { press } from '../support/gui.js';
import { run, succeed } from '../support/process.js';
import { copyOfProject } from '../support/project.js';
import { eventually } from '../support/wait.js';

const SLOW = 600_000;
const tool = (name) => `${ROOT}/node_modules/.bin/${name}`;
const EXAMPLES = {
  entry: ['p a Tab Return', /Picked packet_json _2Pk1/],
  'combo-dialog': ['r Down Return Return', /Picked recently_used/],
  'async-provider': ['underscore 5 H f 1 Tab Return', /Picked _5Hf1{14}/],
};
const ORIGINS = {
  'npm pack': async (project) =>
    `${project}/${(await succeed(['npm', 'pack', '--silent'], { cwd: project })).trim()}`,
  'a git URL': async (project) => {
    await succeed(
      [
        'sh',
        '-c',
        'git init -q && git add . && git -c user.name=spec -c user.email=spec@localhost commit -qm spec',
      ],
      { cwd: project },
    );
    return `git+file://${project}`;
  },
};

for (const [origin, packageOf] of Object.entries(ORIGINS)) {
  describe(`Installed from ${origin},`, () => {
    let cwd;

    beforeAll(async () => {
      cwd = scratchFolder();
      writeFile(`${cwd}/package.json`, '{"type": "module"}');
      await succeed(
        [
          'npm',
          'install',
          '--prefer-offline',
          '--no-audit',
          await packageOf(await copyOfProject()),
        ],
        { cwd },
      );
      for (const name of Object.keys(EXAMPLES))
        writeFile(`${cwd}/${name}.ts`, readText(`${ROOT}/docs/examples/${name}.ts`));
      writeFile(`${cwd}/released.ts`, readText(`${ROOT}/test/contract/program.ts`));
    }, SLOW);

    it(
      'the declarations accept the examples and a released program, and refuse a mistake',
      async () => {
        writeFile(
          `${cwd}/wrong.ts`,
          "import { attachCompletion } from 'object-entry';\nattachCompletion('not an entry');\n",
        );
        const files = [...Object.keys(EXAMPLES), 'released', 'wrong'].map((name) => `${name}.ts`);
        const { out } = await run(
          [tool('tsc'), '--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext', ...files],
          { cwd },
        );
        expect(out).toMatch(/^wrong\.ts\(2,18\): error TS2345[^\n]*\n$/);
      },
      SLOW,
    );

    for (const [name, [keys, message]] of Object.entries(EXAMPLES)) {
      it(`the example ${name} bundles and runs`, async () => {
        await succeed(
          [
            tool('esbuild'),
            `${name}.ts`,
            '--bundle',
            '--format=esm',
            '--external:gi://*',
            `--outfile=${name}.js`,
          ],
          { cwd },
        );
        const program = await launchProgram(['gjs', '-m', `${name}.js`], { cwd }).focus();
        await press(keys);
        await eventually(program.err, message);
      });
    }

    it('the command works', async () => {
      expect(
        await succeed([`${cwd}/node_modules/.bin/object-entry`, '--resolve', 'w'], {
          input: 'word\n',
        }),
      ).toBe('\tword\n');
    });

    it('importing the library starts nothing, and brings no store reader', async () => {
      const library = `${cwd}/node_modules/object-entry/dist/index.js`;
      const probe = writeFile(
        `${cwd}/probe.js`,
        `import '${GLib.filename_to_uri(library, null)}';`,
      );
      expect(await run(['gjs', '-m', probe], { env: { DISPLAY: null } })).toEqual({
        status: 0,
        out: '',
        err: '',
      });
      expect(readText(library)).not.toMatch(/src\/(stores|app)|papaparse|Subprocess/);
    });
  });
}
