// The list is where the person looks, and shows what they look for.
import Pango from 'gi://Pango';
import { Gtk, sizeOf } from 'toolkit';

import { awaitFocus, startWeston } from '../../support/desktop.js';
import { numbered } from '../../support/fixtures.js';
import { launchHost, moveWindow, openHost, originOf, type, xdotool } from '../../support/gui.js';
import { succeed } from '../../support/process.js';
import { drain, eventually } from '../../support/wait.js';

/** The characters of a row's first part that Pango does not leave out. */
function legibleText(host, index) {
  const layout = host.layoutOf(index);
  const text = layout ? layout.get_text() : '';
  // The characters that are left out share the place of the ellipsis.
  const widthAt = (at) =>
    layout.index_to_pos(new TextEncoder().encode(text.slice(0, at)).length).width;
  return [...text].filter((_character, at) => widthAt(at) > 2 * Pango.SCALE).join('');
}

describe('Placement:', () => {
  it('a list that opens upwards starts at the best row', async () => {
    const host = await openHost({ names: numbered('n', 300) });
    await moveWindow(host.dialog, 100, 660);
    await eventually(async () => (await originOf(host.entry))[1] > 660);
    for (const key of 'n0') {
      await type(key);
      await eventually(async () => (await originOf(host.popup()))[1] < 600);
      // The status icon has the entry laid out again, and GTK then fits the list anew.
      await eventually(() => host.entry.get_icon_area(Gtk.EntryIconPosition.SECONDARY).width > 1);
      await drain();
      await eventually(() => host.scroll().value, 0);
    }
  });

  const deep = 'home/someone/projects/desktop/shell/extensions/source/interface/widgets';
  const places = {
    end: (side) => `${deep}/${deep}/panel_${side}.js`,
    middle: (side) => `${deep}/panel_${side}/${deep}`,
    'middle of a very long name': (side) => `${deep.repeat(9)}/panel_${side}/${deep.repeat(9)}`,
  };
  for (const [place, nameOf] of Object.entries(places)) {
    it(`a match at the ${place} is in sight`, async () => {
      const sides = ['left', 'right', 'top'];
      const names = sides.map((side, at) => ({ name: nameOf(side), id: `_${at}aaaaaaaaaaaaaaaa` }));
      const host = await openHost({ names });
      await type('panel');
      for (const [at, side] of sides.entries())
        await eventually(() => legibleText(host, at), new RegExp(`panel_${side}`));
    });
  }

  it('the list follows a window that moves', async () => {
    const host = await openHost({ names: numbered('n', 3) });
    await type('n');
    await moveWindow(host.dialog, 300, 200);
    await eventually(async () => (await originOf(host.entry))[0] >= 300);
    const [left, top] = await originOf(host.entry);
    await eventually(() => originOf(host.popup()), [left, top + sizeOf(host.entry)[1]]);
  });

  it('on the second output of a Wayland compositor, the list is at its entry', async () => {
    const env = await startWeston('--output-count=2', '--width=640', '--height=480');
    const outputs = async () =>
      (await succeed(['xdotool', 'search', '--class', 'Weston Compositor'])).split('\n').sort();
    await eventually(async () => (await outputs()).length, 3);
    const second = (await outputs())[2];
    await xdotool('windowmove', second, 640, 0, 'mousemove', 900, 200, 'mousemove', 901, 201);
    await awaitFocus('--class', 'Weston Compositor');
    const host = launchHost([], { env: { ...env, WAYLAND_DEBUG: 'client' } });
    await eventually(host.err, /wl_keyboard.\d+\.enter/);
    await type('a');
    // GTK 3 places a subsurface, and the compositor places GTK 4's popup.
    const placed = /(?:set_position|xdg_popup.\d+\.configure)\((-?\d+)/g;
    // Only the last place before a painted frame is shown. GTK 3's probe commits, but never paints.
    // The pointer's image is a surface too, whose frames do not count.
    const pointerImage = () => /set_cursor\(\d+, (wl_surface.\d+)/.exec(host.err())?.[1];
    const shownLefts = () =>
      host
        .err()
        .replaceAll(`${pointerImage()}.attach(`, '')
        .split('.attach(')
        .slice(0, -1)
        .flatMap((frame) => Array.from(frame.matchAll(placed), ([, left]) => +left).slice(-1));
    await eventually(() => shownLefts().length > 0);
    await xdotool('mousemove', 1279, 799);
    // The protocol's log has the output that the dialog is on, and the list's place in the dialog.
    const log = host.err();
    const [, output] = /wl_surface.\d+\.enter\((wl_output.\d+)\)/.exec(log);
    expect(log).toContain(`${output}.geometry(640, 0`);
    expect(shownLefts().filter((left) => Math.abs(left) >= 100)).toEqual([]);
  });

  it('the list follows an entry that moves in its window', async () => {
    const host = await openHost({ names: numbered('n', 3) });
    await type('n');
    const [left, top] = await originOf(host.popup());
    host.entry.margin_top = 40;
    await eventually(() => originOf(host.popup()), [left, top + 40]);
  });
});
