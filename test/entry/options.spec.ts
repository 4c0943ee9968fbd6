import { Gtk, library, listIn, openWindows } from 'toolkit';

import { ALPHA, ALPINE, BETA, NAMED } from '../support/fixtures.js';
import { click, openHost, present, press, type, withClicks } from '../support/gui.js';
import { eventually } from '../support/wait.js';

describe('An entry', () => {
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

  it('changes how it matches and orders under an open list', async () => {
    const host = await openHost({ names: ['pear', 'spear', 'peach'] });
    await type('pe');
    host.completion.setOptions({ match: 'substring', order: 'source' });
    expect([host.rows(), host.markups()[2]]).toEqual([['pear', 'peach', 'spear'], 's<b>pe</b>ar']);
  });

  it("shows the host's icons, in a list and in a picker, for as long as it gives them", async () => {
    const iconName = ({ name }) => (name === 'alpha' ? 'folder-symbolic' : null);
    const host = await openHost({ names: NAMED });
    await press('a');
    expect(host.icons()).toEqual([]);
    host.completion.setOptions({ iconName });
    expect([host.icons(), host.rows()]).toEqual([
      ['folder-symbolic', null],
      ['alpha', 'alpine'],
    ]);
    host.completion.setOptions({ iconName: undefined });
    expect(host.icons()).toEqual([]);
    host.dialog.destroy();
    void library.pickObject({ names: [ALPHA, BETA], iconName });
    expect(listIn(await present(openWindows()[0])).icons()).toEqual(['folder-symbolic', null]);
  });

  it('words a status as the host does, wherever it is shown, or else as it would itself', async () => {
    const statusText = ({ kind, count }) => (kind === 'ambiguous' ? `<b>${count} towns` : null);
    const messages = [];
    const host = await openHost({
      names: NAMED,
      statusText,
      onStatus: (_status, message) => messages.push(message),
    });
    await type('a\n');
    await eventually(
      () => [host.tooltip(), host.footer(), host.description(), messages.at(-1)],
      Array(4).fill('<b>2 towns'),
    );
    await type('x');
    await eventually(host.tooltip, 'Unknown name or id');
  });

  it('opens its list on Alt+Down, where a combo still lists all its items', async () => {
    const host = await openHost({ names: NAMED });
    await press('a Escape alt+Down');
    expect(host.rows()).toEqual(['alpha', 'alpine']);
    const combo = await openHost({ names: NAMED }, Gtk.ComboBoxText.new_with_entry());
    await press('z alt+Down');
    expect(combo.rows().length).toBe(NAMED.length);
  });

  it("tells a host's `changed` handler what was typed, without the suffix", async () => {
    const [entry, seen] = [new Gtk.Entry(), []];
    entry.connect('changed', () => seen.push([entry.text, host.completion.typedText]));
    const host = await openHost({ names: NAMED }, entry);
    for (const [keys, text, typed] of [
      ['b', 'beta', 'b'],
      ['e', 'beta', 'be'],
      ['x', 'bex', 'bex'],
      ['ctrl+a p Down Return', 'packet_body', 'packet_body'],
    ]) {
      await press(keys);
      expect(seen.at(-1)).toEqual([text, typed]);
    }
  });

  it('has actions and texts of its own in a picker too', async () => {
    const onActivate = jasmine.createSpy();
    const options = {
      names: NAMED,
      actions: [{ label: 'Help', onActivate }],
      detailText: () => 'kind',
    };
    const result = library.pickObject({ ...options, allowNew: true, insertText: () => 'other' });
    const list = withClicks(listIn(await present(openWindows()[0])));
    await press('b');
    expect([list.actions(), list.details()[0].includes('>kind<')]).toEqual([
      ['Help', 'Create “b”'],
      true,
    ]);
    // The actions move up once the new one is laid out.
    await eventually(() => Boolean(list.actionSpot(1)));
    await list.clickAction(0);
    await eventually(() => onActivate.calls.allArgs(), [['b']]);
    await press('Up Up Return');
    expect(await result).toEqual(BETA);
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
    [{ delay: -1 }, /delay/],
    [{ order: 'newest' }, /Unknown order/],
    [{ suggestions: ['a'] }, /must be a function/],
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
