import GLib from 'gi://GLib';

import { launchProgram } from '../support/desktop.js';
import { listFiles, readText, scratchFile, scratchFolder, writeFile } from '../support/files.js';
import { lineOf, LIST, PACKETS } from '../support/fixtures.js';
import { press } from '../support/gui.js';
import { run, succeed } from '../support/process.js';
import { copyOfProject } from '../support/project.js';

const SLOW = 600_000;
const ID = 'org.objectentry.ObjectEntry';
const INSTALLED = [
  'bin/object-entry',
  `share/applications/${ID}.desktop`,
  'share/bash-completion/completions/object-entry',
  `share/icons/hicolor/scalable/apps/${ID}.svg`,
  `share/icons/hicolor/symbolic/apps/${ID}-symbolic.svg`,
  'share/man/man1/object-entry.1',
  `share/metainfo/${ID}.metainfo.xml`,
  'share/object-entry/gtk4.js',
  'share/object-entry/index.js',
];

describe('Installed with meson,', () => {
  let cwd, prefix;
  const install = (env = {}) => succeed(['meson', 'install', '-C', '_build'], { cwd, env });

  beforeAll(async () => {
    [cwd, prefix] = [await copyOfProject(), scratchFolder()];
    await succeed(['meson', 'setup', '_build', `--prefix=${prefix}`], { cwd });
  }, SLOW);
  beforeEach(() => install({ npm_config_prefer_offline: 'true' }), SLOW);

  it('each file is in its place, under DESTDIR too, until it is uninstalled', async () => {
    const DESTDIR = scratchFolder();
    await install({ DESTDIR });
    expect(listFiles(DESTDIR + prefix)).toEqual(INSTALLED);
    await install();
    await succeed(['ninja', '-C', '_build', 'uninstall'], { cwd });
    expect(listFiles(prefix)).toEqual([]);
  });

  it('the command picks an object, with neither Node nor the checkout', async () => {
    expect(readText(`${prefix}/bin/object-entry`)).not.toContain(cwd);
    const picker = await launchProgram([`${prefix}/bin/object-entry`, '--pick'], {
      input: LIST,
      env: { PATH: '/nowhere' },
      cwd: '/',
    }).focus();
    await press('p a Tab j Return');
    expect(await picker.result).toEqual({ status: 0, out: lineOf(PACKETS[1]), err: '' });
  });

  for (const file of ['index.js', 'gtk4.js']) {
    it(`a plain GJS program imports ${file}`, async () => {
      const uri = GLib.filename_to_uri(`${prefix}/share/object-entry/${file}`, null);
      const program = scratchFile(`import { pickObject } from '${uri}'; print(typeof pickObject);`);
      expect(await succeed(['gjs', '-m', program])).toBe('function\n');
    });
  }

  it('a changed source is built again', async () => {
    const source = `${cwd}/src/app/command/query.ts`;
    writeFile(source, readText(source).replace('“%s”: %s', 'rebuilt %s: %s'));
    await install();
    expect(
      (await run([`${prefix}/bin/object-entry`, '--resolve', 'x'], { input: LIST })).err,
    ).toContain('rebuilt x');
  });

  it('the desktop file and the metainfo are valid', async () => {
    expect(await succeed(['meson', 'test', '-C', '_build', '--suite', 'data'], { cwd })).toMatch(
      /^Ok: +2\b/m,
    );
  });

  it('bash completes options and their values', async () => {
    const script =
      'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _object_entry "$1"; echo "${COMPREPLY[@]}"';
    const complete = (...words) =>
      succeed([
        'bash',
        '-c',
        script,
        `${prefix}/${INSTALLED[2]}`,
        `${prefix}/${INSTALLED[0]}`,
        ...words,
      ]);
    expect([await complete('--com'), await complete('--match', '=', 'f')]).toEqual([
      '--complete --command\n',
      'fuzzy\n',
    ]);
    expect(await complete('--dmenu', '-n')).toBe('-nb -nf\n');
  });
});

describe('The template for translators', () => {
  it('has every string (`npm run pot` renews it)', async () => {
    const fresh = `${scratchFolder()}/fresh.pot`;
    await succeed(['node', 'build/pot.js', fresh], { cwd: ROOT });
    const messagesIn = async (path) =>
      (await succeed(['msgcat', '--no-wrap', path])).match(/^msgid.*/gm).sort();
    expect(await messagesIn(`${ROOT}/po/object-entry.pot`)).toEqual(await messagesIn(fresh));
  });
});
