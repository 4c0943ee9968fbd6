// The nearest that a spec can come to an on-screen keyboard, an input method and other windows.
import { Gtk, textOf } from 'toolkit';

import { compose, nextFrame, openHost, present, press, type } from '../support/gui.js';
import { eventually } from '../support/wait.js';

const names = ['alexandra', 'bob', 'bobby'];

describe('An entry', () => {
  it('drops its whole suffix when one character of it is deleted with no key', async () => {
    const host = await openHost({ names });
    await type('al');
    textOf(host.entry).delete_text(8, 9);
    await eventually(host.text, 'al');
  });

  it('replaces what an input method is composing, when a row is clicked', async () => {
    const host = await openHost({ names, inlineCompletion: false });
    await press('b');
    const commit = compose(host.entry, 'ㄱ');
    await host.clickRow(1);
    commit();
    expect(host.text()).toBe('bobby');
  });

  it('opens no list by complete() while another window is active', async () => {
    const host = await openHost({ names });
    await present(new Gtk.Window());
    host.completion.complete();
    await nextFrame(host.entry);
    expect(host.isOpen()).toBe(false);
  });

  for (const [keys, shown] of [
    ['ctrl+space Down', 'alexandra'],
    ['b o b Down Down', 'bobby'],
    ['b o b Return ctrl+space Down Down', 'bobby'],
  ]) {
    it(`picks the row that ${keys} previews, after another window has closed its list`, async () => {
      const host = await openHost({ names, inlineSelection: true });
      await press(keys);
      const other = await present(new Gtk.Window());
      await eventually(host.isOpen, false);
      other.destroy();
      await present(host.dialog);
      expect(host.entry.text).toBe(shown);
      await press('Return');
      expect([host.entry.text, host.picks.at(-1)?.name]).toEqual([shown, shown]);
    });
  }

  for (const option of ['detailText', 'iconName', 'insertText']) {
    for (const [what, act] of Object.entries({
      detaches: (host) => host.completion.detach(),
      'destroys the window': (host) => host.dialog.destroy(),
      'moves the focus': (host) => host.next.grab_focus(),
    })) {
      it(`has no list left if its ${option} ${what}`, async () => {
        const callback = jasmine.createSpy().and.callFake(() => {
          if (callback.calls.count() === 1) act(host);
        });
        const host = await openHost({ names, [option]: callback });
        await press(option === 'insertText' ? 'b Down Return' : 'b');
        await eventually(() => [callback.calls.any(), host.isOpen()], [true, false]);
      });
    }
  }
});
