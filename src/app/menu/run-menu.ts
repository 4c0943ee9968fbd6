import { printLine, printMessage } from '../command/output.js';
import { COMMAND, EXIT } from '../identity.js';
import { MENU_USAGE, parseFlags } from './flags.js';

/** `--dmenu`. As in dmenu, every end but a choice has the status 1. */
export async function runMenu(args: readonly string[]): Promise<number> {
  const flags = parseFlags(args);
  if (!flags) printMessage(MENU_USAGE);
  else if (flags.wantsVersion) printLine(`${COMMAND} ${VERSION}`);
  if (!flags || flags.wantsVersion) return flags ? EXIT.found : EXIT.notFound;

  (await import('../display.js')).openDisplay();
  // Before any other work, so that keys are kept from as early as can be.
  const handOver = (await import('./grab.js')).grabKeyboard();
  const menu = new (await import('./menu.js')).Menu(flags);
  handOver(menu.picker.window);
  return (await menu.run()) ? EXIT.found : EXIT.notFound;
}
