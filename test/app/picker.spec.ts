import { focusWindow, launch, launchProgram, startWeston } from '../support/desktop.js';
import { scratchFile } from '../support/files.js';
import { ALPHA, ALPINE, lineOf, LIST, meltDump, PACKETS, UNNAMED } from '../support/fixtures.js';
import { press, type } from '../support/gui.js';
import { APP, run, succeed } from '../support/process.js';
import { eventually } from '../support/wait.js';

const SEQUENCES = [
  ['p a Tab j Return', PACKETS[1]],
  ['underscore 7 Z z Tab Return', UNNAMED],
  ['underscore 5 H f Down Down Return', ALPINE],
  ['a Escape l p h Return', ALPHA],
  ['underscore 5 h f Return Escape', null],
];
const resultFor = (object) => ({
  status: object ? 0 : 1,
  out: object ? lineOf(object) : '',
  err: '',
});

describe('--pick', () => {
  for (const [keys, object] of SEQUENCES) {
    it(`gives ${object?.id ?? 'nothing'} for ${keys}`, async () => {
      const picker = await launch(['--pick', scratchFile(meltDump())]);
      await press(keys);
      expect(await picker.result).toEqual(resultFor(object));
    });
  }

  it('works on a million ids', async () => {
    const picker = await launch([
      '--pick',
      scratchFile(`${await succeed(['seq', '-f', '_1%016.0f', '1000000'])}${LIST}`),
    ]);
    await type('_1000\t0987654\n');
    expect((await picker.result).out).toBe('_10000000000987654\t\n');
  });

  it('shows the progress of a long load, and keeps the keys typed meanwhile', async () => {
    const picker = await launch(['--pick'], { keepsInputOpen: true });
    await press('p a Tab j Return');
    await eventually(async () =>
      (await picker.screen()).some(({ role }) => role === 'progress bar'),
    );
    picker.write(LIST);
    picker.closeInput();
    expect(await picker.result).toEqual(resultFor(PACKETS[1]));
  });

  it('can be cancelled during a load', async () => {
    const picker = await launch(['--pick'], { keepsInputOpen: true });
    await press('p a Tab Escape');
    expect(await picker.result).toEqual(resultFor(null));
  });

  it('takes a title and a text, and can create a name', async () => {
    const picker = await launch(
      ['--pick', '--title', '<b>Which?', '--text', 'gam', '--allow-new', '--json'],
      { input: LIST },
    );
    expect(await picker.labels()).toContain('<b>Which?');
    await press('m a Down Return');
    expect((await picker.result).out).toBe('{"id":null,"name":"gamma","isNew":true}\n');
  });

  it('reports a bad source in one line', async () => {
    expect(await run([APP, '--pick', '/nowhere'])).toEqual({
      status: 2,
      out: '',
      err: 'object-entry: /nowhere: No such file or directory\n',
    });
  });

  it('runs beside another, with or without a session bus', async () => {
    const first = await launch(['--pick'], { input: LIST });
    const second = launchProgram([APP, '--pick'], {
      input: LIST,
      env: { DBUS_SESSION_BUS_ADDRESS: 'disabled:', NO_AT_BRIDGE: '1' },
    });
    await focusWindow('--pid', second.pid);
    await type('alpi\n');
    expect(await second.result).toEqual(resultFor(ALPINE));
    await first.focus();
    await type('alph\n');
    expect(await first.result).toEqual(resultFor(ALPHA));
  });

  for (const [keys, object] of SEQUENCES) {
    it(`gives the same for ${keys} on Wayland`, async () => {
      const picker = launchProgram([APP, '--pick'], { input: LIST, env: await startWeston() });
      await eventually(async () => (await picker.entry())?.isFocused);
      await press(keys);
      expect(await picker.result).toEqual(
        jasmine.objectContaining({ status: object ? 0 : 1, out: resultFor(object).out }),
      );
    });
  }
});
