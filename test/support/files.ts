import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

export const utf8 = (text) => new TextEncoder().encode(text);
export const exists = (path) => GLib.file_test(path, GLib.FileTest.EXISTS);
export const readBytes = (path) => GLib.file_get_contents(path)[1];
export const readText = (path) => new TextDecoder().decode(readBytes(path));

/** The paths of all the files below a folder, relative to it and sorted. */
export function listFiles(folder) {
  if (!exists(folder)) return [];
  const children = Gio.File.new_for_path(folder).enumerate_children(
    'standard::name,standard::type',
    Gio.FileQueryInfoFlags.NOFOLLOW_SYMLINKS,
    null,
  );
  const below = (info) => {
    const name = info.get_name();
    const isFolder = info.get_file_type() === Gio.FileType.DIRECTORY;
    return isFolder ? listFiles(`${folder}/${name}`).map((file) => `${name}/${file}`) : name;
  };
  return [...children].flatMap(below).sort();
}

/** A new folder in the home folder, which the test run removes. */
export function scratchFolder() {
  const folder = `${GLib.get_home_dir()}/${GLib.uuid_string_random()}`;
  GLib.mkdir_with_parents(folder, 0o700);
  return folder;
}

/** Writes text or bytes, by atomic replacement. */
export function writeFile(path, content, mode = 0o644) {
  GLib.mkdir_with_parents(GLib.path_get_dirname(path), 0o700);
  const bytes = typeof content === 'string' ? utf8(content) : content;
  GLib.file_set_contents_full(path, bytes, GLib.FileSetContentsFlags.CONSISTENT, mode);
  return path;
}

export const scratchFile = (content, name = 'source', mode = undefined) =>
  writeFile(`${scratchFolder()}/${name}`, content, mode);
export const script = (body) => scratchFile(`#!/bin/sh\n${body}\n`, 'script', 0o755);

export function toUtf16(text, isLittleEndian = true) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++)
    view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}
