import { Gtk, hasIcon, library } from 'toolkit';

import { ALPHA, ALPINE, NAMED, shardOf } from '../support/fixtures.js';
import { openHost, press, type } from '../support/gui.js';
import { eventually, manualProvider } from '../support/wait.js';

const { attachCompletion, createCatalog } = library;
const { SECONDARY } = Gtk.EntryIconPosition;

describe('The library', () => {
  const misuses = [
    [{ match: 'exact' }, /Unknown match mode/],
    [{ maxRows: 0 }, /maxRows/],
    [{ scheme: 'ulid' }, /Unknown id scheme/],
    [{ names: 'alpha' }, /list or a function/],
    [{ ids: [{ id: true }] }, /^ids: .*must be strings/],
    [{ names: ['a', null] }, /^names: an item is a string or \{ id, name \}, not null/],
    [{ scheme: /re/ }, /scheme must be 'melt', .* or \{ pattern: RegExp \}, not \/re\//],
    [{ actions: 'Help' }, /^actions must be an array/],
    [{ catalog: createCatalog(), names: [] }, /either/],
  ];
  for (const [options, message] of misuses) {
    it(`refuses ${JSON.stringify(Object.keys(options))} when misused`, () => {
      expect(() => attachCompletion(new Gtk.Entry(), options)).toThrowError(message);
    });
  }

  it('refuses a combo that has no entry', () => {
    expect(() => attachCompletion(new Gtk.ComboBoxText())).toThrowError(/with an entry/);
  });

  it('replaces an earlier attachment, and leaves a plain entry on detach', async () => {
    const host = await openHost({ names: ['one'] });
    const second = attachCompletion(host.entry, { names: ['other'] });
    await type('o');
    await eventually(() => [host.text(), host.tooltip()], ['o[ther]', 'Resolved to other']);
    second.detach();
    await press('ctrl+a o');
    expect([
      host.text(),
      Boolean(host.entry.get_completion()),
      host.entry.get_icon_name(SECONDARY),
    ]).toEqual(['o', false, null]);
  });

  it('lets onPick destroy the dialog', async () => {
    let picks = 0;
    const host = await openHost({ names: NAMED, onPick: () => ++picks && host.dialog.destroy() });
    await type('beta\n');
    expect([picks, host.responses]).toEqual([1, []]);
  });

  it('resolves on request, after the pending reply', async () => {
    const { requests, provide } = manualProvider();
    const host = await openHost({ ids: provide });
    await type('_5Hf');
    const result = host.completion.resolve();
    requests[0].resolve([ALPHA]);
    expect([await result, host.responses]).toEqual([ALPHA, []]);
  });
});

describe('A catalog that changes under an open list', () => {
  it('is followed, and the highlight stays on its row', async () => {
    const host = await openHost({ names: NAMED });
    await press('a Down Down');
    host.catalog.add('alder');
    host.catalog.rename('alpha', 'album');
    await eventually(
      () => [host.rows(), host.highlighted(), host.text()],
      [['album', 'alder', 'alpine'], 'alpine', 'a[l]'],
    );
    host.catalog.remove({ id: ALPINE.id });
    await eventually(() => [host.rows(), host.highlighted()], [['album', 'alder'], null]);
  });

  it('keeps the rows and the highlight until an invalidated provider has answered again', async () => {
    const { requests, provide } = manualProvider();
    const host = await openHost({ ids: provide });
    await type('_5Hf');
    requests[0].resolve(shardOf(3).slice(1));
    await press('Down');
    host.catalog.invalidate();
    await eventually(() => [requests.length, host.rows().length], [2, 2]);
    requests[1].resolve(shardOf(3));
    await eventually(() => [host.rows().length, host.highlighted()], [3, shardOf(2)[1]]);
  });
});

describe('A combo box', () => {
  it('completes the items added before and after attaching, and keeps them', async () => {
    const combo = Gtk.ComboBoxText.new_with_entry();
    const { model } = combo;
    ['almond', 'aloe'].forEach((text) => combo.append_text(text));
    const host = await openHost({ names: [ALPHA] }, combo);
    combo.append_text('alder');
    combo.remove(1);
    await press('alt+Down');
    expect([host.rows(), combo.popup_shown]).toEqual([['alder', 'almond', 'alpha'], false]);
    host.completion.detach();
    expect([combo.model === model, model.iter_n_children(null)]).toEqual([true, 2]);
  });
});

describe('Feedback', () => {
  it('has an icon, a tooltip and a description of its own for each status', async () => {
    const ids = (prefix) =>
      prefix === '_111' ? new Promise(() => undefined) : Promise.reject(new Error('offline'));
    const host = await openHost({ names: NAMED, ids });
    const messages = {
      beta: 'Resolved to beta',
      al: 'Ambiguous: 2 matches',
      zz: 'Unknown name or id',
      _a: 'Malformed id: character 2',
      _5: '2 more characters needed',
      _111: 'Searching…',
      _222: 'The source failed: offline',
    };
    const icons = new Set();
    for (const [text, message] of Object.entries(messages)) {
      await press('ctrl+a');
      await type(text);
      await eventually(host.tooltip, new RegExp(`^${message}`));
      expect(host.description()).toContain(message);
      icons.add(host.entry.get_icon_name(SECONDARY));
    }
    expect([...icons].filter((icon) => hasIcon(icon)).length).toBe(7);
  });

  it('pulses while a request is slow', async () => {
    const host = await openHost({ ids: manualProvider().provide });
    const pulse = spyOn(host.entry, 'progress_pulse').and.callThrough();
    await type('_5Hf');
    await eventually(() => pulse.calls.any());
  });
});

describe('allowNew', () => {
  const options = { names: NAMED, allowNew: true };

  it('creates a name only through its action', async () => {
    const host = await openHost(options);
    await type('gamma\n');
    expect([host.actions(), host.picks]).toEqual([['Create “gamma”'], []]);
    await eventually(() => Boolean(host.actionSpot(0)));
    await press('Down Return');
    expect(host.picks).toEqual([{ id: null, name: 'gamma', isNew: true }]);
  });

  for (const [text, description] of [
    ['BETA', /Resolved/],
    ['foobar_', /cannot end with an underscore/],
  ]) {
    it(`does not offer ${text}`, async () => {
      const host = await openHost(options);
      await type(text);
      expect(host.actions()).toEqual([]);
      expect(host.description()).toMatch(description);
    });
  }
});
