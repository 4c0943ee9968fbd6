// What only GTK 4 has. The specs for both toolkits are in test/entry.
import { NAMED } from '../support/fixtures.js';
import { openHost, press, type } from '../support/gui.js';
import { eventually } from '../support/wait.js';
import { Gtk, library } from './adapter.js';

describe('The GTK 4 library', () => {
  it('exports just its documented surface', () => {
    expect(Object.keys(library).sort()).toEqual([
      'attachCompletion',
      'attachWordCompletion',
      'createCatalog',
      'pickObject',
    ]);
    expect('stock' in library.attachCompletion(new Gtk.Entry())).toBe(false);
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
