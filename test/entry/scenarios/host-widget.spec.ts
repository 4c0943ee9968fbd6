// The host's widget stays the host's.
import Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import {
  Gtk,
  hasErrorStyle,
  primaryText,
  setPrimary,
  sizeOf,
  textOf,
  watchAccessible,
} from 'toolkit';

import { ALPHA, NAMED, numbered } from '../../support/fixtures.js';
import { arrowOf, click, exceptOn, openHost, paste, press, type } from '../../support/gui.js';
import { eventually } from '../../support/wait.js';

const { SECONDARY } = Gtk.EntryIconPosition;
const ITEMS = ['alpha', 'beta', 'delta', 'epsilon', 'gamma'];
const namesOf = (picks) => picks.map(({ name }) => name);

async function openCombo(items = ITEMS, active = 'beta') {
  const combo = Gtk.ComboBoxText.new_with_entry();
  for (const item of items) combo.append(item, item);
  combo.active_id = active;
  return { ...(await openHost({}, combo)), combo, arrow: arrowOf(combo) };
}

describe("The host's widget:", () => {
  it('the arrow lists all the items, with the active one highlighted, and closes them', async () => {
    const host = await openCombo();
    await click(host.arrow);
    expect([host.rows(), host.highlighted()]).toEqual([ITEMS, 'beta']);
    await press('Down Return alt+Down');
    expect([host.rows(), host.highlighted(), host.combo.active_id]).toEqual([
      ITEMS,
      'delta',
      'delta',
    ]);
    await click(host.arrow);
    expect(host.isOpen()).toBe(false);
  });

  it('a click takes a row of the whole list', async () => {
    const host = await openCombo();
    await click(host.arrow);
    await host.clickRow(0);
    await eventually(() => [namesOf(host.picks), host.combo.active_id], [['alpha'], 'alpha']);
  });

  for (const [keys, rows] of [
    ['g Escape', ['gamma']],
    ['z', ITEMS],
  ]) {
    it(`after ${keys}, the arrow lists ${rows}`, async () => {
      const host = await openCombo();
      await press(`ctrl+a ${keys}`);
      await click(host.arrow);
      expect([host.rows(), host.highlighted()]).toEqual([rows, null]);
    });
  }

  it('an active item beyond the row cap is listed first', async () => {
    const host = await openCombo(numbered('n', 300), 'n00250');
    await click(host.arrow);
    expect([host.rows().slice(0, 2), host.highlighted()]).toEqual([['n00250', 'n00000'], 'n00250']);
  });

  const steps = {
    Up: [() => press('Up'), 'epsilon'],
    Page_Up: [() => press('Page_Up'), 'alpha'],
    'the wheel': [(host) => click(host.arrow, undefined, undefined, 4), 'epsilon'],
  };
  for (const [step, [act, name]] of Object.entries(steps)) {
    it(`the host hears of the item that ${step} leads to`, async () => {
      const host = await openCombo();
      await press('ctrl+a g Return');
      await act(host);
      await eventually(() => namesOf(host.picks), ['gamma', name]);
      expect([host.entry.text, host.combo.active_id]).toEqual([name, name]);
    });
  }

  it("the host's own change of the active item, or of the model, is no pick", async () => {
    const host = await openCombo();
    const model = Gtk.ListStore.new([GObject.TYPE_STRING, GObject.TYPE_STRING]);
    model.set(model.append(), [0], ['omega']);
    host.combo.model = model;
    host.combo.active = 0;
    expect([host.completion.status.item?.name, host.picks]).toEqual(['omega', []]);
  });

  for (const keys of ['Tab', 'ctrl+space Down Return']) {
    it(`${keys} does nothing to an entry that cannot be edited`, async () => {
      const entry = new Gtk.Entry({ text: 'bet', editable: false });
      const host = await openHost({ names: NAMED, allowNew: true }, entry);
      await press(keys);
      expect([entry.text, host.isOpen(), host.picks, host.responses]).toEqual([
        'bet',
        false,
        [],
        [],
      ]);
    });
  }

  it('an entry that is not editable resolves a whole name, and its list closes when it becomes one', async () => {
    const host = await openHost({ names: NAMED });
    await type('ALPHA');
    host.entry.editable = false;
    await eventually(host.isOpen, false);
    expect([await host.completion.resolve(), host.text()]).toEqual([ALPHA, 'ALPHA']);
  });

  it('max-length never turns one object into another', async () => {
    const names = ['alpha', 'alphabet', 'alpinist'];
    const host = await openHost({ names }, new Gtk.Entry({ max_length: 5 }));
    await press('a Down Down Return');
    expect([host.text(), host.picks]).toEqual(['a', []]);
    await press('Up Return Return');
    expect([host.text(), namesOf(host.picks), host.responses]).toEqual([
      'alpin',
      ['alpinist'],
      ['submit'],
    ]);
  });

  const edits = {
    'buffer.set_text': ({ buffer }) => buffer.set_text('pa', -1),
    'buffer.insert_text': ({ buffer }) => buffer.insert_text(1, 'a', -1),
    insert_text: (entry) => entry.insert_text('a', -1, 1),
    'insert_text and set_position': (entry) => {
      entry.delete_text(0, 1);
      entry.set_position(entry.insert_text('pa', -1, 0));
    },
  };
  for (const [call, edit] of Object.entries(edits)) {
    it(`the host's ${call} gives no list and no suffix`, async () => {
      const host = await openHost({ names: NAMED });
      await press('p Delete Escape');
      edit(host.entry);
      expect([host.completion.status.kind, host.text(), host.isOpen()]).toEqual([
        'ambiguous',
        'pa',
        false,
      ]);
    });
  }

  it("a paste, and an on-screen keyboard's character, are the person's", async () => {
    const host = await openHost({ names: NAMED });
    await paste(host, 'pa');
    await eventually(() => [host.text(), host.isOpen()], ['pa[cket_]', true]);
    await press('ctrl+a BackSpace');
    textOf(host.entry).emit('insert-at-cursor', 'b');
    await eventually(() => [host.text(), host.isOpen()], ['b[eta]', true]);
  });

  it('a host that reads the status on each change gets the same entry', async () => {
    const host = await openHost({ names: NAMED });
    host.entry.connect('changed', () => host.completion.status);
    await press('p a Down Return');
    expect([host.text(), namesOf(host.picks)]).toEqual(['packet_body', ['packet_body']]);
  });

  async function pickAndSettle(entry) {
    const onStatus = jasmine.createSpy();
    const host = await openHost({ names: NAMED, onStatus }, entry);
    await type('beta\n');
    await eventually(() => onStatus.calls.mostRecent()?.args[0].kind, 'resolved');
    return host;
  }

  it('a search entry keeps the icon that erases its text', async () => {
    const host = await pickAndSettle(new Gtk.SearchEntry());
    // GTK 4's search entry has no icons for anyone to set.
    if (host.entry instanceof Gtk.Entry)
      expect([host.entry.get_icon_name(SECONDARY), host.tooltip()]).toEqual([
        'edit-clear-symbolic',
        null,
      ]);
    await click(host.entry, undefined, sizeOf(host.entry)[0] - 16);
    expect([host.text(), host.completion.status.kind]).toEqual(['', 'empty']);
  });

  for (const when of ['before', 'after']) {
    it(`an icon that the host sets ${when} attaching stays`, async () => {
      const icon = Gio.ThemedIcon.new('edit-find-symbolic');
      const entry = new Gtk.Entry(when === 'before' ? { secondary_icon_gicon: icon } : {});
      const host = await pickAndSettle(entry);
      if (when === 'after') entry.secondary_icon_gicon = icon;
      expect([entry.secondary_icon_gicon, host.tooltip()]).toEqual([icon, null]);
      host.completion.detach();
      expect(entry.secondary_icon_gicon).toBe(icon);
    });
  }

  it('detach() restores the icon, the style and the accessible', async () => {
    const entry = new Gtk.Entry();
    const accessible = watchAccessible(entry, 'Mine');
    const host = await pickAndSettle(entry);
    await type('x\n');
    host.completion.detach();
    expect([entry.get_icon_storage_type(SECONDARY), hasErrorStyle(entry), accessible()]).toEqual([
      Gtk.ImageType.EMPTY,
      false,
      { name: '', description: 'Mine' },
    ]);
  });

  const itOn3 = exceptOn(4, 'GTK 4 has no way to select text and spare the primary selection');
  itOn3('neither a suffix nor a preview takes the primary selection', async () => {
    const host = await openHost({ names: NAMED, inlineSelection: true });
    setPrimary('selected');
    await press('b');
    expect(host.text()).toBe('b[eta]');
    await press('Down Return');
    expect(await primaryText()).toBe('selected');
  });

  for (const property of ['inline-completion', 'popup-completion']) {
    const itHere = exceptOn(4, 'there is no stock completion to bind to');
    itHere(`a button that is bound to ${property} is left alone`, async () => {
      const host = await openHost({ names: NAMED });
      const button = new Gtk.CheckButton();
      host.stock.bind_property(property, button, 'active', GObject.BindingFlags.SYNC_CREATE);
      const toggled = jasmine.createSpy();
      button.connect('toggled', toggled);
      await type('be');
      expect([host.text(), toggled.calls.count()]).toEqual(['be[ta]', 0]);
    });
  }
});
