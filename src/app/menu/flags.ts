// dmenu's command line. GLib's parser cannot read flags such as -fn.
import GLib from 'gi://GLib';

export interface MenuFlags {
  readonly prompt?: string;
  /** How many rows are in sight; 0 for the usual height. */
  readonly lines: number;
  /** Whether the keyboard is taken before any input has come. */
  readonly grabsAtOnce: boolean;
  readonly ignoresCase: boolean;
  readonly hidesText: boolean;
  readonly wantsVersion: boolean;
}

const SWITCHES = ['-b', '-f', '-i', '-v', '-P'];
const WITH_VALUE = ['-l', '-m', '-p', '-w', '-fn', '-nb', '-nf', '-sb', '-sf'];

export const MENU_USAGE =
  'usage: object-entry --dmenu [-bfivP] [-l lines] [-p prompt] [-fn font] [-m monitor] [-nb color] [-nf color] [-sb color] [-sf color] [-w windowid]';

/** The arguments that are dmenu's, if the program was run as that. */
export function menuArgumentsOf(program: string, args: string[]): string[] | null {
  if (args[0] === '--dmenu') return args.slice(1);
  return GLib.path_get_basename(program) === 'dmenu' ? args : null;
}

/** Parses dmenu's flags. Returns null for bad usage. */
export function parseFlags(args: readonly string[]): MenuFlags | null {
  const given = new Map<string, string>();
  for (let at = 0; at < args.length && !given.has('-v'); at++) {
    const flag = args[at];
    const hasValue = WITH_VALUE.includes(flag) && at + 1 < args.length;
    if (!hasValue && !SWITCHES.includes(flag)) return null;
    given.set(flag, hasValue ? args[++at] : '');
  }
  const [text, background] = ['-nf', '-nb'].map((flag) => given.get(flag)?.toLowerCase());
  return {
    prompt: given.get('-p'),
    lines: Math.max(0, parseInt(given.get('-l') ?? '') || 0),
    grabsAtOnce: given.has('-f'),
    ignoresCase: given.has('-i'),
    // Scripts hide a password by giving the text the colour of its background.
    hidesText: given.has('-P') || (text !== undefined && text === background),
    wantsVersion: given.has('-v'),
  };
}
