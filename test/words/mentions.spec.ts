// Mentions and emoji in a chat, on both widgets.
import { Gtk, sizeOf } from 'toolkit';

import { compose, exceptOn, nextFrame, present, press, type } from '../support/gui.js';
import { eventually, manualProvider } from '../support/wait.js';
import { openWordHost, WIDGET_KINDS } from '../support/word-host.js';

const PEOPLE = ['alice', 'alina', 'bob', 'jo.ann', 'mary-kay', 'Fred Young'];

for (const kind of WIDGET_KINDS) {
  const open = (text, options = {}) =>
    openWordHost(kind, text, { names: PEOPLE, word: { trigger: '@' }, ...options });
  const sourceOf = ({ widget }) => (kind === 'an entry' ? widget : widget.buffer);

  describe(`In ${kind}, a mention`, () => {
    for (const [before, typed, rows] of [
      ['你好|', '@al', ['alice', 'alina']],
      ['|', '@jo.', ['jo.ann']],
      ['|', '@mary-', ['mary-kay']],
      ['|', '@bob.', []],
      ['a|', '@b', []],
      ['иван|', '@b', []],
    ]) {
      it(`${typed} at ${before} lists ${rows.join(', ') || 'nothing'}`, async () => {
        const host = await open(before);
        await type(typed);
        await eventually(host.rows, rows);
      });
    }

    it('is taken by Enter with highlightFirst, unless Escape came first', async () => {
      const host = await open('|', { highlightFirst: true });
      await type('@bo');
      expect(host.highlighted()).toBe('bob');
      await press('Return space at a l Escape Return');
      expect([host.text().replace(/\s*\|/, ''), host.picks]).toEqual(['@bob @al', ['bob']]);
    });

    for (const [keys, highlightFirst, picked] of [
      ['Down Return', false, 'alice'],
      ['Down Return', true, 'alina'],
      ['Return', true, 'bob'],
    ]) {
      it(`whose suggestions lag gives ${picked} for ${keys}, with highlightFirst ${highlightFirst}`, async () => {
        const { provide, requests } = manualProvider();
        const host = await open('|', { names: [], suggestions: provide, highlightFirst });
        await type('@al');
        requests.at(-1).resolve(['alice', 'alina']);
        await eventually(host.rows, ['alice', 'alina']);
        await press(`BackSpace b BackSpace BackSpace b o ${keys}`);
        requests.at(-1).resolve(['bob']);
        await eventually(() => host.picks, [picked]);
      });
    }

    it('goes on across a space for as long as something matches', async () => {
      const asked = [];
      const suggestions = (text) => (asked.push(text), []);
      const host = await open('|', { word: { trigger: '@', spaces: true }, suggestions });
      await type('@Fred Y');
      expect(host.rows()).toEqual(['Fred Young']);
      await type('\t and @bob ');
      expect([host.text(), host.isOpen()]).toEqual(['@Fred Young and @bob |', false]);
      await type('too');
      expect(asked.filter((text) => / [at]|Young/.test(text))).toEqual([]);
    });

    it('replaces its trigger too, with keepTrigger false', async () => {
      const word = { trigger: ':', keepTrigger: false };
      const insertText = ({ data }) => data;
      const host = await open('a |', { names: [{ name: 'smile', data: '😄' }], word, insertText });
      await type(':sm\t');
      expect([host.text(), host.ranges]).toEqual(['a 😄|', [[2, 3]]]);
    });

    it('replaces what an input method is composing, when a row is clicked', async () => {
      const host = await open('|');
      await press('at a');
      const commit = compose(host.widget, 'ㄱ');
      await host.clickRow(0);
      commit();
      expect(host.text()).toBe('@alice|');
    });

    it('survives a host that collapses spaces as the text changes', async () => {
      const host = await open('to b| now', { word: 'name' });
      const seen = [];
      sourceOf(host).connect('changed', () => {
        const text = host.text().replace('|', '');
        seen.push(text);
        if (text.includes('  ')) host.set(`${text.replace(/ +/g, ' ')}|`);
      });
      await type('o\t');
      expect(host.text()).toBe('to bob| now');
      if (kind === 'an entry') expect(seen).toEqual(['to bo now', 'to bob now']);
    });

    it('gets no list from complete() until its window is active', async () => {
      const host = await open('@al|');
      const other = await present(new Gtk.Window());
      host.words.complete();
      await nextFrame(host.widget);
      expect(host.isOpen()).toBe(false);
      other.destroy();
      await eventually(host.rows, ['alice', 'alina']);
    });

    it('has a list of its full height the first time', async () => {
      const host = await open('|', { minNameLength: 2 });
      const heights = [];
      for (const keys of ['at a l', 'space at a l']) {
        await press(keys);
        await eventually(host.rows, ['alice', 'alina']);
        await nextFrame(host.popup());
        heights.push(sizeOf(host.popup())[1]);
      }
      expect(heights[0]).toBe(heights[1]);
    });

    for (const option of ['detailText', 'iconName', 'insertText', 'statusText', 'suggestions']) {
      for (const [what, act] of Object.entries({
        detaches: (host) => host.words.detach(),
        'destroys the window': (host) => host.dialog.destroy(),
        'moves the focus': (host) => host.next.grab_focus(),
        'sets the text': (host) => host.set('new @a|'),
      })) {
        it(`has no list left if its ${option} ${what}`, async () => {
          let isDue = false;
          const callback = () => {
            if (isDue) {
              isDue = false;
              act(host);
            }
            return option === 'suggestions' ? [] : null;
          };
          const host = await open('|', { [option]: callback });
          await type('@');
          isDue = true;
          await type(option === 'insertText' ? 'b\t' : 'b');
          await eventually(() => [isDue, host.isOpen()], [false, false]);
          if (what === 'sets the text') expect(host.text()).toBe('new @a|');
        });
      }
    }
  });
}

describe('In an entry with word completion,', () => {
  exceptOn(3, 'it has no undo')('undo puts the cursor back where the edit was', async () => {
    const host = await openWordHost('an entry', 'hi |bob');
    await type('big');
    await press('ctrl+z');
    expect(host.text()).toBe('hi |bob');
    await press('ctrl+y');
    expect(host.text()).toBe('hi big|bob');
  });
});
