// A program written against the third release, for either GTK: free text, suggestions and words.
// It must compile and give the same results for good: add to it, and change nothing in it.
import type Gtk from 'gi://Gtk';
import {
  attachCompletion,
  attachWordCompletion,
  createCatalog,
  pickObject,
  type Action,
  type EntryOptions,
  type Picked,
  type SuggestionFunction,
  type WordCompletion,
  type WordCompletionOptions,
} from 'object-entry';

/** The person at the keyboard. */
export interface Person {
  /** Shows a widget in a window of its own, and gives it the focus. */
  show(widget: Gtk.Widget): Promise<unknown>;
  /** Waits for the dialog that has just been opened. */
  awaitDialog(): Promise<unknown>;
  press(keys: string): Promise<unknown>;
  waitFor(condition: () => boolean): Promise<unknown>;
  /** The rows of a widget's open list. */
  rows(widget: Gtk.Widget): string[];
  icons(widget: Gtk.Widget): string[];
}

const ALICE = { id: '_5Hf0aaaaaaaaaaaaa', name: 'alice' };
const PEOPLE = ['bob', 'alina', ALICE, 'Fred Young'];

export async function useFreeText(person: Person, entry: Gtk.Entry) {
  const events: (Picked | string)[] = [];
  const completion = attachCompletion(entry, {
    names: PEOPLE,
    freeText: true,
    onPick: (picked) => events.push(picked),
  });
  entry.connect('activate', () => events.push(`activated ${entry.text}`));
  await person.show(entry);
  await person.press('a Return');
  const unknown = [completion.status.kind, await completion.resolve()];
  await person.press('ctrl+a a Tab');
  const extended = entry.text;
  await person.press('ctrl+a b o b Return');
  return { unknown, extended, events };
}

export async function useSuggestions(person: Person, entry: Gtk.Entry) {
  const asked: unknown[] = [];
  const picks: Picked[] = [];
  const suggestions: SuggestionFunction = (text, { limit, cancellable }) => {
    asked.push([text, limit, cancellable.is_cancelled()]);
    return Promise.resolve(['Zurich', { id: 'c7', name: `near ${text}` }]);
  };
  const completion = attachCompletion(entry, {
    names: PEOPLE,
    suggestions,
    delay: 1,
    maxRows: 5,
    onPick: (picked) => picks.push(picked),
  });
  await person.show(entry);
  await person.press('b');
  await person.waitFor(() => person.rows(entry).length === 3);
  const rows = person.rows(entry);
  await person.press('Down Down Return');
  const text = entry.text;
  completion.detach();
  return { first: asked[0], rows, picks, text };
}

export async function useLaterOptions(person: Person, entry: Gtk.Entry) {
  const events: string[] = [];
  const action: Action = { label: 'More', onActivate: (text) => events.push(`more ${text}`) };
  const options: EntryOptions = {
    match: 'substring',
    order: 'source',
    actions: [action],
    iconName: ({ id }) => (id === null ? 'folder-symbolic' : 'starred-symbolic'),
    statusText: (status) => (status.kind === 'unknown' ? 'Nobody' : null),
    onStatus: (_status, message) => events.push(message),
  };
  const completion = attachCompletion(entry, { names: PEOPLE });
  completion.setOptions(options);
  await person.show(entry);
  await person.press('l i');
  const [rows, icons] = [person.rows(entry), person.icons(entry)];
  await person.press('Up Return x');
  await person.waitFor(() => events.includes('Nobody'));
  return { rows, icons, activated: events.filter((event) => event.startsWith('more')) };
}

export async function useWords(person: Person, view: Gtk.TextView) {
  const picks: unknown[] = [];
  const onPick: WordCompletionOptions['onPick'] = (picked, { start, end }) =>
    picks.push([picked, start, end]);
  const catalog = createCatalog({ names: PEOPLE });
  const names: WordCompletion = attachWordCompletion(view, { catalog, onPick });
  attachWordCompletion(view, { names: ['urgent', 'later'], word: { trigger: '#' }, onPick });
  attachWordCompletion(view, { names: ['$HOME'], word: /\$\w*/, onPick });
  await person.show(view);
  await person.press('a Tab');
  const rows = person.rows(view);
  await person.press('Down Return space numbersign u Tab space dollar Tab space b Escape');
  names.complete();
  await person.waitFor(() => person.rows(view).length > 0);
  await person.press('Tab');
  names.detach();
  await person.press('space b Tab');
  return { rows, picks, text: view.buffer.text };
}

export async function useWordList(person: Person, entry: Gtk.Entry) {
  attachWordCompletion(entry, {
    names: PEOPLE,
    word: 'list',
    popupCompletion: false,
    tabCompletes: true,
    insertText: ({ name }) => `${name}, `,
  });
  await person.show(entry);
  await person.press('f r e d space y');
  const rows = person.rows(entry);
  await person.press('Tab b Tab');
  return { rows, text: entry.text };
}

export async function useFreeDialog(person: Person) {
  const result = pickObject({ names: PEOPLE, freeText: true });
  await person.awaitDialog();
  await person.press('a l Return');
  return result;
}
