// Faults that showed in real programs: their menus, search bars, password fields and dialogs.
import * as toolkit from 'toolkit';

import { ANNOUNCEMENTS, DESCRIPTIONS, listenTo } from '../../support/desktop.js';
import {
  click,
  launchHost,
  leaveMenu,
  exceptOn,
  openHost,
  originOf,
  pointAt,
  present,
  press,
  type,
  withLayout,
  xdotool,
} from '../../support/gui.js';
import { drain, eventually } from '../../support/wait.js';
import { column } from '../../support/widgets.js';

const { descendants, Gtk, hasFocus, library, listIn, listOf, sizeOf, textOf } = toolkit;
const names = ['orbit', 'orbital', 'organ', 'quartz', 'café', 'param', 'parent'];
const ORS = names.slice(0, 3);
const named = (name) => ({ id: null, name });

describe('In a real host,', () => {
  it('typing after the context menu, with the pointer at rest, opens the list', async () => {
    const host = await openHost({ names });
    await pointAt(host.entry);
    await xdotool('click', 3);
    await eventually(() => toolkit.hasMenu(host.entry));
    await press('Escape');
    await eventually(() => toolkit.hasMenu(host.entry), false);
    await press('o');
    expect([host.text(), host.rows()]).toEqual(['o[r]', ORS]);
    await leaveMenu(host.dialog);
  });

  it('a window can close while the pointer is on its list', async () => {
    const host = await openHost({ names });
    await press('o');
    await eventually(() => Boolean(host.rowSpot(1)));
    await pointAt(...host.rowSpot(1));
    host.dialog.destroy();
    // GTK looks for a tooltip half a second after a motion, and this later timer runs after that.
    await drain(600);
    expect(host.picks).toEqual([]);
  });

  const layOutAnew = async (button) => {
    const [, height] = sizeOf(button);
    button.height_request += 20;
    await eventually(() => sizeOf(button)[1] > height);
  };
  const nothing = () => undefined;
  const overlaps = {
    'after a single jump onto a row': [nothing, nothing],
    'after a new layout of the window below the list': [layOutAnew, nothing],
    'with such a layout while the button is down': [nothing, layOutAnew],
  };
  for (const [event, [before, meanwhile]] of Object.entries(overlaps)) {
    it(`${event}, a click takes the row, and nothing below it`, async () => {
      const [button, clicked] = [new Gtk.Button({ height_request: 300 }), jasmine.createSpy()];
      button.connect('clicked', clicked);
      const host = await openHost({ names }, new Gtk.Entry(), (entry) => column(entry, button));
      await pointAt(host.entry);
      await xdotool('click', 1);
      await type('or');
      await eventually(() => Boolean(host.rowSpot(2)));
      await pointAt(...host.rowSpot(2));
      await before(button);
      await xdotool('mousedown', 1);
      await meanwhile(button);
      await xdotool('mouseup', 1);
      await eventually(() => host.picks, [named('organ')]);
      expect([clicked.calls.count(), hasFocus(host.entry)]).toEqual([0, true]);
      await leaveMenu(host.dialog);
    });
  }

  for (const [kind, itHere] of [
    ['SearchEntry', it],
    ['Entry', exceptOn(4, "GTK's own search bar warns when it gives a key to a Gtk.Entry")],
  ]) {
    itHere(`the key that a search bar captures for its ${kind} counts as typed`, async () => {
      const [entry, button, picks] = [new Gtk[kind](), new Gtk.Button({ label: 'Other' }), []];
      const bar = new Gtk.SearchBar({ child: entry });
      const window = new Gtk.Window({ child: column(bar, button), default_width: 400 });
      bar.connect_entry(entry);
      toolkit.captureKeys(bar, window);
      library.attachCompletion(entry, { names, onPick: ({ name }) => picks.push(name) });
      const list = listOf(entry);
      await present(window);
      // The second time, the entry has been shown before.
      for (const [keys, rows] of [
        ['o Down', ORS],
        ['p Down', ['param', 'parent']],
      ]) {
        button.grab_focus();
        await press(keys);
        await eventually(() => [list.rows(), list.highlighted()], [rows, rows[0]]);
        await eventually(async () => {
          const [[, top], [, listTop]] = [await originOf(entry), await originOf(list.popup())];
          return top > 0 && listTop === top + sizeOf(entry)[1];
        });
        await press('Return');
        expect([picks.pop(), hasFocus(entry)]).toEqual([rows[0], true]);
        bar.search_mode_enabled = false;
        await eventually(() => entry.get_mapped(), false);
      }
    });
  }

  const secrets = {
    'an entry with `visibility` off': () => new Gtk.Entry({ visibility: false }),
    ...(Gtk.PasswordEntry && { 'a password entry': () => new Gtk.PasswordEntry() }),
  };
  for (const [kind, create] of Object.entries(secrets)) {
    it(`${kind} lists nothing, asks for nothing and tells nothing`, async () => {
      const provide = jasmine.createSpy().and.returnValue(names);
      const options = { names: provide, ids: provide, minNameLength: 0, allowNew: true };
      const host = await openHost(options, create());
      await press('o ctrl+space Down');
      host.entry.grab_focus();
      await press('End r b i t');
      expect([host.text(), host.isOpen(), host.description()]).toEqual(['orbit', false, '']);
      await press('Return');
      expect(await host.completion.resolve()).toBeNull();
      expect([host.responses, host.picks, provide.calls.count()]).toEqual([['submit'], [], 0]);
    });
  }

  it('the list closes when the text is hidden, and is back once it shows', async () => {
    const host = await openHost({ names, inlineCompletion: false });
    await press('o Down');
    host.entry.visibility = false;
    await eventually(() => [host.isOpen(), host.completion.status.kind], [false, 'empty']);
    await press('r');
    host.entry.visibility = true;
    await press('b');
    expect([host.text(), host.rows()]).toEqual(['orb', ['orbit', 'orbital']]);
  });

  for (const keys of ['1 Down Return', '1 Return', '1 Down alt+o']) {
    it(`${keys} gives a spin button its value, before the host hears of it`, async () => {
      const [spin, values] = [Gtk.SpinButton.new_with_range(0, 500, 0.5), []];
      const onPick = ({ name }) => values.push([name, spin.value]);
      const host = await openHost({ names: ['100', '250'], onPick }, spin);
      await press(`ctrl+a ${keys}`);
      await eventually(() => [values, host.text()], [[['100', 100]], '100.0']);
      expect([await host.completion.resolve(), values.length]).toEqual([named('100'), 1]);
    });
  }

  it('from right to left, the right edges of a narrow list and its entry meet', async () => {
    const entry = new Gtk.Entry();
    entry.set_direction(Gtk.TextDirection.RTL);
    const host = await openHost({ names, popupSetWidth: false }, entry);
    const rightOf = async (widget) => (await originOf(widget))[0] + sizeOf(widget)[0];
    await press('o');
    await eventually(() => Boolean(host.rowSpot(0)));
    await eventually(() => rightOf(host.popup()), await rightOf(entry));
    expect(sizeOf(host.popup())[0]).toBeLessThan(sizeOf(entry)[0]);
  });

  const endings = {
    'onPick, for a row': [(end) => ({ onPick: end }), 'o Down Return'],
    'onPick, for a text': [(end) => ({ onPick: end }), 'q Return'],
    onStatus: [(end) => ({ onStatus: end }), 'o'],
    'a provider': [(end) => ({ names: () => (end(), names) }), 'o'],
    'a handler of `changed`, for a suffix': [() => ({}), 'q', 'quartz'],
    'a handler of `changed`, for a pick': [() => ({}), 'o Up Return', 'organ'],
  };
  const widgets = {
    'an entry': () => new Gtk.Entry(),
    'a combo': () => Gtk.ComboBoxText.new_with_entry(),
    ...(Gtk.Text && { 'a bare text': () => new Gtk.Text() }),
  };
  for (const [kind, create] of Object.entries(widgets)) {
    for (const [place, [optionsWith, keys, lastText]] of Object.entries(endings)) {
      // GTK itself goes on with a widget whose `changed` it is emitting.
      if (lastText && kind !== 'an entry') continue;
      it(`the host disposes of ${kind} in ${place}`, async () => {
        const widget = create();
        let hasEnded = false;
        const end = () => {
          hasEnded = true;
          host.next.grab_focus();
          widget.get_parent().remove(widget);
          widget.run_dispose();
        };
        const host = await openHost({ names, ...optionsWith(end) }, widget);
        if (lastText) widget.connect('changed', () => widget.text === lastText && end());
        await press(keys);
        await eventually(() => hasEnded);
        await type('x');
        host.catalog.add('other');
        host.completion.complete();
        host.completion.computePrefix('o');
        host.completion.detach();
        expect([await host.completion.resolve(), host.next.text]).toEqual([null, 'x']);
      });
    }
  }

  it('Ctrl+N and Ctrl+P move in a picker under a Russian layout', async () => {
    const result = library.pickObject({ names });
    await present(toolkit.openWindows()[0]);
    // The codes of the keys that are N and P in the second layout.
    await withLayout(['ru,us'], () => press('ctrl+57 ctrl+57 ctrl+57 ctrl+33 Return'));
    expect(await result).toEqual(named('orbital'));
  });

  const pastes = {
    'Ctrl+V': () => press('ctrl+v'),
    'a middle click': (host) => click(host.entry, undefined, 10, 2),
  };
  for (const [way, paste] of Object.entries(pastes)) {
    it(`after ${way} with nothing to paste, the host's text is still the host's`, async () => {
      const host = await openHost({ names });
      toolkit.clearClipboards();
      await paste(host);
      await toolkit.primaryText().catch(() => null);
      await drain();
      textOf(host.entry).emit('insert-at-cursor', 'qu');
      await drain();
      expect([host.text(), host.isOpen()]).toEqual(['qu', false]);
    });
  }

  it("a middle click that does paste is the person's", async () => {
    const host = await openHost({ names });
    toolkit.setPrimary('qu');
    await click(host.entry, undefined, 10, 2);
    await eventually(() => [host.text(), host.isOpen()], ['qu[artz]', true]);
  });

  const numbers = (count) => Array.from({ length: count }, (_, at) => `row ${at + 1}`);
  for (const [options, keys, expected] of [
    [{ names: numbers(250) }, 'Up Prior', null],
    [{ names: numbers(100) }, 'Up', 'row 100'],
    [{ names: numbers(250), maxRows: 120 }, 'Up', 'row 120'],
    [{ names: numbers(250) }, `Down ${'Next '.repeat(14)}Up`, 'row 140'],
  ]) {
    it(`${keys.slice(0, 14)} in ${options.names.length} rows highlights ${expected}, in sight`, async () => {
      void library.pickObject(options);
      const list = listIn(await present(toolkit.openWindows()[0]));
      await press(keys);
      await eventually(list.highlighted, expected);
      if (expected) await eventually(list.isHighlightInSight);
    });
  }

  it('the highlight stays in sight when the picker shrinks', async () => {
    void library.pickObject({ names: numbers(50) });
    const window = await present(toolkit.openWindows()[0]);
    const list = listIn(window);
    await press('Down Next');
    await xdotool('windowsize', toolkit.surfaceOf(window).get_xid(), 640, 260);
    await eventually(() => list.scroll().page_size < 150 && list.isHighlightInSight());
  });

  it('the highlight stays in sight when rows are added below it as it moves', async () => {
    const catalog = library.createCatalog({ names: numbers(60) });
    void library.pickObject({ catalog });
    const list = listIn(await present(toolkit.openWindows()[0]));
    await eventually(() => list.scroll().upper > list.scroll().page_size);
    await press('Up');
    catalog.add('one more');
    await eventually(() => [list.rowCount(), list.isHighlightInSight()], [61, true]);
  });

  const paths = ['web/a', 'web/b', 'bank/westpac'];

  it('a refusal changes neither the text nor the rows of a picker', async () => {
    const result = library.pickObject({ names: paths });
    const window = await present(toolkit.openWindows()[0]);
    const entry = descendants(window).find((part) => part instanceof Gtk.Entry);
    await type('we\n\n');
    expect([entry.text, listIn(window).rows()]).toEqual(['web/', paths]);
    await type('s\n');
    expect(await result).toEqual(named('bank/westpac'));
  });

  it('a refusal keeps the text and the rows of an entry, by Enter or by resolve()', async () => {
    const host = await openHost({ names: paths });
    await type('we\n');
    expect(await host.completion.resolve()).toBeNull();
    expect([host.text(), host.completion.typedText, host.rows()]).toEqual(['we[b/]', 'we', paths]);
  });

  it("a refusal keeps the rows that a combo's arrow has listed", async () => {
    const host = await openHost({ names: paths }, Gtk.ComboBoxText.new_with_entry());
    await press('z alt+Down Return');
    expect([host.text(), host.rows().length, host.picks]).toEqual(['z', 3, []]);
  });

  it('a screen reader is told why, each time that Enter is refused', async () => {
    await launchHost([]).focus();
    const heard = await listenTo(toolkit.hasAnnouncements ? ANNOUNCEMENTS : DESCRIPTIONS);
    await press('a');
    const timesTold = () => heard().filter((text) => text === 'Ambiguous: 2 matches').length;
    const before = toolkit.hasAnnouncements ? 0 : 1;
    await eventually(timesTold, before);
    for (const refusals of [1, 2]) {
      await press('Return');
      await eventually(timesTold, before + refusals);
    }
  });

  const itOn4 = exceptOn(3, 'GTK 3 has its reasons in the icon alone');
  itOn4('a message never takes a click that is meant for what is below it', async () => {
    const [above, below, clicked] = [new Gtk.Button(), new Gtk.Button(), []];
    for (const button of [above, below]) {
      button.height_request = 80;
      button.connect('clicked', () => clicked.push(button));
    }
    const host = await openHost({ names }, new Gtk.SearchEntry(), (entry) =>
      column(above, entry, below),
    );
    for (const [button, y] of [
      [above, 70],
      [below, 10],
    ]) {
      host.entry.grab_focus();
      await type('z\n');
      await eventually(() => host.footer() !== '' && host.popup().get_height() > 0);
      await click(button, y, 30);
      expect([clicked.pop(), host.footer()]).toEqual([button, '']);
    }
    host.entry.grab_focus();
    await press('ctrl+a z Return ctrl+a o');
    await host.clickRow(0);
    await eventually(() => host.picks, [named('orbit')]);
  });
});
