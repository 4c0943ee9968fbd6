// A host whose entry or text view has its words completed. Both are read in the same way.
import * as toolkit from 'toolkit';

import { laidOut, present, withClicks } from './gui.js';
import { column, createDialog } from './widgets.js';

const { Gtk, library } = toolkit;

export const QUARTZ = { id: '_5Hf0aaaaaaaaaaaaa', name: 'quartz' };
export const NAMES = ['param', 'parent', 'orbit', 'orbital', 'café', 'Ada Lovelace', QUARTZ];

const KINDS = {
  'an entry': () => {
    const widget = new Gtk.Entry();
    return {
      widget,
      outer: widget,
      read: () => [widget.text, widget.get_position()],
      write: (text, cursor) => {
        widget.text = text;
        widget.set_position(cursor);
      },
      swapBuffer: (text) => widget.set_buffer(new Gtk.EntryBuffer({ text })),
    };
  },
  'a text view': (widget = new Gtk.TextView({ wrap_mode: Gtk.WrapMode.WORD })) => ({
    widget,
    outer: new Gtk.ScrolledWindow({
      child: widget,
      height_request: 120,
      // GTK 4.8 can warn of the scroll bar of any text view that is scrolled soon after a key.
      vscrollbar_policy: Gtk.PolicyType.EXTERNAL,
    }),
    read: () => {
      const { buffer } = widget;
      return [buffer.get_slice(...buffer.get_bounds(), true), buffer.cursor_position];
    },
    write: (text, cursor) => {
      widget.buffer.set_text(text, -1);
      widget.buffer.place_cursor(widget.buffer.get_iter_at_offset(cursor));
    },
    swapBuffer: (text) => widget.set_buffer(new Gtk.TextBuffer({ text })),
  }),
};

export const WIDGET_KINDS = Object.keys(KINDS);

/** `text` has `|` where the cursor is, and so has what `text()` gives. */
export async function openWordHost(kind, text = '|', options = {}, given = undefined) {
  const { widget, outer, read, write, swapBuffer } = KINDS[kind](given);
  const [picks, ranges, responses] = [[], [], []];
  const accessible = toolkit.watchAccessible(widget);
  const onPick = ({ id, name }, { start, end }) => {
    picks.push(name ?? id);
    ranges.push([start, end]);
  };
  const words = library.attachWordCompletion(widget, { names: NAMES, onPick, ...options });
  const [next, ok] = [new Gtk.Entry(), Gtk.Button.new_with_mnemonic('_OK')];
  const dialog = createDialog(column(next, outer, new Gtk.Entry()), ok);
  dialog.connect('response', () => responses.push('cancel'));
  if (widget instanceof Gtk.Entry) widget.connect('activate', () => responses.push('submit'));
  widget.grab_focus();
  await present(dialog);
  await laidOut(widget);
  const set = (marked) => write(marked.replace('|', ''), [...marked].indexOf('|'));
  set(text);

  return {
    ...withClicks(toolkit.listOf(widget)),
    ...{ widget, outer, words, dialog, next, ok, picks, ranges, responses, set, swapBuffer },
    text: () => {
      const [all, cursor] = read();
      const characters = [...all];
      characters.splice(cursor, 0, '|');
      return characters.join('');
    },
    hasFocus: () => toolkit.hasFocus(widget),
    description: () => accessible().description,
  };
}
