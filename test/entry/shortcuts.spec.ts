// The options that save keys: `highlightFirst` and `tabCompletes`. And the bold words of suggestions.
import { hasFocus, library, listIn, openWindows } from 'toolkit';

import { click, openHost, press, type } from '../support/gui.js';
import { eventually, manualProvider } from '../support/wait.js';

const NAMES = ['alice', 'alina', 'bob'];
const named = (name) => ({ id: null, name });

describe('With highlightFirst,', () => {
  it('Enter takes the first row, and Down goes on from it', async () => {
    const host = await openHost({ names: NAMES, highlightFirst: true });
    await type('a');
    expect(host.highlighted()).toBe('alice');
    await press('Return ctrl+a a Down Return');
    expect([host.picks, host.responses]).toEqual([['alice', 'alina'].map(named), []]);
  });

  it('a free text is kept by Escape and Enter, and by a button', async () => {
    const host = await openHost({ names: NAMES, highlightFirst: true, freeText: true });
    await press('b Escape Return o');
    await click(host.ok);
    expect([host.entry.text, host.picks, host.responses]).toEqual(['bo', [], ['submit']]);
  });

  it('Enter waits for the first row, and Escape gives that Enter up', async () => {
    const { provide, requests } = manualProvider();
    const host = await openHost({ suggestions: provide, highlightFirst: true, freeText: true });
    await press('b Return Escape o Return');
    requests.at(-1).resolve(['bob']);
    await eventually(() => [host.picks, host.responses], [[named('bob')], []]);
  });

  it('a picker gives its first row for Enter', async () => {
    const picked = library.pickObject({ names: NAMES, highlightFirst: true });
    await eventually(() => openWindows().at(0)?.is_active);
    await type('al');
    expect(listIn(openWindows()[0]).highlighted()).toBe('alice');
    await press('Return');
    expect(await picked).toEqual(named('alice'));
  });
});

describe('With tabCompletes and suggestions,', () => {
  const PATHS = ['/usr/', '/usr/lib/', '/usr/libexec/', '/var/'];
  const suggestions = async (text) =>
    PATHS.filter(
      (path) => path.startsWith(text) && /^[^/]+\/$/.test(path.slice(text.lastIndexOf('/') + 1)),
    );

  it('Tab takes the only row, extends to what the rows share, and the list goes on', async () => {
    const host = await openHost({ suggestions, freeText: true, tabCompletes: true });
    await type('/us\t');
    await eventually(() => [host.text(), host.rows()], ['/usr/', ['/usr/lib/', '/usr/libexec/']]);
    await type('\t\t');
    await eventually(host.text, '/usr/lib');
    await type('e\t');
    await eventually(host.text, '/usr/libexec/');
    expect(hasFocus(host.entry)).toBe(true);
  });

  it('Tab moves on after Escape, and where there is no row', async () => {
    for (const keys of ['slash Escape Tab', 'slash x Tab']) {
      const host = await openHost({ suggestions, freeText: true, tabCompletes: true });
      await press(keys);
      await eventually(() => hasFocus(host.next));
    }
  });
});

describe('A row of suggestions', () => {
  it('has the typed words in bold, and keeps them in sight', async () => {
    const long = `${'x'.repeat(400)} Bad ${'y'.repeat(400)}`;
    const host = await openHost({ suggestions: () => ['Bad Münster', 'Rome', long] });
    await type('mun bad');
    expect(host.markups()).toEqual([
      '<b>Bad</b> <b>Mün</b>ster',
      'Rome',
      jasmine.stringMatching(/^…<b>Bad<\/b> y/),
    ]);
  });
});
