import Gtk from 'gi://Gtk?version=3.0';

import { Column } from '../../src/index.js';
import { ALPHA, ALPINE, NAMED, numbered } from '../support/fixtures.js';
import { openHost, press, type } from '../support/gui.js';
import { eventually } from '../support/wait.js';

const STORE = { names: NAMED };
const CAPPED = { names: [...numbered('item_a', 100), 'item_b'], inlineCompletion: false };

function record(object, signal, read = (...values) => values.at(-1)) {
  const seen = [];
  object.connect(signal, (_object, ...values) => seen.push(read(...values)) < 0);
  return seen;
}

describe('Of GtkEntryCompletion,', () => {
  it('the minimum key length is set for names and ids apart', async () => {
    const host = await openHost({ ...STORE, minNameLength: 3, minIdLength: 2 });
    await type('pa');
    expect([host.text(), host.isOpen(), host.description()]).toEqual([
      'pa',
      false,
      '1 more character needed',
    ]);
    await type('c');
    expect(host.rows().length).toBe(3);
    await press('ctrl+a underscore 5');
    expect(host.rows().length).toBe(3);
  });

  const switches = {
    inline_completion: ['inlineCompletion', 'b', (host) => host.text() !== 'b'],
    popup_completion: ['popupCompletion', 'a', (host) => host.isOpen()],
    popup_single_match: ['popupSingleMatch', 'j', (host) => host.isOpen()],
    popup_set_width: [
      'popupSetWidth',
      'a',
      (host) => host.popup().get_size()[0] === host.entry.get_allocated_width(),
    ],
  };
  for (const [property, [option, key, isOn]] of Object.entries(switches)) {
    it(`${property} is turned off by an option, and on again as a property`, async () => {
      const host = await openHost({ ...STORE, [option]: false });
      await press(key);
      expect([isOn(host), host.stock[property]]).toEqual([false, false]);
      host.stock[property] = true;
      await press(`ctrl+a BackSpace ${key}`);
      await eventually(() => isOn(host));
    });
  }

  it('inline selection emits cursor-on-match, and Escape brings the typed prefix back', async () => {
    const host = await openHost({ ...STORE, inlineSelection: true });
    const visited = record(host.stock, 'cursor-on-match', (model, iter) =>
      model.get_value(iter, Column.ID),
    );
    await press('a Down Down');
    expect([visited, host.text(), host.completion.typedText]).toEqual([
      [ALPHA.id, ALPINE.id],
      'a[lpine]',
      'a',
    ]);
    await press('Escape');
    expect(host.text()).toBe('a');
  });

  it('actions are inserted, deleted and activated, and never capture Enter', async () => {
    const host = await openHost(STORE);
    const activated = record(host.stock, 'action-activated');
    host.stock.insert_action_text(0, 'Gone');
    host.stock.insert_action_text(1, 'Browse…');
    host.stock.insert_action_markup(2, '<b>Help</b>');
    host.stock.delete_action(0);
    await press('b');
    expect(host.actions()).toEqual(['Browse…', '<b>Help</b>']);
    await press('Up Return ctrl+space');
    await host.clickAction(0);
    await press('ctrl+space Return');
    expect([activated, host.picks.length, host.isOpen()]).toEqual([[1, 0], 1, false]);
  });

  it('no-matches is emitted once for each text that has none', async () => {
    const host = await openHost(STORE);
    const texts = record(host.stock, 'no-matches', () => host.entry.text);
    await type('bex');
    await press('y ctrl+a underscore 5');
    expect(texts).toEqual(['bex', 'bexy']);
  });

  it('a match function sees every name, and the text as typed', async () => {
    const host = await openHost({
      names: [...numbered('a', 200), 'zQ', 'zq', 'Qa'],
      match: (name, text) => name.endsWith(text),
    });
    await type('Q');
    expect([host.rows(), host.text()]).toEqual([['zQ'], 'Q']);
  });

  it('match-selected overrides what a selection inserts', async () => {
    const host = await openHost(STORE);
    host.stock.connect('match-selected', (_stock, model, iter) => {
      host.entry.text = `#${model.get_value(iter, Column.ID)}`;
      return true;
    });
    await press('a Down Return Return');
    expect([host.text(), host.picks, host.responses]).toEqual([
      `#${ALPHA.id}`,
      [ALPHA],
      ['submit'],
    ]);
  });

  it('insert-prefix overrides the suffix', async () => {
    const host = await openHost(STORE);
    const offered = [];
    host.stock.connect('insert-prefix', (_stock, prefix) => offered.push(prefix) > 0);
    await press('p');
    expect([offered, host.text()]).toEqual([['packet_'], 'p']);
  });

  it('extra cells are packed through CellLayout', async () => {
    const host = await openHost(STORE);
    const cell = new Gtk.CellRendererText();
    host.stock.pack_end(cell, false);
    host.stock.add_attribute(cell, 'text', Column.NAME);
    await type('_5hF');
    await eventually(() => cell.text, 'beta');
  });

  for (const through of ['completion', 'stock']) {
    it(`complete() reopens the list, through the ${through}`, async () => {
      const host = await openHost(STORE);
      await press('a Escape');
      host[through].complete();
      await press('Down');
      expect(host.highlighted()).toBe('alpha');
    });
  }

  it('the match function hides a stale row, whoever calls complete()', async () => {
    const host = await openHost(STORE);
    await press('a');
    host.catalog.remove('alpha');
    host.stock.complete();
    expect(host.rows()).toEqual(['alpine']);
    host.entry.text = '_5hF';
    host.stock.complete();
    expect(host.rows()).toEqual([]);
    await eventually(() => host.rows(Column.NAME), ['beta']);
  });

  it('insert_prefix and compute_prefix are right beyond the row cap', async () => {
    const host = await openHost(CAPPED);
    await press('i');
    host.stock.insert_prefix();
    expect(host.text()).toBe('i[tem_]');
    await press('t');
    host.completion.insertPrefix();
    expect([host.text(), host.completion.typedText]).toEqual(['it[em_]', 'it']);
    expect(['I', 'item_a0009', 'x'].map(host.completion.computePrefix)).toEqual([
      'item_',
      'item_a0009',
      null,
    ]);
  });
});
