// What a person has chosen for each file. docs/usage.md describes the key file that holds it.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import { toError } from '../core/mistakes.js';
import { _ } from '../glib/gettext.js';
import { printable } from '../glib/printable.js';
import { absolutePath, fileAt, followLinks, stampOf } from '../stores/input/paths.js';
import { entriesOf, readOptionsOf, type Reading } from '../stores/reading.js';

export interface SavedSource {
  readonly reading: Reading;
  /** Whether the overview searches the file. */
  readonly isSearched: boolean;
}

const UNSAVED: SavedSource = { reading: {}, isSearched: false };
const FORMAT_VERSION = 1;
const HEAD = 'Object Entry';
/** A lock that is held for longer than this many milliseconds was left by a program that died. */
const LOCK_TIMEOUT = 3000;
const LOCK_RETRY_MICROSECONDS = 2000;

const filePath = (): string => `${GLib.get_user_config_dir()}/object-entry/sources.ini`;

/** What is saved, by each file's absolute path. Throws for a damaged or a newer key file. */
export function readSaved(): Map<string, SavedSource> {
  return load().sources;
}

/** Changes what is saved for one file, and keeps what other programs have saved meanwhile. */
export function save(path: string, change: (saved: SavedSource) => SavedSource): void {
  const lock = takeLock();
  try {
    const { keys, sources } = load();
    const { reading, isSearched } = change(sources.get(absolutePath(path)) ?? UNSAVED);
    const group = fileAt(path).get_uri();
    if (keys.has_group(group)) keys.remove_group(group);
    keys.set_integer(HEAD, 'version', FORMAT_VERSION);
    if (isSearched) keys.set_boolean(group, 'search', true);
    for (const [name, value] of entriesOf(reading)) keys.set_string(group, name, value);
    const { CONSISTENT } = GLib.FileSetContentsFlags;
    GLib.file_set_contents_full(followLinks(filePath()), keys.to_data()[0], CONSISTENT, 0o600);
  } finally {
    GLib.rmdir(lock);
  }
}

function load(): { keys: GLib.KeyFile; sources: Map<string, SavedSource> } {
  const keys = new GLib.KeyFile();
  const sources = new Map<string, SavedSource>();
  if (!GLib.file_test(filePath(), GLib.FileTest.EXISTS)) return { keys, sources };
  try {
    keys.load_from_file(filePath(), GLib.KeyFileFlags.KEEP_COMMENTS);
    const version = keys.get_integer(HEAD, 'version');
    if (version !== FORMAT_VERSION)
      throw new Error(_('it has version %d, which needs a newer Object Entry', version));
    for (const group of keys.get_groups()[0].filter((name) => name !== HEAD)) {
      const [names] = keys.get_keys(group);
      const reading = Object.fromEntries(names.map((name) => [name, keys.get_string(group, name)]));
      // A wrong value is reported here, with the name of the key file.
      readOptionsOf(reading);
      const isSearched = names.includes('search') && keys.get_boolean(group, 'search');
      sources.set(GLib.filename_from_uri(group)[0], { reading, isSearched });
    }
    return { keys, sources };
  } catch (error) {
    const cause = printable(toError(error).message);
    throw new Error(_('%s is not used, and is left as it is: %s', filePath(), cause), {
      cause: error,
    });
  }
}

/** Returns the path of the lock. It is a folder, because making one is atomic and GJS has no flock. */
function takeLock(): string {
  const lock = `${filePath()}.lock`;
  GLib.mkdir_with_parents(GLib.path_get_dirname(lock), 0o700);
  for (;;) {
    try {
      fileAt(lock).make_directory(null);
      return lock;
    } catch (error) {
      if (!(error as GLib.Error).matches(Gio.IOErrorEnum, Gio.IOErrorEnum.EXISTS)) throw error;
      const age = Date.now() - 1000 * parseInt(stampOf(lock, ['time::modified']));
      if (Math.abs(age) > LOCK_TIMEOUT && GLib.rmdir(lock) !== 0 && stampOf(lock) !== '')
        throw error;
      GLib.usleep(LOCK_RETRY_MICROSECONDS);
    }
  }
}
