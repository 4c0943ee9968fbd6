// Faults that users have reported against other programs with completion.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import System from 'system';
import { descendants, Gtk, library, openWindows, show } from 'toolkit';

import { ALPHA, BETA, NAMED, numbered, shardOf } from '../../support/fixtures.js';
import { arrowOf, click, launchHost, openHost, present, press, type } from '../../support/gui.js';
import { LONG_RUN } from '../../support/property.js';
import { drain, eventually, manualProvider } from '../../support/wait.js';
import { column } from '../../support/widgets.js';

const { attachCompletion, createCatalog, pickObject } = library;

describe('Completing:', () => {
  it('the arrow of a combo with 20,000 names shows a capped list that follows the text', async () => {
    const combo = Gtk.ComboBoxText.new_with_entry();
    const host = await openHost({ names: numbered('n', 20_000) }, combo);
    await click(arrowOf(combo));
    expect([host.rows().length, combo.popup_shown]).toEqual([100, false]);
    await type('n1999');
    expect(host.rows()).toEqual(numbered('n', 20_000).slice(-10));
  });

  it('one catalog is built once for three entries', async () => {
    let reads = 0;
    const catalog = createCatalog({
      names: { [Symbol.iterator]: () => ++reads && NAMED.values() },
    });
    const entries = [new Gtk.Entry(), new Gtk.Entry(), new Gtk.Entry()];
    for (const entry of entries) attachCompletion(entry, { catalog });
    await present(new Gtk.Window({ child: column(...entries) }));
    await type('b\t\tb\t\tb\t');
    expect([reads, ...entries.map(({ text }) => text)]).toEqual([1, 'beta', 'beta', 'beta']);
  });

  it('dialog after dialog leaves nothing behind', async () => {
    const catalog = createCatalog({ names: NAMED, ids: () => new Promise(() => undefined) });
    // A stream closes when the one that wraps it is freed, which an entry's data keeps alive.
    const canaries = [];
    const watch = (widget) => {
      canaries.push(new Gio.MemoryInputStream());
      widget.canary = Gio.BufferedInputStream.new(canaries.at(-1));
    };
    // A stock completion has a window for its list, which lasts as long as anything refers to it.
    const countWindows = async () => {
      System.gc();
      await drain();
      return Gtk.Window.list_toplevels().length;
    };
    const before = await countWindows();
    const openDialog = [
      () => pickObject({ catalog }),
      () => {
        const entry = new Gtk.Entry();
        const window = new Gtk.Window({ child: column(entry) });
        attachCompletion(entry, { catalog, onPick: () => window.destroy() });
        show(window);
        return null;
      },
    ];
    // There are four kinds of round, and any one that leaked would reach the bound below.
    for (let round = 0; round < 60 * LONG_RUN; round++) {
      const result = openDialog[round % 2]();
      const [window] = openWindows();
      watch(descendants(window).find((part) => part instanceof Gtk.Entry));
      await present(window);
      await type(round % 4 < 2 ? 'a' : '_5Hf');
      window.destroy();
      expect(await result).toBeNull();
    }
    // The JIT's caches hold on to a few, however many rounds there are.
    await eventually(async () => {
      const windows = (await countWindows()) - before;
      return [windows, canaries.filter((canary) => !canary.is_closed()).length].map(
        (kept) => kept < 15,
      );
    }, [true, true]);
  });

  it('a late reply opens the list, but not after Escape', async () => {
    const { requests, provide } = manualProvider();
    const host = await openHost({ ids: provide });
    await type('_5Hf');
    requests[0].resolve(shardOf(2));
    await eventually(host.rows, shardOf(2));
    await press('Escape');
    host.catalog.invalidate();
    await eventually(() => requests.length, 2);
    requests[1].resolve(shardOf(3));
    await eventually(host.description, /3 matches/);
    expect(host.isOpen()).toBe(false);
  });

  it('a whole id and Enter, typed before the reply, pick that id', async () => {
    const { requests, provide } = manualProvider();
    const host = await openHost({ ids: provide });
    await type(`${shardOf(5)[3]}\n`);
    expect(host.picks).toEqual([]);
    requests[0].resolve(shardOf(5));
    await eventually(
      () => [host.picks, host.responses],
      [[{ id: shardOf(5)[3], name: null }], ['submit']],
    );
  });

  it('keys behind that Enter go to the modal window that it opens', async () => {
    const { requests, provide } = manualProvider();
    const note = new Gtk.Entry();
    const notes = [];
    note.connect('activate', () => notes.push(note.text));
    const onPick = () =>
      show(new Gtk.Window({ child: column(note), modal: true, transient_for: host.dialog }));
    const host = await openHost({ ids: provide, onPick });
    await type(`${shardOf(5)[3]}\nA notx`);
    await press('BackSpace e Return');
    requests[0].resolve(shardOf(5));
    await eventually(() => notes, ['A note']);
    expect(host.text()).toBe(shardOf(5)[3]);
  });

  it('keys behind that Enter choose in the picker that it opens', async () => {
    const { requests, provide } = manualProvider();
    const picked = [];
    const onPick = async () =>
      picked.push(await pickObject({ names: async () => NAMED, parent: host.dialog }));
    const host = await openHost({ ids: provide, onPick });
    await type(`${shardOf(5)[3]}\nbet\t\n`);
    requests[0].resolve(shardOf(5));
    await eventually(() => picked, [BETA]);
  });

  it('rows that still match stay, and an older reply is dropped', async () => {
    const { requests, provide, prefixes } = manualProvider();
    const host = await openHost({ ids: provide });
    await type('_5Hf');
    requests[0].resolve(shardOf(requests[0].limit));
    await eventually(() => host.rows().length, 100);
    await type('012');
    expect(host.rows()).toEqual(shardOf(130).slice(120));
    expect(prefixes()).toEqual(['_5Hf', '_5Hf0', '_5Hf01', '_5Hf012']);
    requests[3].resolve(shardOf(123).slice(120));
    await eventually(() => host.rows().length, 3);
    requests[2].resolve(['_5Hf0129staleeeeee']);
    await drain();
    expect([host.rows().length, requests[2].cancellable.is_cancelled()]).toEqual([3, true]);
  });

  it('an id that was never listed is picked', async () => {
    const ids = shardOf(1000);
    const host = await openHost({
      ids: async (prefix, { limit }) => ids.filter((id) => id.startsWith(prefix)).slice(0, limit),
    });
    await type(`${ids[999]}\n`);
    await eventually(() => host.picks, [{ id: ids[999], name: null }]);
  });

  it('the suffix is that of all matches, not of the rows on show', async () => {
    const host = await openHost({ names: [...numbered('item_a', 100), 'item_b'] });
    await type('i');
    expect(host.text()).toBe('i[tem_]');
  });

  it('the case of an id matters', async () => {
    const host = await openHost({ ids: [ALPHA.id, BETA.id] });
    await type('_5Hf');
    expect(host.rows()).toEqual([ALPHA.id]);
  });

  const unicode = (code) => `ctrl+shift+u ${[...code].join(' ')} Return`;
  for (const [keys, name] of [
    ['a n g', 'Ångström'],
    [unicode('439'), 'йод'],
    [`${unicode('438')} ${unicode('306')}`, 'йод'],
    ['s t r a s s', 'Straße'],
  ]) {
    it(`${keys} finds ${name}, and inserts it as stored`, async () => {
      const host = await openHost({ names: ['Ångström', 'йод', 'Straße'] });
      await press(keys);
      expect(host.rows()).toEqual([name]);
      await press('Tab');
      expect(host.text()).toBe(name);
    });
  }

  it('Backspace removes the suffix, and a reply does not bring it back', async () => {
    const { requests, provide } = manualProvider();
    const host = await openHost({ names: provide });
    await press('a');
    requests[0].resolve(['alpha']);
    await eventually(host.text, 'a[lpha]');
    await press('l BackSpace');
    host.catalog.invalidate();
    await eventually(() => requests.length, 2);
    requests[1].resolve(['alpha', 'alpha2']);
    await eventually(() => [host.rows().length, host.text()], [2, 'al']);
    await press('BackSpace');
    expect(host.text()).toBe('a');
  });

  it('typing in the middle adds no suffix', async () => {
    const host = await openHost({ names: ['alpha'] });
    await press('l p Home a');
    expect([host.text(), host.entry.cursor_position]).toEqual(['alp', 1]);
  });

  it('inline selection keeps the list, and asks for nothing', async () => {
    const names = jasmine.createSpy().and.returnValue(['ab', 'ac', 'ad']);
    const host = await openHost({ names, inlineSelection: true });
    await press('a Down Down Down');
    expect([host.text(), host.rows(), names.calls.count()]).toEqual([
      'a[d]',
      ['ab', 'ac', 'ad'],
      1,
    ]);
  });

  it("in a host's dialog, the first Enter fills and the second submits", async () => {
    const host = await openHost({ names: NAMED });
    await press('a l Down Return');
    expect([host.text(), host.responses]).toEqual(['alpha', []]);
    await press('Return');
    expect([host.picks, host.responses]).toEqual([[ALPHA], ['submit']]);
  });

  it('the first Escape closes the list and the second cancels', async () => {
    const host = await openHost({ names: NAMED });
    await press('a Escape');
    expect([host.isOpen(), host.responses]).toEqual([false, []]);
    await press('Escape');
    expect(host.responses).toEqual(['cancel']);
  });

  const ways = {
    'from the list': () => press('a Down Return'),
    'from the drop-down': async (host, combo) => {
      await click(arrowOf(combo));
      await host.clickRow(0);
    },
    'typed in full': () => type('alpha\n'),
  };
  for (const [way, choose] of Object.entries(ways)) {
    it(`a combo gives its host the object once, ${way}`, async () => {
      const combo = Gtk.ComboBoxText.new_with_entry();
      combo.append('first', 'alpha');
      const host = await openHost({ names: NAMED }, combo);
      await choose(host, combo);
      await eventually(
        () => [host.picks, host.text(), combo.active_id],
        [[ALPHA], 'alpha', 'first'],
      );
    });
  }

  it('an entry from Gtk.Builder shows its text once', async () => {
    const xml = '<interface><object class="GtkEntry" id="entry"/></interface>';
    const builder = Gtk.Builder.new_from_string(xml, -1);
    const host = await openHost({ names: ['alpha'] }, builder.get_object('entry'));
    await type('a');
    expect([host.rows(), />alpha/.test(host.details()[0])]).toEqual([['alpha'], false]);
  });

  for (const [end, act] of [
    ['detach', (host) => host.completion.detach()],
    ['destroy', (host) => host.dialog.destroy()],
  ]) {
    it(`${end} cancels the request, and its reply does nothing`, async () => {
      const { requests, provide } = manualProvider();
      const host = await openHost({ ids: provide });
      await type('_5Hf\n');
      act(host);
      System.gc();
      expect(requests[0].cancellable.is_cancelled()).toBe(true);
      requests[0].resolve(shardOf(1));
      await drain();
      expect([host.picks, host.responses]).toEqual([[], []]);
    });
  }

  const failures = [
    ['throws', () => JSON.parse('{'), /JSON/],
    [
      'rejects',
      () =>
        Promise.reject(GLib.Error.new_literal(GLib.quark_from_string('spec'), 1, 'out of order')),
      /out of order/,
    ],
    ['never answers', () => new Promise(() => undefined), /No answer/],
  ];
  for (const [fault, provide, cause] of failures) {
    it(`with a provider that ${fault}, names complete and the next key tries again`, async () => {
      const ids = jasmine.createSpy().and.callFake(provide);
      const host = await openHost({
        names: ['deadly', 'deadline'],
        ids,
        scheme: 'hex',
        timeout: 50,
      });
      await type('dead');
      await eventually(host.tooltip, cause);
      expect(host.rows()).toEqual(['deadline', 'deadly']);
      ids.and.returnValue(['deadbeef00']);
      await type('b');
      expect(host.rows()).toEqual(['deadbeef00']);
    });
  }

  it('markup in a name is text', async () => {
    const name = 'a<b>&amp;';
    const host = await openHost({ names: [name] });
    await type('a');
    await eventually(() => host.layoutOf(0)?.get_text?.(), name);
    await press('Down Return');
    expect([host.text(), host.picks]).toEqual([name, [{ id: null, name }]]);
    await eventually(host.tooltip, /a<b>&amp;/);
  });

  it('a screen reader gets the name of the entry, the row and the count', async () => {
    const host = await launchHost([]).focus();
    await press('a l Down');
    const selected = async () =>
      (await host.screen()).flatMap(({ isSelected, name }) => (isSelected ? name : [])).join(', ');
    await eventually(selected, new RegExp(`alpha, ${ALPHA.id}`));
    expect(await host.entry()).toEqual(
      jasmine.objectContaining({
        name: 'Object name or id',
        description: jasmine.stringMatching(/Ambiguous: 2 matches$/),
      }),
    );
  });
});
