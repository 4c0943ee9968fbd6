// What released programs rely on. Add to it, and change nothing in it.
import { present, press } from '../support/gui.js';
import { eventually } from '../support/wait.js';
import * as program from './program.js';

const person = { focus: present, press, waitFor: eventually };
const ALPHA = { id: '_5Hf0aaaaaaaaaaaaa', name: 'alpha' };
const BETA = { id: null, name: 'beta' };

describe('A program written against the first release', () => {
  it('uses the handle', async () => {
    expect(await program.useHandle(person)).toEqual({
      typed: [
        'packet_',
        'p',
        { kind: 'ambiguous', count: 2, atLeast: false },
        'ambiguous: Ambiguous: 2 matches',
      ],
      refused: null,
      columns: [
        [ALPHA.id, '_5Hf1bbbbbbbbbbbbb'],
        [ALPHA.id, '_5Hf1bbbbbbbbbbbbb'],
        ['alpha', ''],
      ],
      suggested: 'beta',
      resolved: BETA,
      prefixes: ['bet', 'packet_', null],
      picks: [ALPHA, BETA],
      after: [true, null, 'beta'],
    });
  });

  it('sets the options', async () => {
    expect(await program.useOptions(person)).toEqual({
      properties: [2, false, true, true, false, false],
      previewed: [['K-100', 'K-101'], 'K-100', 'k-1'],
      picks: [
        { id: 'K-100', name: null },
        { id: null, name: 'zz', isNew: true },
      ],
    });
  });

  it('matches in each mode', () => {
    expect(program.useMatchModes()).toEqual([
      ['even'],
      ['even', 'an_eye'],
      ['even', 'an_eye', 'bean'],
      ['an_eye'],
    ]);
  });

  it('changes a catalog, and has a provider asked', async () => {
    const provided = { id: 'abcdef01', name: null };
    expect(await program.useCatalog()).toEqual({
      results: [
        { id: '12345678', name: 'two' },
        { id: '12345678', name: 'three' },
        'unknown',
        provided,
        provided,
        'failed',
      ],
      first: ['abcd', true, false],
      isAskedAgain: true,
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
