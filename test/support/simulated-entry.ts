import { LiveCatalog } from '../../src/core/query/catalog.js';
import { EntryState } from '../../src/core/entry/entry-state.js';
import { ENTRY_KEYS } from '../../src/core/entry/key-rules.js';
import { ObjectSet } from '../../src/core/index/object-set.js';
import { FREE_TEXT, ONE_OBJECT } from '../../src/core/query/enter-rule.js';
import { Provider } from '../../src/core/query/provider.js';
import { toScheme } from '../../src/core/scheme.js';
import { flushJobs } from './wait.js';

const SCHEME = toScheme({ pattern: /[ab]{12}/, minPrefixLength: 2 });
// 600 of these begin "aa", which is more than a provider may give at once.
const IDS = [...Array(600).keys(), 1100, 1101, 2100, 4000].map((number) =>
  number.toString(2).padStart(12, '0').replaceAll('0', 'a').replaceAll('1', 'b'),
);
const NAMES = ['abba', 'abbey', 'b', 'bar', 'c_ab'];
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
  isEditable: true,
  maxLength: 0,
};

/** Rows that do not begin with their text, in an order that no matching would give. */
export const suggestionsFor = (text) => (text.length % 3 === 0 ? [] : [`z ${text}`, `y ${text}`]);

/**
 * An entry with no toolkit, whose provider answers at once or when `reply` says so. `names` and
 * `ids` are what the catalog truly holds. `onOutcome` gets each confirmation with what was on show.
 */
export function simulateEntry({
  isSlow,
  isFree,
  suggests,
  onOutcome = () => undefined,
  ...settings
}) {
  const [names, ids] = [new Set(NAMES), new Set(IDS)];
  const replies = [];
  const events = [];
  const items = NAMES.map((name) => ({ id: null, name }));
  const catalog = new LiveCatalog(new ObjectSet(SCHEME, items));
  const answer = (found) => ({
    reply: isSlow ? new Promise((resolve) => replies.push(() => resolve(found))) : found,
    cancel: () => undefined,
  });
  const fetch = (prefix, limit) =>
    answer([...ids].filter((id) => id.startsWith(prefix)).slice(0, limit));
  const suggest = suggests ? (text) => answer(suggestionsFor(text)) : undefined;
  catalog.providers.push(new Provider('id', SCHEME, fetch));

  const field = { text: '', selected: '' };
  const setText = (text) => Object.assign(field, { text, selected: '' }).text;
  const state = new EntryState(
    { setText, insertSuffix: (suffix) => (field.selected = suffix), preview: setText },
    catalog,
    () => ({ ...SETTINGS, enter: isFree ? FREE_TEXT : ONE_OBJECT, suggest, ...settings }),
    {
      picked: (item) => events.push(item),
      confirmed: (item) => (confirmed = item),
      wakeWhenIdle: () => undefined,
      wake: () => Promise.resolve().then(() => refresh()),
    },
    ENTRY_KEYS,
  );
  const { list } = state;
  let confirmed = null;

  const confirm = (way, action) => {
    const onShow = {
      text: field.text + field.selected,
      row: list.highlightedRow,
      newName: list.hasHighlight ? list.result.newName : null,
    };
    confirmed = null;
    const { pick = confirmed, activates = false } = action();
    events.push([way, pick, activates]);
    onOutcome({ way, onShow, pick, activates, text: field.text + field.selected });
  };
  const press = (key) => () => events.push([key, state.press(key)]);
  const edit = (text, how) => state.update({ kind: 'edited', text: setText(text), edit: how });
  const type = (character) => () => edit(field.text + character, 'append');
  const tab = () => {
    const before = events.length;
    events.push(['moves on', !state.press('tab')]);
    return { pick: events.slice(before, -1).at(0) ?? null };
  };
  /** For each step that waits its turn: the key that it waits as, and what it does. */
  const inTurn = {
    a: ['other', type('a')],
    b: ['other', type('b')],
    backspace: [
      'other',
      () => edit(field.selected ? field.text : field.text.slice(0, -1), 'change'),
    ],
    tab: ['tab', () => confirm('tab', tab)],
    enter: ['enter', () => confirm('enter', () => ({ activates: !state.press('enter') }))],
    resolve: ['enter', () => confirm('resolve', () => ({ pick: state.confirm() }))],
    button: ['other', () => state.update({ kind: 'host-acted' })],
    arrow: ['other', () => state.update({ kind: 'opened', reason: 'all' })],
  };
  /** The changes go for the object that is most likely to be picked next. */
  const target = () => list.highlightedRow ?? state.status.item ?? list.rows[0] ?? {};
  const atOnce = {
    leave: () => state.update({ kind: 'focus-left' }),
    remove: ({ id, name } = target()) => {
      if (names.delete(name) || ids.delete(id)) catalog.remove({ id, name });
    },
    'remove at the source': () => ids.delete(target().id) && catalog.invalidate(),
    rename: ({ name } = target()) => {
      if (!names.delete(name)) return;
      names.add(`${name}a`);
      catalog.rename(name, `${name}a`);
    },
    add: () => names.add('ab') && catalog.add('ab'),
  };

  const act = (action) => {
    action();
    // Only a toolkit can tell that a suffix has become part of the text.
    if (state.typed === field.text + field.selected) setText(state.typed);
  };
  const refresh = () => act(() => state.isStale && state.update({ kind: 'woken' }));
  return {
    ...{ state, field, names, ids, replies, events },
    step: (step) => {
      refresh();
      const [key, action] = inTurn[step] ?? [step, press(step)];
      if (step in atOnce) act(atOnce[step]);
      else if (!state.hold(key, () => act(action))) act(action);
      refresh();
    },
    reply: async (which) => {
      replies.splice(which % replies.length, 1)[0]?.();
      await flushJobs();
    },
    outcome: () => [events, field, list.rows, list.highlight, state.status],
  };
}
