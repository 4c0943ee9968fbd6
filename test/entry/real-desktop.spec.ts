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
