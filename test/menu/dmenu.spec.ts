// `--dmenu` beside the real dmenu: the same lines, flags and keys give the same bytes and status.
import fc from 'fast-check';
import GLib from 'gi://GLib';

import { awaitFocus, findWindow, launchProgram } from '../support/desktop.js';
import { exists, readText, scratchFolder, utf8, writeFile } from '../support/files.js';
import { numbered } from '../support/fixtures.js';
import { press, type, withLayout, xdotool } from '../support/gui.js';
import { APP, run, spawn, succeed } from '../support/process.js';
import { LONG_RUN } from '../support/property.js';
import { eventually } from '../support/wait.js';

const OURS = { command: [APP, '--dmenu'], window: 'ObjectEntry' };
const DMENU = { command: ['dmenu'], window: '^dmenu$' };
const linesOf = (...lines) => lines.map((line) => `${line}\n`).join('');

async function outcomeOf({ command, window }, input, flags, keys) {
  const script = 'set -o pipefail; "$@" | od -An -c';
  const child = spawn(['bash', '-c', script, 'bash', ...command, ...flags], { input });
  await findWindow('--class', window);
  await press(keys);
  const { status, out } = await child.result;
  return { status, out };
}

async function expectSame(input, flags, keys) {
  const expected = await outcomeOf(DMENU, input, flags, keys);
  expect(await outcomeOf(OURS, input, flags, keys))
    .withContext(JSON.stringify([input, flags, keys]))
    .toEqual(expected);
}

const FRUIT = linesOf('pineapple', 'Apple pie', 'apple tart', 'apple', 'grape', 'apple');
const ODD = ['# no comment', '', '  padded ', 'a\tb', 'id,name', 'dos\r', '<b>&'].join('\n');
const LATIN = Uint8Array.of(...utf8('caf'), 0xe9, 10, ...utf8('tea\n'));

const CASES = {
  'the first row': [FRUIT, 'Return'],
  'exact, then prefix, then the rest': [
    FRUIT,
    'a p p l e ctrl+Return Down Down ctrl+Return Down Return',
  ],
  'words in any order': [FRUIT, 't a r space a p Return'],
  'case that matters': [FRUIT, 'A Return'],
  'case that does not': [FRUIT, 'A P Down Return', ['-i']],
  'a text with no match': [FRUIT, 'k i w i space Return'],
  'the text in place of the row': [FRUIT, 'a p shift+Return'],
  'Tab, and more text': [FRUIT, 'g Tab s Return'],
  'Tab on a later row': [FRUIT, 'Down Down Tab ctrl+shift+Return Return'],
  'no move past either end': [FRUIT, 'Up ctrl+Return g Down Down Return'],
  'a choice and then Escape': [FRUIT, 'ctrl+Return Escape'],
  'Ctrl+C': [FRUIT, 'a ctrl+c'],
  'the keys with Ctrl': [FRUIT, 'x y ctrl+u a x ctrl+h ctrl+n ctrl+n ctrl+p ctrl+j'],
  'Right and Left, which move the highlight': [
    linesOf('No', 'Yes', 'Maybe'),
    'Right Right Left Return',
  ],
  'Left and Right within the text': [FRUIT, 'p e Left a Right Right Return'],
  'Left and Right in a vertical list': [FRUIT, 'p l Down Left p Right Right Return', ['-l', '4']],
  'End and Home': [FRUIT, 'p End ctrl+Return Up ctrl+Return Home ctrl+Return Home a End Return'],
  'End on a long list': [
    linesOf(...numbered('n', 3000)),
    'End ctrl+Return Up Up ctrl+Return Home Return',
  ],
  'Ctrl+W, which erases back to a space': [
    '',
    'l s space a minus b space c Left Left ctrl+w Return',
  ],
  'lines that no reader would keep': [ODD, `${'ctrl+Return Down '.repeat(6)}Return`],
  'a line that is not UTF-8': [LATIN, 'c a ctrl+Return Tab shift+Return'],
  'a row beyond the first hundred': [
    linesOf(...numbered('n', 300)),
    `n ${'Down '.repeat(130)}Return`,
  ],
  'an exact match that comes last': [linesOf(...numbered('n', 30_000), 'n'), 'n Return'],
  'no input': ['', 'h i Return', ['-p', 'Say:']],
  'no input and no text': ['', 'Return'],
  'a hidden text': ['', 's 3 c Return', ['-nf', '#222222', '-nb', '#222222']],
  'flags for looks': [
    FRUIT,
    'g Return',
    ['-b', '-f', '-l', '3', '-m', '0', '-fn', 'mono', '-sb', 'red', '-sf', 'blue'],
  ],
};

describe('--dmenu does as dmenu does with', () => {
  for (const [title, [input, keys, flags = []]] of Object.entries(CASES))
    it(title, () => expectSame(input, flags, keys));

  it('random lines and keys', async () => {
    const line = fc.string({ unit: fc.constantFrom(...'aabAB é'), maxLength: 5 });
    const key = fc.constantFrom(
      ...'a a b A space BackSpace Down Down Up Left Right Home End Tab ctrl+w ctrl+Return'.split(
        ' ',
      ),
    );
    const cases = fc.tuple(
      fc.array(line, { minLength: 3, maxLength: 30, size: 'max' }),
      fc.constantFrom([], ['-i'], ['-l', '4']),
      fc.array(key, { minLength: 4, maxLength: 25, size: 'max' }),
      fc.constantFrom('Return', 'Return', 'shift+Return', 'Escape'),
    );
    for (const [lines, flags, keys, last] of fc.sample(cases, { seed: 21, numRuns: 12 * LONG_RUN }))
      await expectSame(linesOf(...lines), flags, [...keys, last].join(' '));
  });

  it('bad usage', async () => {
    for (const flags of [['-x'], ['-p'], ['word']]) {
      const [theirs, ours] = [
        await run(['dmenu', ...flags]),
        await run([...OURS.command, ...flags]),
      ];
      expect([ours.status, ours.out, /usage: /.test(ours.err)]).toEqual([
        theirs.status,
        theirs.out,
        true,
      ]);
    }
  });
});

describe('--dmenu', () => {
  const start = async (flags, options) => {
    const menu = launchProgram([...OURS.command, ...flags], options);
    await awaitFocus('--pid', menu.pid);
    return { ...menu, rows: async () => (await menu.cells()).map(({ text }) => text) };
  };
  const heightOf = async () =>
    Number(/Height: (\d+)/.exec(await succeed(['xwininfo', '-name', 'Menu']))[1]);

  it('lists lines as they come, and has keys act as they would at the end', async () => {
    const menu = await start(['-f'], { keepsInputOpen: true });
    menu.write('crab\n');
    await eventually(menu.rows, ['crab']);
    await press('a b Down Return');
    menu.write('abc\nab');
    menu.closeInput();
    expect(await menu.result).toEqual({ status: 0, out: 'abc\n', err: '' });
  });

  it('needs no end of the input for a row that cannot change, nor to be cancelled', async () => {
    for (const [keys, status, out] of [
      ['Down Return', 0, 'b\n'],
      ['x Return Escape Escape', 1, ''],
    ]) {
      const menu = await start(['-f'], { keepsInputOpen: true });
      menu.write('a\nb\n');
      await press(keys);
      expect(await menu.result).toEqual({ status, out, err: '' });
    }
  });

  it('highlights the first row, and prints the one that is clicked', async () => {
    const menu = await start(['-p', 'Fruit'], { input: FRUIT });
    await type('pp');
    await eventually(
      async () => (await menu.cells()).map(({ isSelected }) => isSelected).slice(0, 2),
      [true, false],
    );
    await xdotool(
      'mousemove',
      '--window',
      await findWindow('--name', '^Fruit$'),
      100,
      150,
      'click',
      1,
      'mousemove',
      1279,
      799,
    );
    expect((await menu.result).out).toBe('Apple pie\n');
  });

  for (const flags of [['-P'], ['-nb', 'Black', '-nf', 'black']]) {
    it(`hides the text with ${flags.join(' ')}`, async () => {
      const menu = await start(flags);
      await type('s3cret');
      await eventually(
        async () => (await menu.screen()).find(({ role }) => role === 'password text')?.text.length,
        6,
      );
      expect(JSON.stringify(await menu.screen())).not.toContain('s3cret');
      await press('Return');
      expect((await menu.result).out).toBe('s3cret\n');
    });
  }

  it('shows the line that Enter or Select prints, when the text is hidden', async () => {
    for (const keys of ['Return', 'alt+s']) {
      const menu = await start(['-P'], { input: FRUIT });
      await type('ape');
      await eventually(menu.rows, ['grape']);
      await press(keys);
      expect((await menu.result).out).toBe('grape\n');
    }
  });

  it('tells apart long lines that differ only in their middle', async () => {
    const lines = ['one', 'two'].map(
      (word) => `${'a'.repeat(9000)} key ${word} ${'z'.repeat(9000)}`,
    );
    const menu = await start([], { input: linesOf(...lines) });
    await type('key');
    await eventually(
      async () => (await menu.rows()).map((row) => row.slice(0, 8)),
      ['…key one', '…key two'],
    );
    await press('Escape');
  });

  it('shows the last line after End', async () => {
    const menu = await start([], { input: linesOf(...numbered('n', 3000), 'last') });
    await press('End');
    const highlighted = async () => (await menu.cells()).find(({ isSelected }) => isSelected)?.text;
    await eventually(highlighted, 'last');
    await press('Escape');
  });

  it('is as high as -l asks', async () => {
    const heights = [];
    for (const count of ['1', '5', '7']) {
      const menu = await start(['-l', count], { input: linesOf(...numbered('n', 50)) });
      heights.push(await heightOf());
      await press('Escape');
      await menu.result;
    }
    const [first, second] = [1, 2].map((at) => (heights[at] - heights[at - 1]) / 2);
    expect(first).toBeGreaterThan(15);
    expect(second).toBe(first);
  });

  it('has its keys with Ctrl in a Russian layout', () =>
    withLayout(['us,ru'], async () => {
      const [A, C, G, H, J] = ['ef', 'es', 'pe', 'er', 'o'].map((name) => `Cyrillic_${name}`);
      for (const [keys, status, out] of [
        [`${A} ${C} ctrl+${H} ctrl+${J}`, 0, 'ф\n'],
        [`ctrl+${C}`, 1, ''],
        [`ctrl+${G}`, 1, ''],
      ]) {
        const menu = await start([]);
        await press(keys);
        expect(await menu.result).toEqual({ status, out, err: '' });
      }
    }));

  it('does not wait for lines from a terminal', async () => {
    const path = `${scratchFolder()}/out`;
    const command = ['script', '-qec', `'${APP}' --dmenu >'${path}'`, '/dev/null'];
    const child = spawn(command, { keepsInputOpen: true });
    await findWindow('--class', OURS.window);
    await press('h i Return');
    expect([(await child.result).status, readText(path)]).toEqual([0, 'hi\n']);
  });

  for (const [what, writer, limit] of [
    ['lines', 'yes', /more lines than the limit of 20,?000,?000/],
    ['line', 'cat /dev/zero', /larger than the limit of 1,?024 MiB/],
  ]) {
    it(`refuses endless ${what}`, async () => {
      const { status, out, err } = await run(['sh', '-c', `${writer} | "$0" --dmenu`, APP]);
      expect([status, out, err]).toEqual([1, '', jasmine.stringMatching(limit)]);
    });
  }

  it('says that it has no display, with the status of dmenu', async () => {
    const { status, err } = await run(OURS.command, { env: { DISPLAY: null } });
    expect([status, err]).toEqual([1, jasmine.stringMatching(/cannot open a display/)]);
  });

  it('says that it cannot print, and ends', async () => {
    const child = spawn(['sh', '-c', '"$@" >/dev/full', 'sh', ...OURS.command], { input: FRUIT });
    await findWindow('--class', OURS.window);
    await press('ctrl+Return');
    const { status, err } = await child.result;
    expect([status, err]).toEqual([1, jasmine.stringMatching(/^object-entry: .*No space.*\n$/)]);
  });

  it('shows only its entry when there is no input', async () => {
    const menu = await start([], { input: '' });
    await eventually(async () => (await heightOf()) < 200);
    await press('Escape');
    expect((await menu.result).status).toBe(1);
  });
});

describe('Through a link named dmenu,', () => {
  /** Each program leaves its arguments in a file of its name. */
  async function withLink(program) {
    const folder = scratchFolder();
    await succeed(['ln', '-s', APP, `${folder}/dmenu`]);
    writeFile(`${folder}/${program}`, `#!/bin/sh\necho "ran $*" >"$0.log"\n`, 0o755);
    const log = `${folder}/${program}.log`;
    const env = {
      PATH: `${folder}:${GLib.getenv('PATH')}`,
      XDG_CACHE_HOME: folder,
      SHELL: '/bin/sh',
    };
    return { folder, env, log: () => exists(log) && readText(log) };
  }

  it('dmenu_run starts a program', async () => {
    const { env, log } = await withLink('zz-greeter');
    spawn(['dmenu_run', '-l', '5'], { env });
    await findWindow('--class', OURS.window);
    await type('zz-gr\t you\n');
    await eventually(log, 'ran you\n');
  });

  it('passmenu asks for a password', async () => {
    const script = '/usr/share/doc/pass/examples/dmenu/passmenu';
    if (!exists(script)) pending('this system leaves out the examples of its packages');
    const { folder, env, log } = await withLink('pass');
    for (const name of ['bank', 'web/mail box', 'web/shop'])
      writeFile(`${folder}/store/${name}.gpg`, '');
    spawn(['bash', script], { env: { ...env, PASSWORD_STORE_DIR: `${folder}/store` } });
    await findWindow('--class', OURS.window);
    await type('box web\n');
    await eventually(log, 'ran show -c web/mail box\n');
  });
});
