import GLib from 'gi://GLib';
import { library, listIn, openWindows } from 'toolkit';

import { toFetch } from '../../src/glib/fetch.js';
import { ALPHA, numbered } from '../support/fixtures.js';
import { openHost, present, press, type } from '../support/gui.js';
import { drain, eventually, manualProvider } from '../support/wait.js';

const named = (name) => ({ id: null, name });
const RANKED = ['München', 'Zoo', 'Munich ND', 'Aachen', 'Zoo'];

async function openSuggesting(options = {}) {
  const source = manualProvider();
  return { ...source, ...(await openHost({ suggestions: source.provide, ...options })) };
}

describe('Suggestions', () => {
  it('are asked for every text, one that was there before too, and each request ends the last', async () => {
    const host = await openSuggesting({ maxRows: 7 });
    await press('m');
    host.requests[0].resolve([]);
    await press('u BackSpace BackSpace');
    expect(
      host.requests.map(({ prefix, limit, cancellable }) => [
        prefix,
        limit,
        cancellable.is_cancelled(),
      ]),
    ).toEqual([
      ['m', 7, false],
      ['mu', 7, true],
      ['m', 7, true],
    ]);
  });

  it("are listed as they come, before the catalog's other rows, and give no suffix", async () => {
    const host = await openHost({ suggestions: () => RANKED, names: ['munition', 'Munich ND'] });
    await type('mun');
    expect([host.text(), host.rows()]).toEqual(['mun', [...RANKED, 'munition']]);
  });

  it('keep the highlight on a row that is there twice', async () => {
    const host = await openHost({ suggestions: () => RANKED });
    await press('m Up');
    host.catalog.add('other');
    await press('Up');
    expect(host.highlighted()).toBe('Aachen');
  });

  for (const freeText of [false, true]) {
    it(`stay on show, and can be picked, until the reply is in: freeText ${freeText}`, async () => {
      const host = await openSuggesting({ freeText });
      await press('m');
      host.requests[0].resolve([ALPHA, 'Zoo']);
      await press('u');
      expect([host.rows(), host.completion.status.kind]).toEqual([['alpha', 'Zoo'], 'loading']);
      await press('Up Up Return');
      expect([host.text(), host.picks]).toEqual(['alpha', [ALPHA]]);
      host.catalog.add('other');
      expect([await host.completion.resolve(), host.picks.length]).toEqual([ALPHA, 1]);
    });
  }

  it('drop a reply that comes too late, and keep the highlight on a row that stays', async () => {
    const host = await openSuggesting();
    await press('m');
    host.requests[0].resolve(['one', 'two']);
    await press('u n Down Down');
    host.requests[2].resolve(['two', 'three']);
    host.requests[1].resolve(['late']);
    await eventually(() => [host.rows(), host.highlighted()], [['two', 'three'], 'two']);
  });

  it('are waited for where the text has to be an object, which no earlier row can be', async () => {
    const host = await openSuggesting();
    await press('a');
    host.requests[0].resolve(['al', 'other']);
    await press('l Return');
    expect(host.picks).toEqual([]);
    host.requests[1].resolve(['other', 'more']);
    await type('pha\n');
    await eventually(() => host.requests.at(-1).prefix, 'alpha');
    host.requests.at(-1).resolve(['alphabet', ALPHA]);
    await eventually(() => [host.picks, host.responses], [[ALPHA], ['submit']]);
  });

  it('are asked again by invalidate(), and not by a key that changes no text', async () => {
    const host = await openSuggesting();
    await press('m');
    host.requests[0].resolve(['one']);
    await press('Down Escape ctrl+space');
    expect([host.prefixes(), host.rows()]).toEqual([['m'], ['one']]);
    host.catalog.invalidate();
    await eventually(host.prefixes, ['m', 'm']);
  });

  it('are asked for no text that is hidden or too short, unless the list is asked for', async () => {
    const host = await openSuggesting({ minNameLength: 2 });
    await press('m u BackSpace BackSpace alt+Down');
    host.entry.visibility = false;
    await press('p w');
    expect(host.prefixes()).toEqual(['mu', '']);
  });

  for (const delay of [0, 1]) {
    for (const [fault, fail, cause] of [
      ['throws', () => JSON.parse('{'), /JSON/],
      ['rejects', () => Promise.reject(new Error('offline')), /offline/],
      ['gives what is no item', () => [{ name: 7 }], /must be strings/],
      ['never answers', () => new Promise(() => undefined), /No answer/],
    ]) {
      it(`tell of a source that ${fault}, and are asked again, with a delay of ${delay}`, async () => {
        const suggestions = jasmine.createSpy().and.returnValue(['earlier']);
        const host = await openHost({ suggestions, delay, names: ['muse'], timeout: 50 });
        await press('m');
        await eventually(host.rows, ['earlier', 'muse']);
        suggestions.and.callFake(fail);
        await press('u');
        await eventually(() => [cause.test(host.footer()), host.rows()], [true, ['muse']]);
        suggestions.and.returnValue(['later']);
        await press('s');
        await eventually(host.rows, ['later', 'muse']);
      });
    }
  }

  it('get their whole time limit, though the main loop was busy during the delay', async () => {
    const { reply } = toFetch(() => ['muse'], 50, 1)('m', 1);
    GLib.usleep(60_000);
    expect(await reply).toEqual(['muse']);
  });

  it('are asked again for the same text by Enter, after a failure', async () => {
    const host = await openSuggesting({ names: ['mule', 'mole'] });
    await press('m');
    host.requests[0].reject(new Error('offline'));
    await eventually(host.footer, /offline/);
    await press('Return');
    expect(host.prefixes()).toEqual(['m', 'm']);
  });

  it('wait for a pause in the typing, and are not asked once detached', async () => {
    const host = await openSuggesting({ delay: 3_600_000 });
    await type('muni');
    expect(host.prefixes()).toEqual([]);
    host.completion.setOptions({ delay: 1 });
    await eventually(host.prefixes, ['muni']);
    host.entry.text = 'gone';
    expect(host.completion.status.kind).toBe('loading');
    host.completion.detach();
    // A timer that is set later, for longer, runs after the delay's would have.
    await drain(5);
    expect([host.prefixes(), host.requests[0].cancellable.is_cancelled()]).toEqual([
      ['muni'],
      true,
    ]);
  });

  it('fill a picker from the empty text on, a page at a time', async () => {
    const all = numbered('n', 250).reverse();
    const result = library.pickObject({ suggestions: (_text, { limit }) => all.slice(0, limit) });
    const list = listIn(await present(openWindows()[0]));
    expect(list.rowCount()).toBe(100);
    await press(`Down ${'Next '.repeat(21)}Return`);
    expect(await result).toEqual(named(all[210]));
  });
});

describe('A provider of names', () => {
  it('is asked about the present text after invalidate()', async () => {
    const { requests, provide, prefixes } = manualProvider();
    const host = await openHost({ names: provide, inlineCompletion: false });
    await type('/');
    requests[0].resolve(['/usr/', '/var/']);
    await type('usr/');
    host.catalog.invalidate();
    await eventually(prefixes, ['/', '/usr/']);
    requests[1].resolve(['/usr/bin/', '/usr/lib/']);
    await eventually(host.rows, ['/usr/bin/', '/usr/lib/']);
  });
});
