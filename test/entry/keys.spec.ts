import { addAccelerator, hasErrorStyle, hasFocus, setClipboard, sizeOf } from 'toolkit';

import {
  ALPHA,
  ALPINE,
  NAMED,
  numbered,
  OBJECTS,
  PACKETS,
  shardOf,
  UNNAMED,
} from '../support/fixtures.js';
import { openHost, originOf, press, type, xdotool } from '../support/gui.js';
import { eventually, manualProvider } from '../support/wait.js';

const STORE = { names: NAMED, ids: OBJECTS.map(({ id }) => id) };

describe('Keys', () => {
  it('typing lists matches, in bold and with their ids, and shows what they share', async () => {
    const host = await openHost(STORE);
    await type('pa');
    expect(host.text()).toBe('pa[cket_]');
    expect(host.rows()).toEqual(PACKETS.map(({ name }) => name));
    expect(host.markups()[0]).toBe('<b>pa</b>cket_body');
    expect(host.details()[0]).toContain(PACKETS[0].id);
  });

  it('typing at full speed never garbles the text', async () => {
    const host = await openHost({ names: ['aaaaab', 'aaaaabaaaa_x', 'aaaaabaaaa_y'] });
    await xdotool('type', '--delay', 0, 'aaaaabaaaa_y and more');
    expect(host.text()).toBe('aaaaabaaaa_y and more');
  });

  it('lists at most 100 rows, and says that there are more', async () => {
    const host = await openHost({ names: numbered('n', 250) });
    await type('n');
    expect(host.rows().length).toBe(100);
    expect(host.footer()).toContain('100 of 250');
    await eventually(() => Boolean(host.rowSpot(0)));
    const [, top] = await originOf(host.popup());
    expect([top > 0, top + sizeOf(host.popup())[1] <= 800]).toEqual([true, true]);
  });

  it('goes on with a long fuzzy search between keys, until the last name is seen', async () => {
    const names = [...numbered('xaxbxcx', 100_000), 'ab_c'];
    const host = await openHost({ names, match: 'fuzzy' });
    await type('abc');
    await eventually(() => host.rows().includes('ab_c'));
    await type('q');
    await eventually(() => !host.isOpen());
    expect(host.text()).toBe('abcq');
  });

  it('Delete removes the suffix until the next typed character', async () => {
    const host = await openHost(STORE);
    await press('p Delete');
    expect(host.text()).toBe('p');
    await press('a');
    expect(host.text()).toBe('pa[cket_]');
  });

  it('Tab extends to the common prefix, and leaves once the only match is whole', async () => {
    const host = await openHost(STORE);
    await press('P Tab');
    expect([host.text(), host.entry.cursor_position, host.rows().length]).toEqual([
      'packet_',
      7,
      3,
    ]);
    await press('j Tab');
    expect([host.text(), hasFocus(host.entry)]).toEqual(['packet_json', true]);
    await press('Tab');
    expect([hasFocus(host.next), host.isOpen(), host.picks]).toEqual([true, false, []]);
  });

  it('Tab completes an id, from its fourth character on', async () => {
    const host = await openHost(STORE);
    await type('_7Z');
    expect(host.isOpen()).toBe(false);
    await press('z Tab Return');
    expect([host.text(), host.picks]).toEqual([UNNAMED.id, [UNNAMED]]);
  });

  it('Tab stays on a whole name that begins others, however few rows are listed', async () => {
    const host = await openHost({ names: ['a', 'ab'], maxRows: 1 });
    await press('a Tab');
    expect(hasFocus(host.entry)).toBe(true);
  });

  it('Tab takes the highlighted row', async () => {
    const host = await openHost(STORE);
    await press('a Down Down Tab');
    expect([host.text(), host.picks, hasFocus(host.entry)]).toEqual(['alpine', [ALPINE], true]);
  });

  for (const keys of ['Tab', 'z Tab', 'a shift+Tab', 'a Down shift+Tab']) {
    it(`${keys} moves the focus on`, async () => {
      const host = await openHost(STORE);
      await press(keys);
      expect([hasFocus(host.entry), host.isOpen(), host.picks]).toEqual([false, false, []]);
    });
  }

  it('Up, Down and the Page keys move the highlight, which an edit clears', async () => {
    const host = await openHost({ names: numbered('n', 30) });
    const highlights = [];
    for (const keys of ['n Down', 'Page_Down', 'Up', 'Page_Up', 'Up', 'Up', '0', 'Down']) {
      await press(keys);
      highlights.push(host.highlighted()?.slice(-2));
    }
    expect(highlights).toEqual(['00', '10', '09', '00', undefined, '29', undefined, '00']);
  });

  for (const [text, reason] of [
    ['al', /Ambiguous: 2 matches/],
    ['zz', /Unknown/],
    ['json', /1 match/],
  ]) {
    it(`Enter on ${text} picks nothing, and says why`, async () => {
      const host = await openHost(STORE);
      await type(`${text}\n`);
      expect([host.picks, host.responses]).toEqual([[], []]);
      expect(hasErrorStyle(host.entry)).toBe(true);
      await eventually(host.tooltip, reason);
    });
  }

  it('Enter on a text that resolves picks once, and activates the entry', async () => {
    const host = await openHost(STORE);
    await type('ALPH\n\n');
    expect([host.text(), host.picks, host.responses]).toEqual([
      'alpha',
      [ALPHA],
      ['submit', 'submit'],
    ]);
  });

  it('Ctrl+Space lists the first names, as the very first key', async () => {
    const host = await openHost(STORE);
    await press('ctrl+space');
    expect(host.rows()).toEqual(NAMED.map(({ name }) => name));
  });

  it("lets the window's shortcuts through an open list", async () => {
    const host = await openHost(STORE);
    let presses = 0;
    addAccelerator(host.dialog, '<Control>o', () => presses++);
    await press('a ctrl+o');
    expect(presses).toBe(1);
  });

  it('act in the order typed when the source is slow', async () => {
    const { requests, provide } = manualProvider();
    const host = await openHost({ ids: provide });
    await type('_5Hf\t2\t\t');
    await type('next');
    expect([host.text(), host.next.text]).toEqual(['_5Hf', '']);
    requests[0].resolve(shardOf(3));
    await eventually(() => [host.text(), host.next.text], [shardOf(3)[2], 'next']);
  });

  it('the wheel scrolls the list, and leaves the highlight to the keys', async () => {
    const host = await openHost({ names: numbered('n', 90) });
    await press('n Down');
    await host.clickRow(0, 5);
    await eventually(() => host.scroll().value > 0);
    // A new layout of the entry has GTK 3 fit the list anew.
    const [, height] = sizeOf(host.entry);
    host.entry.height_request = height + 2;
    await eventually(() => sizeOf(host.entry)[1] > height);
    await eventually(() => host.scroll().value > 0);
    await press('Up Up');
    await eventually(() => host.scroll().value + host.scroll().page_size >= host.scroll().upper);
    await press('Up Return');
    expect(host.text()).toBe('n00088');
  });

  it('a click takes a row', async () => {
    const host = await openHost(STORE);
    await press('a');
    await host.clickRow(0);
    await eventually(() => [host.text(), host.picks, host.isOpen()], ['alpha', [ALPHA], false]);
  });

  it('a pasted id resolves despite what is around it', async () => {
    const host = await openHost(STORE);
    setClipboard(` "mo${ALPHA.id}" `);
    await press('ctrl+v');
    await eventually(host.rows, [ALPHA.id]);
    await press('Return');
    expect([host.text(), host.picks]).toEqual([ALPHA.id, [ALPHA]]);
  });

  it('a text that the host sets gets no suffix and no list', async () => {
    const host = await openHost(STORE);
    await press('x');
    host.entry.text = 'pa';
    host.entry.set_position(-1);
    expect([host.completion.status.kind, host.text(), host.isOpen()]).toEqual([
      'ambiguous',
      'pa',
      false,
    ]);
  });
});
