import { toUtf8 } from '../../src/core/text.js';
import { outputStream } from '../../src/glib/unix.js';

/** Prints a line at once. */
export const say = (line) => void outputStream(1).write_all(toUtf8(`${line}\n`), null);
