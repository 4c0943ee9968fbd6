// What a GTK 3 host does through `stock`.
import { ALPHA, ALPINE, BETA, NAMED } from '../support/fixtures.js';
import { click, openHost, press, type } from '../support/gui.js';
import { eventually } from '../support/wait.js';
import { Gtk, library } from './adapter.js';

describe('The GTK 4 library', () => {
  it('exports just its documented surface', () => {
    expect(Object.keys(library).sort()).toEqual([
      'attachCompletion',
      'createCatalog',
      'pickObject',
    ]);
    expect('stock' in library.attachCompletion(new Gtk.Entry())).toBe(false);
  });

  it('lists actions below the rows and above "Create", and they never capture Enter', async () => {
    const activated = [];
    const actions = ['Browse…', '<b>Help</b>'].map((label) => ({
      label,
      onActivate: (text) => activated.push([label, text, host.isOpen()]),
    }));
    const host = await openHost({ names: NAMED, actions, allowNew: true });
    await press('b');
    expect(host.actions()).toEqual(['Browse…', '<b>Help</b>', 'Create “b”']);
    await press('Up Up Return ctrl+space');
    await host.clickAction(0);
    await press('ctrl+space Return');
    expect([activated, host.picks]).toEqual([
      [
        ['<b>Help</b>', 'b', false],
        ['Browse…', 'b', false],
      ],
      [BETA],
    ]);
  });

  const ways = {
    'a row': ['a Down Return Return', ALPHA],
    'a text': ['b Return', BETA],
    'a row that a button confirms': ['a Down Down alt+o', ALPINE],
  };
  for (const [way, [keys, item]] of Object.entries(ways)) {
    it(`inserts the host's text for ${way}, which still stands for the object`, async () => {
      const host = await openHost({ names: NAMED, insertText: ({ id }) => `#${id}` });
      await press(keys);
      await eventually(() => [host.text(), host.picks], [`#${item.id}`, [item]]);
      host.catalog.add('other');
      expect([await host.completion.resolve(), host.picks.length]).toEqual([item, 1]);
    });
  }

  it("shows the host's detail as text, or the other field where it has none", async () => {
    const detailText = ({ name }) => (name === 'alpha' ? '<i>&' : null);
    const host = await openHost({ names: NAMED, detailText });
    await press('a');
    expect(host.details().map((markup) => /">(.*)<\/span>/.exec(markup)[1])).toEqual([
      '&#60;i&#62;&#38;',
      ALPINE.id,
    ]);
  });

  it('changes settings under an open list, and goes back to a default', async () => {
    const host = await openHost({ names: NAMED, match: 'prefix' });
    await type('json');
    expect(host.isOpen()).toBe(false);
    host.completion.setOptions({ match: undefined });
    expect(host.rows()).toEqual(['packet_json']);
    await press('ctrl+a p');
    host.completion.setOptions({ maxRows: 2 });
    expect(host.rows().length).toBe(2);
    host.completion.setOptions({ popupCompletion: false });
    expect(host.isOpen()).toBe(false);
  });

  it('makes the list as wide as its rows, up to a limit, where that is asked for', async () => {
    const names = ['a'.repeat(40), 'b'.repeat(400)];
    const host = await openHost({ names, popupSetWidth: false, inlineCompletion: false });
    await press('a');
    await eventually(() => Boolean(host.rowSpot(0)) && !host.layoutOf(0).is_ellipsized());
    expect(host.popup().get_width()).toBeLessThan(host.entry.get_width());
    await press('BackSpace b');
    await eventually(() => host.popup().get_width(), 720);
  });

  it('activates no action that has taken the place of the highlighted one', async () => {
    const onActivate = jasmine.createSpy();
    const host = await openHost({ names: NAMED, actions: [{ label: 'Help', onActivate }] });
    await press('b Up');
    host.completion.setOptions({ actions: [{ label: 'Delete', onActivate }] });
    await press('Return');
    expect([onActivate.calls.count(), host.picks]).toEqual([0, []]);
  });

  for (const [options, message] of [
    [{ maxRows: 0 }, /maxRows/],
    [{ names: [] }, /cannot be changed/],
    [{ actions: ['Help'] }, /needs a label/],
  ]) {
    it(`refuses to change to ${JSON.stringify(options)}, and works on`, async () => {
      const host = await openHost({ names: NAMED });
      expect(() => host.completion.setOptions(options)).toThrowError(message);
      await press('a');
      await click(host.ok);
      expect(host.completion.status.count).toBe(2);
    });
  }
});

describe('Undo', () => {
  const cases = [
    ['p a Down Return ctrl+z', 'pa'],
    ['p a Down Return ctrl+z ctrl+z', ''],
    ['p a Down Return ctrl+z ctrl+z ctrl+shift+z ctrl+y', 'packet_body'],
    ['p a Tab j ctrl+z', 'packet_'],
    ['p a Tab j ctrl+z ctrl+z', 'pa'],
    ['x space y z ctrl+z', 'x '],
    ['x y z BackSpace BackSpace ctrl+z', 'xyz'],
    ['x y ctrl+z z ctrl+shift+z', 'z'],
  ];
  for (const [keys, text] of cases) {
    it(`leaves "${text}" after ${keys}, with no suffix and no list`, async () => {
      const host = await openHost({ names: NAMED });
      await press(keys);
      expect([host.text(), host.isOpen()]).toEqual([text, false]);
    });
  }

  it('goes back no further than a text that the host has set', async () => {
    const host = await openHost({ names: NAMED });
    await type('x');
    host.entry.text = 'be';
    await press('End t ctrl+z ctrl+z');
    expect(host.text()).toBe('be');
  });

  it('brings back what the context menu has deleted', async () => {
    const host = await openHost({ names: NAMED });
    await press('x y z ctrl+a');
    host.entry.get_delegate().activate_action('selection.delete', null);
    await eventually(host.text, '');
    await press('ctrl+z');
    expect(host.text()).toBe('xyz');
  });

  it('stays off where the host has turned it off', async () => {
    const host = await openHost({ names: NAMED }, new Gtk.Entry({ enable_undo: false }));
    await press('x ctrl+z');
    expect(host.text()).toBe('x');
  });
});
