import Gettext from 'gettext';
import GLib from 'gi://GLib';
import System from 'system';

import { toError } from '../core/query/catalog.js';
import { DOMAIN } from '../glib/gettext.js';
import { finishSweep } from '../glib/sweep.js';
import { ignoreSigpipe, onSignal } from '../glib/unix.js';
import { endAllProcesses } from '../stores/input/process.js';
import { StoreSet } from '../stores/store-set.js';
import { parseCommandLine, type Invocation } from './command/command-line.js';
import { runDescribe } from './command/describe.js';
import { COMMAND, EXIT } from './identity.js';
import { printLine, printMessage } from './command/output.js';
import { runQuery } from './command/query.js';

const HANGUP_INTERRUPT_TERMINATE = [1, 2, 15];

// GTK is imported only by the modes that show a window: loading it takes as long as a query.
async function run(invocation: Invocation): Promise<number> {
  switch (invocation.mode) {
    case 'version':
      printLine(`${COMMAND} ${VERSION}`);
      return EXIT.found;
    case 'describe':
      return runDescribe(invocation);
    case 'pick':
      return (await import('./picker/pick.js')).runPicker(invocation);
    case 'window':
      return (await import('./browser/application.js')).runApplication(invocation);
    default:
      return runQuery(invocation);
  }
}

function interruption(): Promise<number> {
  return new Promise((resolve) => {
    for (const signal of HANGUP_INTERRUPT_TERMINATE) onSignal(signal, () => resolve(128 + signal));
  });
}

async function main(): Promise<number> {
  Gettext.bindtextdomain(DOMAIN, LOCALE_DIR);
  GLib.set_prgname(COMMAND);
  ignoreSigpipe();
  try {
    const invocation = parseCommandLine(System.programArgs);
    return invocation ? await Promise.race([run(invocation), interruption()]) : EXIT.error;
  } catch (error) {
    printMessage(toError(error).message);
    return EXIT.error;
  } finally {
    StoreSet.closeAll();
    await endAllProcesses();
  }
}

// Not a top-level await: GJS 1.74 spins at full speed for as long as one is pending.
let status = null as number | null;
void main().then(
  (result) => (status = result),
  () => (status = EXIT.error),
);
// Not a main loop's `run()`: here a collection can be finished whichever callback has begun it.
while (status === null) {
  finishSweep();
  GLib.MainContext.default().iteration(true);
}
System.exit(status);
