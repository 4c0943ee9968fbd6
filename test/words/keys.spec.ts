// What keys do to a word within text. Each case runs on an entry and on a text view.
import { Gtk, library, pasteInto, setClipboard } from 'toolkit';

import { click, press, type } from '../support/gui.js';
import { drain, eventually, manualProvider } from '../support/wait.js';
import { NAMES, openWordHost, QUARTZ, WIDGET_KINDS } from '../support/word-host.js';

for (const kind of WIDGET_KINDS) {
  const isView = kind === 'a text view';
  const open = (...values) => openWordHost(kind, ...values);

  /** The widget has had its own Enter, after `text`. */
  const expectOwnEnter = (host, text) =>
    expect([host.text(), host.responses]).toEqual(
      isView ? [`${text}\n|`, []] : [`${text}|`, ['submit']],
    );
  const expectOwnTab = (host, text) =>
    isView
      ? expect(host.text()).toBe(`${text}\t|`)
      : expect([host.widget.text, host.hasFocus()]).toEqual([text, false]);

  describe(`In ${kind},`, () => {
    it('a pick replaces the word alone, and Enter does no more', async () => {
      const host = await open('é😀 show(|, 2)');
      await type('pa');
      await eventually(host.rows, ['param', 'parent']);
      await press('Down Return');
      expect([host.text(), host.picks, host.ranges]).toEqual([
        'é😀 show(param|, 2)',
        ['param'],
        [[8, 13]],
      ]);
      expect([host.responses, host.isOpen()]).toEqual([[], false]);
    });

    it('a pick is one step for undo, which opens no list', async () => {
      if (Gtk.get_major_version() === 3) pending('GTK 3 has no undo');
      const host = await open('show(|, 2)');
      await press('p a Down Return x ctrl+z');
      expect(host.text()).toBe('show(param|, 2)');
      await press('ctrl+z');
      expect([host.text(), host.isOpen()]).toEqual(['show(pa|, 2)', false]);
      await press('ctrl+shift+z');
      expect([host.text().replace('|', ''), host.isOpen(), host.picks]).toEqual([
        'show(param, 2)',
        false,
        ['param'],
      ]);
    });

    for (const text of ['hello', 'qua', 'quartz']) {
      it(`Enter after ${text} is the widget's own`, async () => {
        const host = await open();
        await type(`${text}\n`);
        expectOwnEnter(host, text);
        expect([host.picks, host.isOpen()]).toEqual([[], false]);
      });
    }

    it('Tab extends a word, and takes its only match', async () => {
      const host = await open();
      await press('o r b Tab');
      expect([host.text(), host.rows(), host.picks]).toEqual(['orbit|', ['orbit', 'orbital'], []]);
      await press('Tab space q u Tab');
      expect([host.text(), host.isOpen(), host.picks]).toEqual([
        'orbit quartz|',
        false,
        ['quartz'],
      ]);
      await type(' _5H');
      expect(host.isOpen()).toBe(false);
      await press('f Tab');
      expect([host.text(), host.picks.length]).toEqual([`orbit quartz ${QUARTZ.id}|`, 2]);
    });

    it('Tab extends a word no further than it stays one', async () => {
      const host = await open('|', { names: ['Ada Lovelace', 'Ada Byron'] });
      await press('a Tab');
      expect(host.text()).toBe('Ada|');
      await press('Down Tab');
      expect(host.text()).toBe('Ada Byron|');
    });

    it("after Escape, Tab is the widget's own", async () => {
      const host = await open();
      await press('o r b Escape Tab');
      expectOwnTab(host, 'orb');
      expect(host.responses).toEqual([]);
    });

    it('Tab completes a word that has a match, with tabCompletes', async () => {
      const host = await open('|', { tabCompletes: true });
      await press('o r b Escape Tab');
      expect([host.text(), host.rows()]).toEqual(['orbit|', ['orbit', 'orbital']]);
      await press('space z Tab');
      expectOwnTab(host, 'orbit z');
    });

    for (const [before, keys, after] of [
      ['pa|ent', 'r Down Return', 'parament'],
      ['pa|ent)', 'r Down Down Return', 'parent)'],
      ['or|value', 'b Down Return', 'orbitvalue'],
      ['orbi|t', 't Down Return', 'orbitt'],
    ]) {
      it(`${keys} at ${before} gives ${after}`, async () => {
        const host = await open(before);
        await press(keys);
        expect(host.text().replace('|', '')).toBe(after);
      });
    }

    for (const [what, act] of Object.entries({
      Home: () => press('Home'),
      'a selection': () => press('shift+Left'),
      'a click in the text': (host) => click(host.widget, 12, 200),
      'a click on a button': (host) => click(host.ok),
      'a click in another field': (host) => click(host.next),
      'a shortcut of the host': () => press('alt+o'),
      'a text that the host sets': (host) => host.set('or|'),
      'another buffer': (host) => host.swapBuffer('or'),
    })) {
      it(`${what} closes the list, and nothing is picked later`, async () => {
        const host = await open('x |');
        await press('p a Down');
        await act(host);
        await eventually(host.isOpen, false);
        await press('Return');
        expect([host.picks, host.text()]).toEqual([[], jasmine.stringMatching(/^(?![^]*param)/)]);
      });
    }

    it('a trigger counts at the start of a word, and stays', async () => {
      const host = await open('|', { word: { trigger: '@' } });
      await type('or a@or');
      expect(host.isOpen()).toBe(false);
      await type(' (@');
      expect(host.rows().slice(0, 2)).toEqual(['Ada Lovelace', 'café']);
      await press('q Tab');
      expect([host.text(), host.ranges]).toEqual(['or a@or (@quartz|', [[10, 16]]]);
    });

    it('an item of a list has spaces, and any item is completed', async () => {
      const host = await open('|', { word: 'list', insertText: ({ name }) => `${name}, ` });
      await type('orbit, Ada L');
      expect(host.rows()).toEqual(['Ada Lovelace']);
      await press('Tab');
      expect([host.text(), host.ranges]).toEqual(['orbit, Ada Lovelace, |', [[7, 21]]]);
      await press('Home Right Right Right Right Right a Tab');
      expect(host.text()).toBe('orbital, |Ada Lovelace, ');
    });

    it("the Enter that ends a composition is the input method's", async () => {
      const host = await open();
      await press('c a f Down ctrl+shift+u e 9 Return');
      expect([host.text(), host.picks, host.responses]).toEqual(['café|', [], []]);
    });

    it('Tab waits for a slow provider, and later keys wait behind it', async () => {
      const { requests, provide } = manualProvider();
      const host = await open('|', { names: provide });
      await press('q u Tab space x Return');
      expect(host.text()).toBe('qu|');
      requests.at(-1).resolve([QUARTZ]);
      await eventually(() => host.text().length + host.responses.length, 'quartz x|\n'.length);
      expectOwnEnter(host, 'quartz x');
      expect(host.picks).toEqual(['quartz']);
    });

    it('Down does not wait for a list that is not on show', async () => {
      const { requests, provide } = manualProvider();
      const host = await open(isView ? '|\nnext' : '|', { names: provide });
      await press('q u Down');
      expect(isView ? host.text() : host.hasFocus()).toBe(isView ? 'qu\nne|xt' : false);
      expect(requests.map(({ cancellable }) => cancellable.is_cancelled())).not.toContain(false);
    });

    it('Escape ends the wait of a Tab, and loses no other key', async () => {
      const host = await open('|', { names: manualProvider().provide });
      await press('q u Tab space x Escape');
      await eventually(host.text, 'qu x|');
    });

    it('asks no source as the cursor moves, nor before a list is requested', async () => {
      const { requests, provide, prefixes } = manualProvider();
      const host = await open('one two|', { names: provide, popupCompletion: false });
      await press('Left Left End space o');
      expect(requests).toEqual([]);
      await press('ctrl+space');
      requests[0].resolve(NAMES);
      await eventually(host.rows, ['orbit', 'orbital']);
      await type('rbita');
      expect(host.rows()).toEqual(['orbital']);
      await type(' pa');
      expect([host.isOpen(), prefixes()]).toEqual([false, ['o']]);
    });

    it('`complete()` lists the first names where no word has begun', async () => {
      const host = await open('|', { maxRows: 2 });
      await type('f(');
      host.words.complete();
      await eventually(host.rows, ['Ada Lovelace', 'café']);
      expect(host.footer()).toMatch(/^Showing 2 of 7/);
      await host.clickRow(1);
      await eventually(host.text, 'f(café|');
      expect([host.picks, host.hasFocus()]).toEqual([['café'], true]);
    });

    it('a pattern says what a word is', async () => {
      const host = await open('|', { word: /\$[\w-]+/, names: ['$font-size', '$font-style'] });
      await type('a$font-si\t');
      expect(host.text()).toBe('a$font-size|');
    });

    it('several kinds of word share one list, and go one by one', async () => {
      const host = await open('|', { insertText: ({ name }) => `${name} ` });
      const tagged = [];
      const attach = (trigger, names) =>
        library.attachWordCompletion(host.widget, {
          word: { trigger },
          names,
          insertText: ({ name }) => `${name} `,
          onPick: ({ name }) => tagged.push(trigger + name),
        });
      const people = attach('@', ['quentin']);
      attach('#', ['question']);
      await type('@qu\t#qu\tqu\t@qu');
      expect([host.rows(), tagged, host.picks]).toEqual([
        ['quentin'],
        ['@quentin', '#question'],
        ['quartz'],
      ]);
      people.detach();
      host.words.detach();
      expect(host.isOpen()).toBe(false);
      await type(' #\t');
      expect(host.text()).toBe('@quentin #question quartz @qu #question |');
    });

    it('suggestions are listed as they come, with the options for rows', async () => {
      const suggestions = (text) => [`z${text}`, `y${text}`];
      const host = await open('|', { names: [], suggestions, detailText: () => 'near' });
      await type('a b');
      expect([host.rows(), host.details()[0]]).toEqual([
        ['zb', 'yb'],
        jasmine.stringContaining('near'),
      ]);
      await press('Up Return');
      expect(host.text()).toBe('a yb|');
    });

    it('a pasted word is completed, and a pasted sentence is left alone', async () => {
      const host = await open();
      const paste = async (text, whole) => {
        setClipboard(text);
        await press('ctrl+v');
        await eventually(host.text, whole);
        await drain();
      };
      await paste('see pa', 'see pa|');
      expect(host.isOpen()).toBe(false);
      await type(' ');
      await paste('_5Hf', 'see pa _5Hf|');
      await eventually(host.rows, [QUARTZ.id]);
    });

    if (isView)
      it("a word is completed that the host's own Paste command brings, after no key", async () => {
        const host = await open();
        setClipboard('_5Hf');
        pasteInto(host.widget.buffer);
        await eventually(host.rows, [QUARTZ.id]);
      });

    it('completes in a buffer that is swapped in', async () => {
      const host = await open();
      host.swapBuffer('1 + ');
      await press('End q u Tab');
      expect(host.text()).toBe('1 + quartz|');
    });

    it('a destroyed widget cancels its request, and takes no late reply', async () => {
      const { requests, provide } = manualProvider();
      const host = await open('|', { names: provide });
      await press('q Tab');
      host.dialog.destroy();
      expect(requests[0].cancellable.is_cancelled()).toBe(true);
      requests[0].resolve([QUARTZ]);
      await drain();
      host.words.complete();
      host.words.detach();
      expect(host.picks).toEqual([]);
    });

    it('a host may close its window as the text changes', async () => {
      const host = await open();
      await press('q Down');
      const source = isView ? host.widget.buffer : host.widget;
      const handler = source.connect('changed', () => {
        source.disconnect(handler);
        host.dialog.destroy();
      });
      await press('Return');
      expect(Gtk.Window.list_toplevels()).not.toContain(host.dialog);
    });

    it('after `detach()` every key is the widget’s own', async () => {
      const host = await open();
      await type('pa');
      host.words.detach();
      await press('r Tab');
      expectOwnTab(host, 'par');
    });

    it('a screen reader is told how many rows there are, and nothing once they are gone', async () => {
      const host = await open();
      await type('pa');
      expect(host.description()).toBe('2 matches');
      await type(' ');
      expect(host.description()).toBe('');
    });
  });
}
