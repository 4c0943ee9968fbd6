import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { ready } from '../../src/glib/async.js';
import { finishSweep } from '../../src/glib/sweep.js';
import { readText, scratchFile, scratchFolder, utf8 } from './files.js';
import './wait.js';

export const APP = `${ROOT}/dist/object-entry.js`;
const children = new Set();

afterEach(async () => {
  for (const child of children) {
    child.process.send_signal(15);
    await child.result;
  }
});

/** Starts a program. `env` adds variables, or removes those that are null. */
export function spawn(
  argv,
  { input = '', env = {}, cwd = null, keepsInputOpen = false, mayWarn = false } = {},
) {
  const folder = scratchFolder();
  const { STDIN_PIPE, INHERIT_FDS } = Gio.SubprocessFlags;
  // That spares a fork of this large process for each key. Other programs need SIGPIPE reset.
  const quickStart = argv[0] === 'xdotool' ? INHERIT_FDS : 0;
  const launcher = Gio.SubprocessLauncher.new(quickStart | (keepsInputOpen ? STDIN_PIPE : 0));
  if (!keepsInputOpen) launcher.set_stdin_file_path(scratchFile(input));
  launcher.set_stdout_file_path(`${folder}/out`);
  launcher.set_stderr_file_path(`${folder}/err`);
  if (cwd) launcher.set_cwd(cwd);
  for (const [name, value] of Object.entries(env)) {
    if (value === null) launcher.unsetenv(name);
    else launcher.setenv(name, value, true);
  }

  const process = launcher.spawnv(argv);
  const child = {
    process,
    pid: process.get_identifier(),
    out: () => readText(`${folder}/out`),
    err: () => readText(`${folder}/err`),
    write: (text) => process.get_stdin_pipe().write_all(utf8(text), null),
    closeInput: () => process.get_stdin_pipe().close(null),
    result: ready((done) => process.wait_async(null, done)).then(() => {
      children.delete(child);
      const status = process.get_if_exited() ? process.get_exit_status() : -process.get_term_sig();
      const err = child.err();
      if (!mayWarn && /-(WARNING|CRITICAL) \*\*/.test(err))
        fail(`${argv.join(' ')} warned: ${err}`);
      return { status, out: child.out(), err };
    }),
  };
  children.add(child);
  // Making a large input can leave a collection half done, and the wait would then never end.
  finishSweep();
  return child;
}

export const run = (argv, options = undefined) => spawn(argv, options).result;

/** Gives the output of a program that has to succeed. */
export async function succeed(argv, options = undefined) {
  const { status, out, err } = await run(argv, options);
  if (status !== 0) throw new Error(`${argv.join(' ')} exited with ${status}:\n${out}${err}`);
  return out;
}

/** Runs the built command, with no display. */
export function objectEntry(args, options = {}) {
  const gjs = GLib.find_program_in_path('gjs');
  return run([gjs, '-m', APP, ...args], { ...options, env: { DISPLAY: null, ...options.env } });
}

export async function createDatabase(sql, name = 'store.db') {
  const path = `${scratchFolder()}/${name}`;
  // A newer sqlite3 would refuse the fixtures that edit their own schema.
  await succeed(['sqlite3', '-bail', '-cmd', '.dbconfig defensive off', path], { input: sql });
  return path;
}
