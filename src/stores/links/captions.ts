// What a row of a database is shown by if it has no name: the objects that it links to, or its values.
import type Gio from 'gi://Gio';

import { areDifferentRecords, tableOf, type SourcedItem } from '../../core/origin.js';
import { textOf, type KeyLink, type SourceRecord } from '../records/record.js';
import { MASK, maskerOf } from '../records/secrets.js';
import type { StoreSet } from '../store-set.js';
import { WordLinks } from './word-links.js';

const MOST_PARTS = 3;
const LONGEST_VALUE = 60;

export interface Link {
  readonly label: string;
  /** The id of the object that the link leads to, if it has one. */
  readonly id: string | null;
  readonly follow: () => Promise<SourcedItem>;
}

export interface Caption {
  readonly links: readonly Link[];
  /** The first few of the other values, for a record that has no id either. */
  readonly values: readonly string[];
}

const NO_CAPTION: Caption = { links: [], values: [] };

export function linkTo(item: SourcedItem, label: string): Link {
  return { label, id: item.id, follow: () => Promise.resolve(item) };
}

export function linkOfKey({ item, value }: KeyLink): Link {
  return linkTo(item, item.name ?? item.id ?? value);
}

export function linkOfWord(links: WordLinks, id: string): Link {
  return { label: links.labelOf(id), id, follow: () => links.follow(id) };
}

/** The caption as one text: the labels of its links or, with none, its values. */
export function textOfCaption({ links, values }: Caption): string {
  return (links.length > 0 ? links.map(({ label }) => label) : values).join(', ');
}

/** Gives a caption for each item, without the links to `known`. That of a named item is empty. */
export async function captionsOf(
  items: readonly SourcedItem[],
  known: SourcedItem | null,
  stores: StoreSet,
  cancellable: Gio.Cancellable,
): Promise<Caption[]> {
  const unnamed = items.filter((item) => item.name === null && tableOf(item) !== null);
  const idless = unnamed.filter(({ id }) => id === null);
  const [records, keyLinks] = await Promise.all([
    stores.recordsOf(idless, cancellable),
    stores.keyLinksOf(unnamed, cancellable),
  ]);
  const recordsByItem = new Map(idless.map((item, at) => [item, records[at]]));
  const captions = new Map<SourcedItem, Caption>();
  unnamed.forEach((item, at) => {
    const others = keyLinks[at].filter((link) => !known || !isSameObject(link.item, known));
    const record = recordsByItem.get(item);
    const ofValues = record ? captionOfValues(record, known, stores) : NO_CAPTION;
    const links = [...others.map(linkOfKey), ...ofValues.links].slice(0, MOST_PARTS);
    captions.set(item, { links, values: ofValues.values });
  });
  return items.map((item) => captions.get(item) ?? NO_CAPTION);
}

function isSameObject(a: SourcedItem, b: SourcedItem): boolean {
  const isAlike = a.id === b.id && (a.id !== null || a.name === b.name);
  return isAlike && a.origin?.source === b.origin?.source && !areDifferentRecords(a, b);
}

/** A value that is just an id becomes a link. */
function captionOfValues(
  record: SourceRecord,
  known: SourcedItem | null,
  stores: StoreSet,
): Caption {
  const wordLinks = new WordLinks(stores, record.origin?.source.table ?? null);
  const fields = record.fields();
  const texts = fields
    .filter(([heading]) => !record.keyColumns?.has(heading))
    .map(maskerOf(record, fields))
    .map(([, value]) => textOf(value).trim())
    .filter((text) => text !== '' && text !== MASK && text !== known?.id);
  const links: Link[] = [];
  const values: string[] = [];
  for (const text of texts) {
    const id = wordLinks.idIn(text);
    if (id === undefined) values.push(text.slice(0, LONGEST_VALUE));
    else if (id !== known?.id) links.push(linkOfWord(wordLinks, id));
  }
  return { links, values: values.slice(0, MOST_PARTS) };
}
