import Adw from 'gi://Adw?version=1';

import { ANNOUNCEMENTS, listenTo } from '../support/desktop.js';
import { ALPHA, ALPINE, NAMED, numbered, PACKETS, shardOf } from '../support/fixtures.js';
import {
  arrowOf,
  click,
  launchHost,
  leaveMenu,
  openHost,
  pointAt,
  present,
  press,
  pressWithDeadKeys,
  type,
  withClicks,
  xdotool,
} from '../support/gui.js';
import { spawn } from '../support/process.js';
import { eventually, manualProvider } from '../support/wait.js';
import { column } from '../support/widgets.js';
import {
  descendants,
  Gtk,
  hasFocus,
  library,
  listIn,
  listOf,
  openWindows,
  sizeOf,
  watchAccessible,
} from './adapter.js';

const { attachCompletion, createCatalog, pickObject } = library;

function inList(row, next) {
  const list = new Gtk.ListBox();
  list.append(row);
  return column(list, next);
}

/** What GTK draws for a row's own background, by its style as it is now. */
function backgroundOf(row) {
  const snapshot = new Gtk.Snapshot();
  snapshot.render_background(row.get_style_context(), 0, 0, 40, 40);
  const node = snapshot.to_node();
  return node ? new TextDecoder().decode(node.serialize().toArray()) : '';
}

describe('In GTK 4,', () => {
  beforeAll(() => Adw.init());
  afterEach(() => Gtk.Settings.get_default().reset_property('gtk-enable-animations'));

  const widgets = {
    'Gtk.Entry with an icon of its own': [
      () => new Gtk.Entry({ secondary_icon_name: 'edit-find' }),
    ],
    'Gtk.SearchEntry': [() => new Gtk.SearchEntry()],
    'Gtk.Text': [() => new Gtk.Text()],
    'Gtk.Text in a scrolled window': [
      () => new Gtk.Text(),
      (text) => new Gtk.ScrolledWindow({ child: text, min_content_height: 40 }),
    ],
    'Adw.EntryRow': [() => new Adw.EntryRow({ title: 'Object' }), inList],
  };
  for (const [kind, [create, layOut]] of Object.entries(widgets)) {
    it(`a ${kind} completes, by keys and by a click`, async () => {
      const host = await openHost({ names: NAMED }, create(), layOut);
      await type('pa');
      expect([host.text(), host.rows().length]).toEqual(['pa[cket_]', 3]);
      await press('Escape');
      expect([host.isOpen(), host.responses]).toEqual([false, []]);
      await press('Tab j Return ctrl+a a');
      await host.clickRow(1);
      await eventually(() => [host.picks, hasFocus(host.entry)], [[PACKETS[1], ALPINE], true]);
    });

    it(`a ${kind} shows why Enter was refused, until Escape`, async () => {
      const host = await openHost({ names: NAMED }, create(), layOut);
      await type('zz\n');
      expect(host.footer()).toBe('Unknown name or id');
      await press('Escape');
      expect([host.footer(), host.responses]).toEqual(['', []]);
    });
  }

  it('a widget with no text is refused', () => {
    expect(() => attachCompletion(new Gtk.Label())).toThrowError(/Gtk\.Editable/);
  });

  it('the list closes when another window takes the focus', async () => {
    const host = await openHost({ names: NAMED });
    await press('a Down');
    await present(new Gtk.Window());
    await eventually(() => [host.isOpen(), host.picks], [false, []]);
  });

  it("a click on the window's shadow opens no list", async () => {
    const host = await openHost({ names: NAMED });
    // With no compositor there is no shadow to click on.
    const controllers = host.dialog.observe_controllers();
    const gestures = Array.from({ length: controllers.get_n_items() }, (_, at) =>
      controllers.get_item(at),
    ).filter(
      (each) =>
        each instanceof Gtk.GestureClick &&
        each.button === 0 &&
        each.propagation_phase === Gtk.PropagationPhase.CAPTURE,
    );
    for (const gesture of gestures) gesture.emit('pressed', 1, -50, -50);
    expect([gestures.length, host.isOpen()]).toEqual([1, false]);
  });

  it('the list closes when its entry is scrolled out of sight', async () => {
    const scroller = new Gtk.ScrolledWindow({ min_content_height: 100, vexpand: true });
    const host = await openHost({ names: NAMED }, new Gtk.Entry(), (entry) =>
      Object.assign(scroller, { child: column(entry, new Gtk.Box({ height_request: 900 })) }),
    );
    await press('a');
    expect(host.isOpen()).toBe(true);
    scroller.vadjustment.value = 500;
    await eventually(host.isOpen, false);
    await press('l Down Return');
    expect([host.isOpen(), host.picks]).toEqual([false, []]);
  });

  it('a click takes the row that the list was scrolled to', async () => {
    const host = await openHost({ names: numbered('n', 90) });
    await press('n Up');
    await eventually(() => Boolean(host.rowSpot(0)));
    await host.clickRow(5);
    await eventually(host.text, 'n00083');
  });

  it('a combo that cannot be edited keeps its menu', async () => {
    const combo = Gtk.ComboBoxText.new_with_entry();
    combo.append_text('own');
    const host = await openHost({ names: NAMED }, combo);
    host.entry.editable = false;
    await click(arrowOf(combo));
    await eventually(() => [combo.popup_shown, host.isOpen()], [true, false]);
    combo.popdown();
    await leaveMenu(host.dialog);
  });

  const dialogs = {
    'a modal window': async (entry, parent) => {
      const window = new Gtk.Window({ child: column(entry), modal: true, transient_for: parent });
      await present(window);
    },
    'a popover': (entry, parent) => {
      parent.content.popover = new Gtk.Popover({ child: entry });
      parent.content.popup();
    },
    'an Adw.Dialog': (entry, parent) => {
      if (!Adw.Dialog) pending('Adw.Dialog came with libadwaita 1.5');
      new Adw.Dialog({ child: column(entry), content_width: 300 }).present(parent);
    },
  };
  for (const [kind, open] of Object.entries(dialogs)) {
    it(`the list works inside ${kind}, which the first Escape leaves open`, async () => {
      const content = new Gtk.MenuButton({ valign: Gtk.Align.START });
      const parent = new Adw.Window({ content, default_width: 600, default_height: 500 });
      const [entry, picks] = [new Gtk.Entry(), []];
      attachCompletion(entry, { names: NAMED, onPick: (item) => picks.push(item) });
      const list = withClicks(listOf(entry));
      await open(entry, await present(parent));
      await eventually(() => entry.get_mapped() && entry.grab_focus() && hasFocus(entry));
      await press('a Down Return ctrl+a a Escape');
      expect([list.isOpen(), entry.get_mapped()]).toEqual([false, true]);
      await press('l');
      await list.clickRow(1);
      await eventually(() => picks, [ALPHA, ALPINE]);
      // Its grab would outlast its window.
      content.popdown();
      await leaveMenu(parent);
    });
  }

  it("an alert's button takes the first click after a refusal", async () => {
    if (!Adw.AlertDialog) pending('Adw.AlertDialog came with libadwaita 1.5');
    const [row, responses] = [new Adw.EntryRow({ title: 'Object' }), []];
    const alert = new Adw.AlertDialog({ heading: 'Link', extra_child: inList(row, new Gtk.Box()) });
    alert.add_response('cancel', 'Cancel');
    alert.connect('response', (_alert, response) => responses.push(response));
    attachCompletion(row, { names: NAMED });
    alert.present(await present(new Adw.Window({ default_width: 600, default_height: 500 })));
    await eventually(() => row.get_mapped() && row.grab_focus() && hasFocus(row));
    await type('zzz\n');
    await eventually(listOf(row).footer, 'Unknown name or id');
    const cancel = descendants(alert).find(
      (part) => part instanceof Gtk.Button && part.label === 'Cancel',
    );
    // The alert grows as it opens.
    await eventually(() => sizeOf(cancel)[1] >= cancel.get_height());
    await click(cancel, undefined, 40);
    await eventually(() => responses, ['cancel']);
  });

  const lists = {
    "an entry's list": async () => openHost({ names: NAMED }),
    'the picker': async () => {
      void pickObject({ names: NAMED });
      return listIn(await present(openWindows()[0]));
    },
  };
  for (const [kind, open] of Object.entries(lists)) {
    it(`in ${kind}, the row under the pointer does not look chosen`, async () => {
      // A theme would fade the colour in, some time after it is read.
      Gtk.Settings.get_default().gtk_enable_animations = false;
      const list = await open();
      await press('p Down');
      await eventually(() => Boolean(list.rowSpot(2)));
      const [chosen, hovered, plain] = [0, 1, 2].map((index) => list.rowSpot(index)[0]);
      await pointAt(hovered);
      await eventually(() => Boolean(hovered.get_state_flags() & Gtk.StateFlags.PRELIGHT));
      await eventually(() => backgroundOf(chosen) !== backgroundOf(plain));
      expect(backgroundOf(hovered)).toBe(backgroundOf(plain));
      await leaveMenu(plain.get_root());
    });
  }

  it('a suffix stays selected when another program takes the primary selection', async () => {
    const host = await openHost({ names: NAMED });
    await press('p');
    const changed = jasmine.createSpy();
    const primary = host.entry.get_primary_clipboard();
    const handler = primary.connect('changed', changed);
    const script = `imports.gi.versions.Gtk = '3.0';
      const { Gtk, Gdk } = imports.gi;
      Gtk.init(null);
      Gtk.Clipboard.get(Gdk.Atom.intern('PRIMARY', false)).set_text('theirs', -1);
      Gtk.main();`;
    spawn(['gjs', '-c', script]);
    await eventually(() => changed.calls.any());
    primary.disconnect(handler);
    await press('a');
    expect(host.text()).toBe('pa[cket_]');
  });

  it('typing over suffix after suffix, at full speed, never garbles the text', async () => {
    const name = 'abcdefghij'.repeat(30);
    const host = await openHost({ names: [name] });
    await xdotool('type', '--delay', 0, name.slice(0, -3));
    await eventually(host.text, `${name.slice(0, -3)}[hij]`);
  });

  it('an entry that is not shown follows its text and its catalog', async () => {
    const [entry, catalog] = [new Gtk.Entry(), createCatalog()];
    const completion = attachCompletion(entry, { catalog });
    entry.text = 'beta';
    expect(completion.status.kind).toBe('unknown');
    catalog.add('beta');
    expect(await completion.resolve()).toEqual({ id: null, name: 'beta' });
  });

  it('resolve() gives the highlighted row of a dialog that its button has closed', async () => {
    const host = await openHost({ names: NAMED });
    const button = new Gtk.Button({ label: 'Close' });
    host.dialog.get_header_bar().pack_start(button);
    button.connect('clicked', () => host.dialog.destroy());
    await press('a Down Down');
    await click(button);
    expect([host.dialog.visible, await host.completion.resolve()]).toEqual([false, ALPINE]);
  });

  it('an entry that moves to another window goes on completing', async () => {
    const host = await openHost({ names: NAMED });
    await press('a');
    host.entry.get_parent().remove(host.entry);
    await present(new Gtk.Window({ child: column(host.entry) }));
    await press('ctrl+a p');
    expect([host.text(), host.rows().length]).toEqual(['p[acket_]', 3]);
  });

  it('a dead key and an undo wait their turn behind a slow source', async () => {
    const { requests, provide } = manualProvider();
    const host = await openHost({ ids: provide });
    await type('_5Hf\t');
    await pressWithDeadKeys('BackSpace BackSpace ctrl+z dead_acute e');
    requests[0].resolve(shardOf(3));
    await eventually(host.text, '_5Hf000é');
  });

  it("a screen reader hears of the count and the row, and keeps the host's label", async () => {
    const entry = new Gtk.Entry();
    entry.update_property([Gtk.AccessibleProperty.LABEL], ['Owner']);
    const accessible = watchAccessible(entry);
    const host = await openHost({ names: NAMED }, entry);
    await press('a Down');
    expect(host.description()).toMatch(new RegExp(`alpha, ${ALPHA.id}. Ambiguous: 2 matches$`));
    expect(accessible().name).toBe('');
  });

  it('the count and the row are announced over the accessibility bus', async () => {
    if (Gtk.get_minor_version() < 14) pending('announcements came with GTK 4.14');
    const host = await launchHost([]).focus();
    const heard = await listenTo(ANNOUNCEMENTS);
    await press('a Down');
    await eventually(heard, ['2 matches', `alpha, ${ALPHA.id}`]);
    expect((await host.entry()).description).toBe('Ambiguous: 2 matches');
  });

  it('the picker is cancelled with its parent', async () => {
    const parent = await present(new Gtk.Window());
    const result = pickObject({ parent, names: NAMED });
    parent.destroy();
    expect(await result).toBeNull();
  });

  it('the picker fills a window that grows at the end of its list', async () => {
    void pickObject({ names: numbered('n', 60) });
    const window = await present(Gtk.Window.list_toplevels().find(({ visible }) => visible));
    const list = listIn(window);
    await press('Up');
    window.set_default_size(640, 760);
    await eventually(() => Boolean(list.rowSpot(17)));
    expect(list.highlighted()).toBe('n00059');
  });
});
