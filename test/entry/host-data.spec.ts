// The data that hosts have: list models, values of their own, numbers and late ids.
import Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import { Gtk, library, openWindows } from 'toolkit';

import { openHost, present, press, type } from '../support/gui.js';
import { eventually } from '../support/wait.js';

const { attachWordCompletion, createCatalog, pickObject } = library;
const objectWith = (fields) => Object.assign(new GObject.Object(), fields);

function storeOf(...records) {
  const store = Gio.ListStore.new(GObject.Object);
  for (const fields of records) store.append(objectWith(fields));
  return store;
}

const isFollowed = (model) =>
  GObject.signal_has_handler_pending(
    model,
    GObject.signal_lookup('items-changed', Gio.ListModel),
    0,
    true,
  );

describe('A list model', () => {
  it('is followed while the list is open, and its object is the data of a pick', async () => {
    const names = storeOf({ id: 0, name: 'alice' }, { string: 'alina' }, { string: 'alina' });
    const host = await openHost({ names, inlineCompletion: false });
    await type('al');
    names.insert(0, objectWith({ id: 7, name: 'alan' }));
    await eventually(host.rows, ['alan', 'alice', 'alina']);
    names.remove(3);
    names.remove(0);
    await eventually(host.rows, ['alice', 'alina']);
    await press('Down Return');
    expect(host.picks).toEqual([{ id: '0', name: 'alice', data: names.get_item(0) }]);
    expect(host.picks[0].data).toBe(names.get_item(0));
    names.splice(0, 2, [objectWith({ name: 'bob' })]);
    await eventually(() => host.completion.status.kind, 'unknown');
  });

  it('gives its items by itemOf, and may start empty', async () => {
    const ids = storeOf();
    const host = await openHost({ ids, itemOf: ({ code }) => code });
    ids.append(objectWith({ code: 'CUST-00417' }));
    await type('CUST\n');
    expect(host.picks.map(({ id, data }) => [id, data.code])).toEqual([
      ['CUST-00417', 'CUST-00417'],
    ]);
  });

  it('is let go with its last entry, and caught up with by the next', async () => {
    const names = storeOf({ name: 'alice' });
    const catalog = createCatalog({ names });
    const [first, second] = [await openHost({ catalog }), await openHost({ catalog })];
    first.completion.detach();
    expect(isFollowed(names)).toBe(true);
    second.dialog.destroy();
    expect(isFollowed(names)).toBe(false);
    names.append(objectWith({ name: 'alina' }));
    const third = await openHost({ catalog });
    await type('a');
    expect(third.rows()).toEqual(['alice', 'alina']);
  });

  it('is let go by the words that had it, and not by the others', async () => {
    const [people, tags] = [storeOf(), storeOf()];
    const view = new Gtk.TextView();
    await present(new Gtk.Window({ child: view }));
    attachWordCompletion(view, { names: tags, word: { trigger: '#' } });
    attachWordCompletion(view, { names: people, word: { trigger: '@' } }).detach();
    expect([people, tags].map(isFollowed)).toEqual([false, true]);
  });
});

describe("An item's data", () => {
  const data = { any: 'value' };
  const item = { id: 'id-1', name: 'alice', data };

  for (const [source, options, keys] of [
    ['a list', { names: [item, 'bob'] }, 'a'],
    ['a list of ids', { ids: [item] }, 'id-1'],
    ['a provider of names', { names: async () => [item] }, 'a'],
    ['a provider of ids', { ids: () => [item], scheme: 'text' }, 'id-1'],
    ['suggestions', { suggestions: () => [item] }, 'alice'],
  ]) {
    for (const confirm of ['Down Return', 'Return']) {
      it(`comes back from ${source} by ${confirm}`, async () => {
        const seen = new Set();
        const note = (each) => void seen.add(each.data);
        const host = await openHost({
          ...options,
          detailText: note,
          iconName: note,
          insertText: note,
        });
        await type(keys);
        await press(confirm);
        await eventually(() => host.picks, [item]);
        expect(host.picks[0].data).toBe(data);
        expect([...seen]).toEqual([data]);
      });
    }
  }

  it('tells apart two suggestions of one name, and is absent where none was given', async () => {
    const rows = [{ name: 'Paris', data: 0 }, { name: 'Paris', data: null }, 'Parma'];
    const host = await openHost({ suggestions: () => rows });
    await press('p Down Return BackSpace Down Down Return BackSpace Up Return');
    expect(host.picks).toEqual(
      [...rows.slice(0, 2), { name: 'Parma' }].map((row) => ({ id: null, ...row })),
    );
  });

  it('stays through a rename, and reaches a picker', async () => {
    const catalog = createCatalog({ names: [item] });
    catalog.rename('alice', 'alicia');
    const picked = pickObject({ catalog });
    await eventually(() => openWindows().at(0)?.is_active);
    await press('Down Return');
    expect(await picked).toEqual({ ...item, name: 'alicia' });
  });
});

describe('With no scheme, an id that is added later can be typed', () => {
  for (const [what, ids] of [
    ['to an empty catalog', []],
    ['to ids of another scheme', ['018f3a2b-1c2d-7e3f-8a4b-5c6d7e8f9a01']],
  ]) {
    it(what, async () => {
      const host = await openHost({ ids });
      host.catalog.add({ id: 'CUST-00417' });
      host.catalog.add({ id: 0 });
      await type('CUST\n');
      await press('ctrl+a 0 Return');
      expect(host.picks).toEqual(['CUST-00417', '0'].map((id) => ({ id, name: null })));
    });
  }
});
