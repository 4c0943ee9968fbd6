import Gio from 'gi://Gio';

import { run } from '../../src/stores/input/process.js';
import { exists, readText, scratchFile, script } from '../support/files.js';
import { ALPHA, ALPINE, lineOf, LIST, shardOf, UNNAMED } from '../support/fixtures.js';
import { objectEntry } from '../support/process.js';
import { eventually } from '../support/wait.js';

const ask = (command, text = '_5Hf') => objectEntry([`--complete=${text}`, '--command', command]);

describe('--command', () => {
  it('takes list lines, and keeps those that match', async () => {
    expect(await ask(script(`cat '${scratchFile(LIST)}'`))).toEqual({
      status: 0,
      out: lineOf(ALPHA) + lineOf(ALPINE),
      err: '',
    });
  });

  it('resolves a prefix though the program prints every id it has', async () => {
    const command = script(`cat '${scratchFile(`${LIST}${shardOf(2000).join('\n')}`)}'`);
    expect((await objectEntry(['--resolve', '_7Zz', '--command', command])).out).toBe(
      lineOf(UNNAMED),
    );
  });

  it('passes the prefix as one last argument, with no shell', async () => {
    const text = '$(id);`x`*';
    expect((await ask(`${script('echo "$2-1 $1 of $#"')} 'two words'`, text)).out).toBe(
      `${text}-1\ttwo words of 2\n`,
    );
  });

  it('is not run for a text that it could take for an option', async () => {
    expect(await ask(script('exit 9'), '--help')).toEqual(
      jasmine.objectContaining({ status: 1, out: '' }),
    );
  });

  it('can end a pipeline of its own', async () => {
    const command = script(`while :; do echo ${ALPHA.id} alpha; done | head -1`);
    expect((await ask(command)).out).toBe(lineOf(ALPHA));
  });

  const faults = {
    'prints too long a line': [
      () => script(`printf '${ALPHA.id} %02000000d\\n' 0`),
      /line 1: the line is longer than the limit/,
    ],
    fails: [() => script('echo no database >&2; exit 3'), /exited with status 3: no database/],
    'is missing': [() => '/nowhere/program', /cannot run \/nowhere\/program: No such file/],
    floods: [() => 'yes', /printed more than the limit of 32 MiB/],
  };
  for (const [fault, [command, message]] of Object.entries(faults)) {
    it(`reports a program that ${fault}`, async () => {
      expect(await ask(command())).toEqual({
        status: 2,
        out: '',
        err: jasmine.stringMatching(message),
      });
    });
  }

  for (const [end, seconds, message] of [
    ['times out', 1, /no answer after 1 s/],
    ['is cancelled', 99, /cancelled/],
  ]) {
    it(`reaps a program that ${end}`, async () => {
      const program = script('echo $$ >"$0.new"; mv "$0.new" "$0.pid"; exec sleep 99');
      const cancellable = new Gio.Cancellable();
      const failure = run([program], { cancellable, seconds, maxOutput: 99 }).catch(
        (error) => error.message,
      );
      await eventually(() => exists(`${program}.pid`));
      if (end === 'is cancelled') cancellable.cancel();
      expect(await failure).toMatch(message);
      expect(exists(`/proc/${readText(`${program}.pid`).trim()}`)).toBe(false);
    });
  }
});
