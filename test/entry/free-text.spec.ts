import { captureKeys, Gtk, hasErrorStyle, hasFocus, library, listOf, openWindows } from 'toolkit';

import { ALPHA } from '../support/fixtures.js';
import { click, openHost, present, press, type } from '../support/gui.js';
import { eventually, manualProvider } from '../support/wait.js';
import { column } from '../support/widgets.js';

const CITIES = {
  names: ['Bernau', 'Basel', 'Baselland', 'Zürich'],
  ids: [ALPHA.id],
  freeText: true,
};
const named = (name) => ({ id: null, name });

describe('In free text,', () => {
  for (const [text, picks] of [
    ['Rome', []],
    ['Bern', []],
    ['Ba', []],
    ['basel', []],
    ['Basel ', []],
    ['_5Hf', []],
    ['_x', []],
    ['Basel', [named('Basel')]],
    [ALPHA.id, [{ id: ALPHA.id, name: null }]],
  ]) {
    it(`Enter activates with "${text}" as it is, and picks ${picks.length}`, async () => {
      const host = await openHost({ ...CITIES, insertText: () => 'replaced' });
      await type(text);
      expect([host.text(), host.completion.status.kind]).toEqual([
        text,
        picks.length > 0 ? 'resolved' : 'empty',
      ]);
      await press('Return Return');
      expect([host.text(), host.picks, host.responses]).toEqual([
        text,
        picks,
        ['submit', 'submit'],
      ]);
      expect([host.isOpen(), hasErrorStyle(host.entry)]).toEqual([false, false]);
      expect(await host.completion.resolve()).toEqual(picks[0] ?? null);
    });
  }

  it('Enter on a row fills the entry, and a button takes one too', async () => {
    const host = await openHost(CITIES);
    await press('b e Down Return');
    expect([host.text(), host.picks, host.responses]).toEqual(['Bernau', [named('Bernau')], []]);
    await press('ctrl+a z Down');
    await click(host.ok);
    await eventually(() => host.resolved, [named('Zürich')]);
  });

  it('a suffix that was asked for is part of the text on show', async () => {
    const host = await openHost({ ...CITIES, inlineCompletion: true });
    await type('Be');
    expect(host.text()).toBe('Be[rnau]');
    await press('Return');
    expect([host.text(), host.picks, host.responses]).toEqual([
      'Bernau',
      [named('Bernau')],
      ['submit'],
    ]);
  });

  for (const source of ['names', 'suggestions']) {
    for (const keys of ['Return', 'Down Return', 'Up x BackSpace Return']) {
      it(`${keys} waits for no reply of ${source}`, async () => {
        const host = await openHost({ [source]: manualProvider().provide, freeText: true });
        await press(`r o m e ${keys}`);
        await eventually(() => [host.text(), host.responses], ['rome', ['submit']]);
      });
    }
  }

  it('Enter activates after the highlighted row has gone, and after a failure', async () => {
    const host = await openHost({ ...CITIES, ids: () => JSON.parse('{'), scheme: 'text' });
    await press('b e r n Down');
    host.catalog.remove('Bernau');
    await press('Return');
    expect([host.text(), host.picks, host.responses]).toEqual(['bern', [], ['submit']]);
    expect(host.completion.status.kind).toBe('failed');
  });

  it('Tab extends the text while it can, and then moves on', async () => {
    const host = await openHost(CITIES);
    await press('b a Tab');
    expect([host.text(), hasFocus(host.entry)]).toEqual(['Basel', true]);
    await press('Tab');
    expect([host.entry.text, hasFocus(host.next), host.picks]).toEqual(['Basel', true, []]);
  });

  it('Tab moves on without waiting for suggestions', async () => {
    const host = await openHost({ suggestions: manualProvider().provide, freeText: true });
    await type('Rome\tnext');
    expect([host.entry.text, host.next.text]).toEqual(['Rome', 'next']);
  });

  it('a search bar with live search sees only what was typed', async () => {
    const [entry, button, seen] = [new Gtk.SearchEntry(), new Gtk.Button(), new Set()];
    const bar = new Gtk.SearchBar({ child: entry });
    const window = new Gtk.Window({ child: column(bar, button) });
    bar.connect_entry(entry);
    captureKeys(bar, window);
    library.attachCompletion(entry, CITIES);
    for (const signal of ['changed', 'search-changed'])
      entry.connect(signal, () => seen.add(entry.text));
    button.grab_focus();
    await present(window);
    await press('b e r Down Up');
    await eventually(listOf(entry).rows, ['Bernau']);
    await press('Return');
    expect([...seen]).toEqual(['b', 'be', 'ber']);
  });

  it('an entry can become free text, and stop being it', async () => {
    const host = await openHost({ names: CITIES.names });
    await type('Rome\n');
    host.completion.setOptions({ freeText: true });
    await type('\n');
    await press('ctrl+a B e');
    expect([host.responses, host.text(), hasErrorStyle(host.entry)]).toEqual([
      ['submit'],
      'Be',
      false,
    ]);
    host.completion.setOptions({ freeText: undefined });
    await press('r');
    expect(host.text()).toBe('Ber[nau]');
  });

  const asNew = (name) => ({ id: null, name, isNew: true });
  for (const [keys, picked] of [
    ['R o m e Return', asNew('Rome')],
    ['B e r n Return', asNew('Bern')],
    ['B e r n alt+s', asNew('Bern')],
    ['Return', asNew('')],
    ['B a s e l Return', named('Basel')],
    ['B e Down Return', named('Bernau')],
    ['B e Escape', null],
  ]) {
    it(`a picker gives ${JSON.stringify(picked)} for ${keys}`, async () => {
      const picks = [];
      const result = library.pickObject({ ...CITIES, onPick: (item) => picks.push(item) });
      await present(openWindows()[0]);
      await press(keys);
      expect([await result, picks]).toEqual([picked, picked && !picked.isNew ? [picked] : []]);
    });
  }
});
