// A program written against the second release, with every export, option and handle member of GTK 4.
// It must compile and give the same results for good: add to it, and change nothing in it.
import Gtk from 'gi://Gtk?version=4.0';
import {
  attachCompletion,
  createCatalog,
  pickObject,
  type Action,
  type Catalog,
  type CatalogOptions,
  type Completion,
  type CompletionOptions,
  type CustomScheme,
  type EntryOptions,
  type Item,
  type ItemInput,
  type MatchMode,
  type Picked,
  type PickOptions,
  type ProviderFunction,
  type ProviderRequest,
  type SchemeName,
  type Status,
} from 'object-entry/gtk4';

/** The person at the keyboard. */
export interface Person {
  focus(window: Gtk.Window): Promise<unknown>;
  press(keys: string): Promise<unknown>;
  waitFor(condition: () => boolean): Promise<unknown>;
  /** The texts on show in a widget's popover with the style class `object-entry`. */
  read(widget: Gtk.Widget): string[];
}

const ALPHA: Item = { id: '_5Hf0aaaaaaaaaaaaa', name: 'alpha' };
const NAMES: ItemInput[] = [ALPHA, { name: 'alpine' }, 'beta', 'packet_json', 'packet_size'];

async function show(
  person: Person,
  options: CompletionOptions,
  widget: Gtk.Editable | Gtk.ComboBoxText = new Gtk.Entry(),
): Promise<Completion> {
  const completion = attachCompletion(widget, options);
  const window = new Gtk.Window({ child: widget, default_width: 400 });
  completion.entry.grab_focus();
  await person.focus(window);
  return completion;
}

export async function useHandle(person: Person) {
  const picks: Picked[] = [];
  const messages: string[] = [];
  const completion = await show(person, {
    names: NAMES,
    ids: ['_5Hf1bbbbbbbbbbbbb'],
    onPick: (picked) => picks.push(picked),
    onStatus: (status: Status, message: string) => messages.push(`${status.kind}: ${message}`),
  });
  const { entry, catalog } = completion;
  await person.press('p');
  await person.waitFor(() => messages.length > 0);
  const typed = [entry.text, completion.typedText, completion.status, messages[0]];
  const refused = await completion.resolve();

  await person.press('ctrl+a underscore 5 H f Escape');
  completion.complete();
  const rows = person.read(entry);
  await person.press('Down Return ctrl+a b BackSpace');
  completion.insertPrefix();
  const suggested = entry.text;
  const resolved = await completion.resolve();
  catalog.add('bet');
  const prefixes = ['be', 'PA', 'x'].map((text) => completion.computePrefix(text));
  completion.detach();
  await person.press('ctrl+a p');
  return { typed, refused, rows, suggested, resolved, prefixes, picks, after: entry.text };
}

export async function useOptions(person: Person) {
  const picks: Picked[] = [];
  const scheme: CustomScheme = { pattern: /K-\d+/, minPrefixLength: 4, caseSensitive: false };
  const completion = await show(person, {
    names: NAMES,
    ids: ['K-100', 'K-101', 'K-102'],
    scheme,
    maxRows: 2,
    minNameLength: 2,
    minIdLength: 3,
    allowNew: true,
    nameRule: /^z+$/,
    inlineCompletion: false,
    inlineSelection: true,
    popupCompletion: true,
    popupSetWidth: false,
    popupSingleMatch: false,
    onPick: (picked) => picks.push(picked),
  });
  const { entry } = completion;
  await person.press('k minus 1 Down');
  const previewed = [person.read(entry), entry.text, completion.typedText];
  await person.press('Return ctrl+a z z Down Return');
  return { previewed, picks };
}

export async function useOwnOptions(person: Person) {
  const activated: string[] = [];
  const action: Action = { label: 'Browse', onActivate: (text) => activated.push(text) };
  const options: EntryOptions = {
    actions: [action],
    insertText: ({ id }) => (id === null ? null : `#${id}`),
    detailText: ({ id }) => (id === null ? 'no id' : null),
  };
  const completion = await show(person, { names: NAMES, ...options }, new Gtk.SearchEntry());
  const { entry } = completion;
  await person.press('a');
  const rows = person.read(entry);
  await person.press('Up Return ctrl+a a Down Return');
  const inserted = [entry.text, await completion.resolve()];
  await person.press('ctrl+z');
  const undone = entry.text;
  completion.setOptions({ actions: undefined, detailText: undefined });
  await person.press('ctrl+a p');
  return { rows, activated, inserted, undone, changed: person.read(entry) };
}

export async function useMatchModes(person: Person) {
  const modes: MatchMode[] = ['prefix', 'words', 'fuzzy', (name, text) => name.endsWith(text)];
  const completion = await show(person, { names: ['even', 'an_eye', 'bean'] });
  await person.press('e');
  return modes.map((match) => {
    completion.setOptions({ match, nameRule: (name) => name !== '' });
    return person.read(completion.entry);
  });
}

export async function useCatalog() {
  const scheme: SchemeName = 'hex';
  const asked: unknown[] = [];
  const ids: ProviderFunction = (prefix, { limit, cancellable }: ProviderRequest) => {
    asked.push([prefix, limit > 0, cancellable.is_cancelled()]);
    return prefix === 'ffff' ? new Promise(() => undefined) : Promise.resolve(['abcdef01']);
  };
  const options: CatalogOptions = { names: new Set(['one']), ids, scheme, timeout: 20 };
  const catalog: Catalog = createCatalog(options);
  const completion = attachCompletion(new Gtk.Entry(), { catalog });
  const results: unknown[] = [];
  const resolve = async (text: string) => {
    completion.entry.text = text;
    results.push((await completion.resolve()) ?? completion.status.kind);
  };

  catalog.add({ id: '12345678', name: 'two' });
  catalog.rename({ id: '12345678' }, 'three');
  catalog.remove('one');
  catalog.invalidate();
  for (const text of ['th', 'on', 'ABCDE', 'ffff']) await resolve(text);
  completion.detach();
  return { results, first: asked[0], isShared: completion.catalog === catalog };
}

export async function useCombo(person: Person) {
  const combo = Gtk.ComboBoxText.new_with_entry();
  combo.append('own', 'gamma');
  const names: ProviderFunction = (prefix) => [`${prefix}_provided`];
  const completion = await show(person, { names, inlineCompletion: false }, combo);
  await person.press('g');
  const rows = person.read(completion.entry);
  await person.press('Up Return');
  return { rows, activeId: combo.active_id, picked: await completion.resolve() };
}

export async function useDialog(person: Person, keys: string) {
  const parent = new Gtk.Window();
  await person.focus(parent);
  const options: PickOptions = { parent, title: 'Which?', text: 'alp', names: NAMES };
  const result: Promise<Picked | null> = pickObject(options);
  const dialog = Gtk.Window.list_toplevels().find(
    (window): window is Gtk.Window => window instanceof Gtk.Window && window.title === 'Which?',
  );
  if (dialog?.transient_for !== parent) throw new Error('No dialog above its parent');
  await person.focus(dialog);
  await person.press(keys);
  return result;
}
