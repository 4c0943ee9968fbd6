import { endAllProcesses } from '../../stores/input/process.js';
import { StoreSet } from '../../stores/store-set.js';
import { COMMAND, EXIT } from '../identity.js';
import { parseCommandLine, type Invocation } from './command-line.js';
import { printLine } from './output.js';

// Each mode imports only its own code. Loading GTK, above all, takes as long as a query.
async function run(invocation: Invocation): Promise<number> {
  switch (invocation.mode) {
    case 'version':
      printLine(`${COMMAND} ${VERSION}`);
      return EXIT.found;
    case 'describe':
      return (await import('./describe.js')).runDescribe(invocation);
    case 'add-to-search':
    case 'remove-from-search':
      return (await import('../search/change-search.js')).changeSearch(invocation);
    case 'serve-search':
      return (await import('../search/provider.js')).serveSearch(Number(invocation.text));
    case 'pick':
      return (await import('../picker/pick.js')).runPicker(invocation);
    case 'window':
      return (await import('../browser/application.js')).runApplication(invocation);
    default:
      return (await import('./query.js')).runQuery(invocation);
  }
}

/** Runs any mode but `--dmenu`. It ends early, and cleans up, if `interruption` settles. */
export async function runCommand(args: string[], interruption: Promise<number>): Promise<number> {
  try {
    const invocation = parseCommandLine(args);
    return invocation ? await Promise.race([run(invocation), interruption]) : EXIT.error;
  } finally {
    StoreSet.closeAll();
    await endAllProcesses();
  }
}
