// A program written against the first release, with every export, option and handle member.
// It must compile and give the same results for good: add to it, and change nothing in it.
import Gtk from 'gi://Gtk?version=3.0';
import {
  attachCompletion,
  Column,
  createCatalog,
  pickObject,
  type Catalog,
  type CatalogOptions,
  type Completion,
  type CompletionOptions,
  type CustomScheme,
  type Item,
  type ItemInput,
  type MatchMode,
  type Picked,
  type PickOptions,
  type ProviderFunction,
  type ProviderRequest,
  type SchemeName,
  type Status,
} from 'object-entry';

/** The person at the keyboard. */
export interface Person {
  focus(window: Gtk.Window): Promise<unknown>;
  press(keys: string): Promise<unknown>;
  waitFor(condition: () => boolean): Promise<unknown>;
}

const ALPHA: Item = { id: '_5Hf0aaaaaaaaaaaaa', name: 'alpha' };
const NAMES: ItemInput[] = [ALPHA, { name: 'alpine' }, 'beta', 'packet_json', 'packet_size'];

async function show(
  person: Person,
  options: CompletionOptions,
  widget: Gtk.Entry | Gtk.ComboBoxText = new Gtk.Entry(),
): Promise<Completion> {
  const completion = attachCompletion(widget, options);
  const window = new Gtk.Window({ child: widget, default_width: 400 });
  completion.entry.grab_focus();
  await person.focus(window);
  return completion;
}

function column({ stock }: Completion, index: number = Column.TEXT): unknown[] {
  const values: unknown[] = [];
  stock.model?.foreach((model, _path, iter) => values.push(model.get_value(iter, index)) < 0);
  return values;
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
  const { entry, stock, catalog } = completion;
  await person.press('p');
  await person.waitFor(() => messages.length > 0);
  const typed = [entry.text, completion.typedText, completion.status, messages[0]];
  const refused = await completion.resolve();

  await person.press('ctrl+a underscore 5 H f');
  const columns = [Column.TEXT, Column.ID, Column.NAME].map((index) => column(completion, index));
  await person.press('Escape');
  completion.complete();
  await person.press('Down Return');

  await person.press('ctrl+a b BackSpace');
  completion.insertPrefix();
  const suggested = entry.text;
  const resolved = await completion.resolve();
  catalog.add('bet');
  const prefixes = ['be', 'PA', 'x'].map((text) => completion.computePrefix(text));
  const isAttached = entry.completion === stock;
  completion.detach();
  const after = [isAttached, entry.completion, entry.text];
  return { typed, refused, columns, suggested, resolved, prefixes, picks, after };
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
  const { stock, entry } = completion;
  const properties = [
    stock.minimum_key_length,
    stock.inline_completion,
    stock.inline_selection,
    stock.popup_completion,
    stock.popup_set_width,
    stock.popup_single_match,
  ];
  await person.press('k minus 1 Down');
  const previewed = [column(completion), entry.text, completion.typedText];
  await person.press('Return ctrl+a z z Down Return');
  return { properties, previewed, picks };
}

export function useMatchModes() {
  const modes: MatchMode[] = ['prefix', 'words', 'fuzzy', (name, text) => name.endsWith(text)];
  return modes.map((match) => {
    const completion = attachCompletion(new Gtk.Entry({ text: 'e' }), {
      names: ['even', 'an_eye', 'bean'],
      match,
      nameRule: (name) => name !== '',
    });
    const rows = column(completion);
    completion.detach();
    return rows;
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
  await resolve('tw');
  catalog.rename({ id: '12345678' }, 'three');
  await resolve('th');
  catalog.remove('one');
  await resolve('on');
  await resolve('ABCDE');
  const before = asked.length;
  catalog.invalidate();
  await resolve('abcde');
  const isAskedAgain = asked.length > before;
  await resolve('ffff');
  completion.detach();
  return { results, first: asked[0], isAskedAgain, isShared: completion.catalog === catalog };
}

export async function useCombo(person: Person) {
  const combo = Gtk.ComboBoxText.new_with_entry();
  combo.append('own', 'gamma');
  const names: ProviderFunction = (prefix) => [`${prefix}_provided`];
  const completion = await show(person, { names, inlineCompletion: false }, combo);
  await person.press('g');
  const rows = column(completion);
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
