// What released GTK 4 programs rely on. Add to it, and change nothing in it.
import { descendants, Gtk } from 'toolkit';

import { present, press } from '../support/gui.js';
import { eventually } from '../support/wait.js';
import * as program from './gtk4-program.js';

const read = (widget) =>
  descendants(widget)
    .filter((part) => part instanceof Gtk.Popover && part.has_css_class('object-entry'))
    .flatMap(descendants)
    .filter((part) => part instanceof Gtk.Label && part.is_visible() && part.get_text() !== '')
    .map((label) => label.get_text());
const person = { focus: present, press, waitFor: eventually, read };
const ALPHA = { id: '_5Hf0aaaaaaaaaaaaa', name: 'alpha' };
const BETA = { id: null, name: 'beta' };

describe('A GTK 4 program written against the second release', () => {
  it('uses the handle', async () => {
    expect(await program.useHandle(person)).toEqual({
      typed: [
        'packet_',
        'p',
        { kind: 'ambiguous', count: 2, atLeast: false },
        'ambiguous: Ambiguous: 2 matches',
      ],
      refused: null,
      rows: [ALPHA.id, 'alpha', '_5Hf1bbbbbbbbbbbbb'],
      suggested: 'beta',
      resolved: BETA,
      prefixes: ['bet', 'packet_', null],
      picks: [ALPHA, BETA],
      after: 'p',
    });
  });

  it('sets the options', async () => {
    expect(await program.useOptions(person)).toEqual({
      previewed: [['K-100', 'K-101', jasmine.stringContaining('2 of 3')], 'K-100', 'k-1'],
      picks: [
        { id: 'K-100', name: null },
        { id: null, name: 'zz', isNew: true },
      ],
    });
  });

  it('has actions, texts of its own, undo, and options that change', async () => {
    expect(await program.useOwnOptions(person)).toEqual({
      rows: ['alpha', ALPHA.id, 'alpine', 'no id', 'Browse'],
      activated: ['a'],
      inserted: [`#${ALPHA.id}`, ALPHA],
      undone: 'a',
      changed: ['packet_json', 'packet_size'],
    });
  });

  it('matches in each mode', async () => {
    expect(await program.useMatchModes(person)).toEqual([
      ['even'],
      ['even', 'an_eye'],
      ['even', 'an_eye', 'bean'],
      ['an_eye'],
    ]);
  });

  it('changes a catalog, and has a provider asked', async () => {
    expect(await program.useCatalog()).toEqual({
      results: [
        { id: '12345678', name: 'three' },
        'unknown',
        { id: 'abcdef01', name: null },
        'failed',
      ],
      first: ['abcd', true, false],
      isShared: true,
    });
  });

  it('completes in a combo', async () => {
    expect(await program.useCombo(person)).toEqual({
      rows: ['g_provided', 'gamma'],
      activeId: 'own',
      picked: { id: null, name: 'gamma' },
    });
  });

  it('asks in a dialog', async () => {
    expect(await program.useDialog(person, 'h Return')).toEqual(ALPHA);
    expect(await program.useDialog(person, 'Escape')).toBeNull();
  });
});
