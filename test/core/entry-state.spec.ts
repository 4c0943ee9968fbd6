import fc from 'fast-check';

import { LiveCatalog } from '../../src/core/catalog.js';
import { EntryState } from '../../src/core/entry-state.js';
import { Pool } from '../../src/core/pool.js';
import { Provider } from '../../src/core/provider.js';
import { toScheme } from '../../src/core/scheme.js';
import { expectToHold } from '../support/property.js';
import { flushJobs } from '../support/wait.js';

const SCHEME = toScheme({ pattern: /[ab]{12}/, minPrefixLength: 2 });
// 600 of these begin "aa", which is more than a provider may give at once.
const IDS = [...Array(600).keys(), 1100, 1101, 2100, 4000].map((number) =>
  number.toString(2).padStart(12, '0').replaceAll('0', 'a').replaceAll('1', 'b'),
);
const NAMES = ['abba', 'abbey', 'bar', 'c_ab'].map((name) => ({ id: null, name }));
const SETTINGS = {
  match: 'words',
  maxRows: 5,
  minNameLength: 1,
  allowNew: true,
  inlineCompletion: true,
  inlineSelection: false,
  popupCompletion: true,
  popupSingleMatch: true,
  actionCount: 0,
};

/** An entry with no toolkit, whose provider answers at once or when `reply` says so. */
function simulate(isSlow) {
  const replies = [];
  const events = [];
  const catalog = new LiveCatalog(new Pool(SCHEME, NAMES));
  const fetch = (prefix, limit) => {
    const ids = IDS.filter((id) => id.startsWith(prefix)).slice(0, limit);
    return {
      reply: isSlow ? new Promise((resolve) => replies.push(() => resolve(ids))) : ids,
      cancel: () => undefined,
    };
  };
  catalog.providers.push(new Provider('id', SCHEME, fetch));

  const field = { text: '', selected: '' };
  const setText = (text) => Object.assign(field, { text, selected: '' }).text;
  const state = new EntryState(catalog, {
    settings: () => SETTINGS,
    setText,
    insertSuffix: (suffix) => (field.selected = suffix),
    take: (index) => setText(state.rows[index].text),
    picked: (item) => events.push(item),
    wake: () => Promise.resolve().then(() => state.refresh()),
  });

  const act = (key) => {
    if (key.length === 1) state.edit(setText(field.text + key), 'append');
    else if (key === 'backspace')
      state.edit(setText(field.selected ? field.text : field.text.slice(0, -1)), 'change');
    else events.push([key, state.press(key)]);
    // Only a toolkit can tell that a suffix has become part of the text.
    if (state.typed === field.text + field.selected) setText(state.typed);
  };
  return {
    state,
    field,
    replies,
    press: (key) =>
      state.hold(key.length === 1 || key === 'backspace' ? 'other' : key, () => act(key)) ||
      act(key),
    reply: async (which) => {
      replies.splice(which % replies.length, 1)[0]?.();
      await flushJobs();
    },
    outcome: () => ({
      events,
      field,
      rows: state.rows,
      highlight: state.highlight,
      status: state.status,
    }),
  };
}

/** A string is a key; a number has that one of the outstanding replies arrive. */
async function play(entry, steps, check = () => undefined) {
  for (const step of steps) {
    if (typeof step === 'string') entry.press(step);
    else await entry.reply(step);
    check();
  }
  while (entry.replies.length > 0) await entry.reply(0);
  check();
  return JSON.stringify(entry.outcome());
}

const stepsOf = (...keys) =>
  fc.array(
    fc.oneof(fc.constantFrom('a', 'a', 'b'), fc.constantFrom('a', 'b', ...keys), fc.nat(5)),
    { maxLength: 30, size: 'max' },
  );

describe('EntryState, under random keys and reply orders', () => {
  it('shows only rows and suffixes that belong to the current text', async () => {
    const property = fc.asyncProperty(
      stepsOf('tab', 'enter', 'down', 'up', 'escape', 'open', 'backspace', 'backspace'),
      async (steps) => {
        const entry = simulate(true);
        const { state, field } = entry;
        await play(entry, steps, () => {
          expect(state.text).toBe(field.text + field.selected);
          expect(
            state.rows.every(
              ({ text }) => text.startsWith(state.typed) || text.includes(`_${state.typed}`),
            ),
          ).toBe(true);
          const matches = [
            ...NAMES.map(({ name }) => name),
            ...(state.typed.length < 2 ? [] : IDS),
          ].filter((text) => text.startsWith(state.typed));
          expect(matches.every((text) => text.startsWith(state.text))).toBe(true);
        });
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 300 });
  });

  // Backspace and Escape are left out: they act on the suffix and the list that are on show.
  it('comes to the same outcome as with a provider that answers at once', async () => {
    const property = fc.asyncProperty(
      stepsOf('tab', 'enter', 'down', 'up', 'page-down', 'open'),
      async (steps) => {
        return (await play(simulate(true), steps)) === (await play(simulate(false), steps));
      },
    );
    await expectToHold(property, { seed: 6, numRuns: 600 });
  });
});
