// Where the list of a word is, and which texts it leaves alone.
import * as toolkit from 'toolkit';

import { numbered } from '../support/fixtures.js';
import {
  exceptOn,
  laidOut,
  moveWindow,
  nextFrame,
  openHost,
  originOf,
  present,
  press,
  type,
  withLayout,
} from '../support/gui.js';
import { drain, eventually, manualProvider } from '../support/wait.js';
import { column } from '../support/widgets.js';
import { NAMES, openWordHost, WIDGET_KINDS } from '../support/word-host.js';

const { Gtk, library, sizeOf } = toolkit;

/** Where a text view's cursor is on the screen. */
async function caretOf({ widget: view }) {
  const { buffer } = view;
  const { x, y, height } = view.get_iter_location(
    buffer.get_iter_at_offset(buffer.cursor_position),
  );
  const [across, down] = view.buffer_to_window_coords(Gtk.TextWindowType.WIDGET, x, y);
  const [left, top] = await originOf(view);
  return { x: left + across, top: top + down, bottom: top + down + height };
}

async function boxOf(widget) {
  const [[left, top], [width, height]] = [await originOf(widget), sizeOf(widget)];
  return { left, top, right: left + width, bottom: top + height };
}

const isNear = (a, b, slack = 4) => Math.abs(a - b) <= slack;

for (const kind of WIDGET_KINDS) {
  const lineOf = (host) => (kind === 'an entry' ? boxOf(host.widget) : caretOf(host));

  describe(`In ${kind}, the list`, () => {
    it('starts below its word', async () => {
      const host = await openWordHost(kind);
      const leftAfter = async (text) => {
        await type(text);
        await eventually(host.isOpen);
        await eventually(async () =>
          isNear((await boxOf(host.popup())).top, (await lineOf(host)).bottom),
        );
        return (await boxOf(host.popup())).left;
      };
      const first = await leftAfter('p');
      expect(isNear(first, (await boxOf(host.widget)).left, 14)).toBe(true);
      expect(await leftAfter('a')).toBe(first);
      expect(await leftAfter(' and some more words, or')).toBeGreaterThan(first + 100);
    });

    it('starts below its word after held keys have opened and closed it at another', async () => {
      const source = manualProvider();
      const options = { names: source.provide, word: { trigger: '@' }, highlightFirst: true };
      const host = await openWordHost(kind, '|', options);
      await type('@bo\n and some more words, @al');
      source.requests.at(-1).resolve(['bob']);
      await eventually(host.text, '@bob and some more words, @al|');
      // GTK 3 misplaces only a list that has been hidden for a few frames.
      for (let frame = 0; frame < 5; frame++) await nextFrame(host.widget);
      source.requests.at(-1).resolve(['alice', 'alina']);
      await eventually(host.isOpen);
      const { left } = await boxOf(host.widget);
      await eventually(async () => (await boxOf(host.popup())).left > left + 100);
    });

    it('is above a word at the bottom of the screen, however many rows it has', async () => {
      const host = await openWordHost(kind, '|', { names: numbered('n', 300) });
      await moveWindow(host.dialog, 100, 640);
      await eventually(async () => (await originOf(host.widget))[1] > 640);
      for (const text of ['n', '0000']) {
        await type(text);
        await eventually(host.isOpen);
        await eventually(async () =>
          isNear((await boxOf(host.popup())).bottom, (await lineOf(host)).top),
        );
      }
    });

    it('takes a click in a modal window', async () => {
      const host = await openWordHost(kind);
      host.dialog.modal = true;
      await type('pa');
      await host.clickRow(1);
      await eventually(host.text, 'parent|');
    });

    it('ends at the start of a word that is written from right to left', async () => {
      const host = await openWordHost(kind, 'ספר |', { names: ['שלום', 'שלג'] });
      for (const part of [host.widget, toolkit.textOf(host.widget)])
        part.set_direction(Gtk.TextDirection.RTL);
      await withLayout(['il'], () => press('hebrew_shin'));
      await eventually(host.rows, ['שלג', 'שלום']);
      const { right } = await boxOf(host.widget);
      await eventually(async () => isNear((await boxOf(host.popup())).right, right - 40, 25));
      await press('Down Down Return');
      expect([host.text(), host.ranges]).toEqual(['ספר שלום|', [[4, 8]]]);
    });
  });
}

describe('In a text view,', () => {
  const open = (...values) => openWordHost('a text view', ...values);
  const scrollOf = (host) => host.outer.vadjustment;

  it('the list follows a word that wraps to the next line', async () => {
    const name = 'w'.repeat(30);
    const host = await open(`${'mm '.repeat(12)}|`, { names: [name] });
    const tops = new Set();
    for (const part of ['w', 'w'.repeat(25)]) {
      await type(part);
      await eventually(async () =>
        isNear((await boxOf(host.popup())).top, (await caretOf(host)).bottom),
      );
      tops.add((await caretOf(host)).top);
    }
    expect(tops.size).toBe(2);
  });

  it('the list follows a scroll, and closes once its word is out of sight', async () => {
    const host = await open(`\n\n\n|${'\n'.repeat(99)}`);
    await press('p a Down');
    scrollOf(host).value = 20;
    await eventually(async () =>
      isNear((await boxOf(host.popup())).top, (await caretOf(host)).bottom),
    );
    scrollOf(host).value = 600;
    await eventually(host.isOpen, false);
    scrollOf(host).value = 0;
    await press('Return');
    expect([host.picks, host.isOpen()]).toEqual([[], false]);
  });

  it('a word that is typed out of sight gets its list once it is scrolled to', async () => {
    const host = await open(`${'\n'.repeat(500)}|`);
    await type('q');
    await eventually(host.rows, ['quartz']);
    await eventually(async () =>
      isNear((await boxOf(host.popup())).top, (await caretOf(host)).bottom),
    );
  });

  const tag = (host, properties, start, end) => {
    const { buffer } = host.widget;
    const made = new Gtk.TextTag(properties);
    buffer.tag_table.add(made);
    buffer.apply_tag(made, buffer.get_iter_at_offset(start), buffer.get_iter_at_offset(end));
    return made;
  };
  for (const [what, properties] of Object.entries({
    hidden: { invisible: true },
    uneditable: { editable: false },
  })) {
    for (const [where, text, range, after, picks] of [
      ['before the word', 'secret q|', [0, 6], 'secret quartz|', ['quartz']],
      ['in the word', 'qu|', [0, 1], 'qua\t|', []],
      ['in its tail', 'qu|rtz', [3, 5], 'quartz|rtz', ['quartz']],
    ]) {
      it(`${what} text ${where} stays as it is`, async () => {
        const host = await open(text);
        tag(host, properties, ...range);
        await type(where === 'before the word' ? 'u\t' : 'a\t');
        expect([host.text(), host.picks]).toEqual([after, picks]);
      });
    }
  }

  it('a child anchor counts as a character, and ends a word', async () => {
    const host = await open('ab|');
    const { buffer } = host.widget;
    const anchor = buffer.create_child_anchor(buffer.get_end_iter());
    await type('qu\t');
    expect([host.text(), host.ranges, anchor.get_deleted()]).toEqual([
      'ab\ufffcquartz|',
      [[3, 9]],
      false,
    ]);
  });

  it('a pick keeps the tags of its word, so that an editable part stays so', async () => {
    const host = await open('> q|');
    host.widget.editable = false;
    const input = tag(host, { editable: true }, 2, 3);
    await press('Left Right ctrl+space Tab');
    expect([host.text(), host.widget.buffer.get_iter_at_offset(7).has_tag(input)]).toEqual([
      '> quartz|',
      true,
    ]);
  });

  it('in a popover, Escape closes the list alone', async () => {
    const view = new Gtk.TextView({ visible: true, width_request: 200, height_request: 60 });
    const button = new Gtk.MenuButton({ popover: new Gtk.Popover({ child: view }) });
    const words = library.attachWordCompletion(view, { names: NAMES });
    await present(
      new Gtk.Window({ child: column(button), default_height: 200, default_width: 300 }),
    );
    button.popover.popup();
    await laidOut(view);
    view.grab_focus();
    await press('q Escape u Tab');
    expect([view.buffer.text, button.popover.visible]).toEqual(['quartz', true]);
    await press('Escape');
    await eventually(() => button.popover.get_mapped(), false);
    // GTK 3 does not destroy a popover with its window.
    words.detach();
  });

  exceptOn(4, 'it has a renderer of its own')(
    'the dimmed details dim no text of the host',
    async () => {
      const host = await open('MMM |');
      const darkest = async () => {
        await nextFrame(host.widget);
        const window = host.widget.get_window(Gtk.TextWindowType.TEXT);
        return Math.min(...toolkit.Gdk.pixbuf_get_from_window(window, 0, 0, 32, 15).get_pixels());
      };
      const before = await darkest();
      await type('q');
      await eventually(host.isOpen);
      await nextFrame(host.popup());
      await press('Escape space');
      expect(await darkest()).toBe(before);
    },
  );

  it('a word that is longer than any name is left alone', async () => {
    const suggestions = jasmine.createSpy().and.returnValue(['any']);
    await open(`x${'q'.repeat(300)}|`, { suggestions });
    await type('q a');
    await eventually(() => suggestions.calls.allArgs().map(([word]) => word), ['a']);
  });
});

describe('In an entry,', () => {
  it('a row that does not fit is not taken', async () => {
    const host = await openWordHost('an entry', '1 + |');
    host.widget.max_length = 8;
    await type('qu\t');
    expect([host.text(), host.picks]).toEqual(['1 + qu|', []]);
  });

  it('a hidden text has no words', async () => {
    const asked = [];
    const host = await openWordHost('an entry', '|', {
      suggestions: (text) => [asked.push(text) && 'x'],
    });
    host.widget.visibility = false;
    await press('p a ctrl+space');
    expect([host.isOpen(), asked]).toEqual([false, []]);
  });

  it("of a combo, words take the place of the whole text's completion", async () => {
    const combo = Gtk.ComboBoxText.new_with_entry();
    const host = await openHost({ names: NAMES }, combo);
    library.attachWordCompletion(combo, { names: NAMES });
    await drain();
    await type('qu\t qu\t');
    expect([host.text(), host.picks]).toEqual(['quartz quartz', []]);
  });

  it('a wrong rule is refused', () => {
    for (const word of ['names', { trigger: '' }])
      expect(() => library.attachWordCompletion(new Gtk.Entry(), { word })).toThrowError(
        TypeError,
        /^word must be/,
      );
  });
});
