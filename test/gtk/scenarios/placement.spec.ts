// The list is where the person looks, and shows what they look for.
import Gtk from 'gi://Gtk?version=3.0';
import Pango from 'gi://Pango';

import { focusWindow, launchProgram, startWeston } from '../../support/desktop.js';
import { scratchFile } from '../../support/files.js';
import { numbered } from '../../support/fixtures.js';
import { openHost, type, xdotool } from '../../support/gui.js';
import { APP, succeed } from '../../support/process.js';
import { drain, eventually } from '../../support/wait.js';

const originOf = (widget) => {
  const toplevel = widget.get_toplevel();
  const [, left, top] = toplevel.get_window().get_origin();
  const [, x, y] = widget.translate_coordinates(toplevel, 0, 0);
  return [left + x, top + y];
};

/** The characters of a row's first cell that Pango does not leave out. */
function legibleText({ rowView, stock }, index) {
  const [path, column] = [Gtk.TreePath.new_from_indices([index]), rowView.get_column(0)];
  column.cell_set_cell_data(rowView.model, rowView.model.get_iter(path)[1], false, false);
  const [cell] = stock.get_cells();
  const area = rowView.get_cell_area(path, column);
  const { cell_area: cells } = column;
  const context = cells.create_context();
  cells.get_preferred_width(context, rowView);
  const { width } = cells.get_cell_allocation(context, rowView, cell, area);
  const layout = rowView.create_pango_layout(cell.text);
  layout.set_width((width - 2 * cell.xpad) * Pango.SCALE);
  layout.set_ellipsize(cell.ellipsize);
  // The characters that are left out share the place of the ellipsis.
  const widthAt = (at) =>
    layout.index_to_pos(new TextEncoder().encode(cell.text.slice(0, at)).length).width;
  return [...cell.text].filter((_character, at) => widthAt(at) > 2 * Pango.SCALE).join('');
}

describe('Scenario', () => {
  it('32: a list that opens upwards starts at the best row', async () => {
    const host = await openHost({ names: numbered('n', 300) });
    host.dialog.move(100, 660);
    await eventually(() => originOf(host.entry)[1] > 660);
    for (const key of 'n0') {
      await type(key);
      await eventually(() => originOf(host.popup)[1] < 600);
      // The status icon has the entry laid out again, and GTK then fits the list anew.
      await eventually(() => host.entry.get_icon_area(Gtk.EntryIconPosition.SECONDARY).width > 1);
      await drain();
      await eventually(() => host.rowView.get_visible_range()[1]?.to_string(), '0');
    }
  });

  const deep = 'home/someone/projects/desktop/shell/extensions/source/interface/widgets';
  const places = {
    end: (side) => `${deep}/${deep}/panel_${side}.js`,
    middle: (side) => `${deep}/panel_${side}/${deep}`,
    'middle of a very long name': (side) => `${deep.repeat(9)}/panel_${side}/${deep.repeat(9)}`,
  };
  for (const [place, nameOf] of Object.entries(places)) {
    it(`33: a match at the ${place} is in sight`, async () => {
      const sides = ['left', 'right', 'top'];
      const names = sides.map((side, at) => ({ name: nameOf(side), id: `_${at}aaaaaaaaaaaaaaaa` }));
      const host = await openHost({ names });
      await type('panel');
      for (const [at, side] of sides.entries())
        await eventually(() => legibleText(host, at), new RegExp(`panel_${side}`));
    });
  }

  it('34: the list follows a window that moves', async () => {
    const host = await openHost({ names: numbered('n', 3) });
    await type('n');
    host.dialog.move(300, 200);
    await eventually(() => originOf(host.entry)[0] >= 300);
    const [left, top] = originOf(host.entry);
    await eventually(() => originOf(host.popup), [left, top + host.entry.get_allocated_height()]);
  });

  it('34: on the second output of a Wayland compositor, the list is at its entry', async () => {
    const env = await startWeston('--output-count=2', '--width=640', '--height=480');
    const outputs = async () =>
      (await succeed(['xdotool', 'search', '--class', 'Weston Compositor'])).split('\n').sort();
    await eventually(async () => (await outputs()).length, 3);
    const second = (await outputs())[2];
    await xdotool('windowmove', second, 640, 0, 'mousemove', 900, 200, 'mousemove', 901, 201);
    await focusWindow('--class', 'Weston Compositor');
    const picker = launchProgram([APP, scratchFile('orbit\norbital\n')], {
      env: { ...env, WAYLAND_DEBUG: 'client' },
    });
    await eventually(async () => (await picker.entry())?.isFocused);
    await type('o');
    await eventually(picker.err, /set_position/);
    await xdotool('mousemove', 1279, 799);
    // The protocol's log has the output that the dialog is on, and the list's place in the dialog.
    const log = picker.err();
    const [, output] = /wl_surface.\d+\.enter\((wl_output.\d+)\)/.exec(log);
    expect(log).toContain(`${output}.geometry(640, 0`);
    const lefts = Array.from(log.matchAll(/set_position\((-?\d+)/g), ([, left]) => Number(left));
    expect(lefts.at(-1)).toBeLessThan(100);
  });

  it('34: the list follows an entry that moves in its window', async () => {
    const host = await openHost({ names: numbered('n', 3) });
    await type('n');
    const [left, top] = originOf(host.popup);
    host.entry.margin_top = 40;
    await eventually(() => originOf(host.popup), [left, top + 40]);
  });
});
