// A name is text that people read, and mostly differs from row to row.
import { _ } from '../../glib/gettext.js';
import { CERTAIN, type Column, type Score } from './column.js';
import { HEADINGS, means, OWN_NAME } from './headings.js';
import { readabilityOf } from './values.js';

/**
 * The factors by which each of these traits reduces a column's points. Its values earn at most 1
 * point.
 */
const SHARES = {
  later: 0.97,
  nested: 0.9,
  couldBeId: 0.9,
  otherHeading: 0.95,
  key: 0.6,
  foreign: 0.4,
  constant: 0.25,
};

/** Scores a column as the names. `place` counts the columns before it that could be names too. */
export function scoreAsName(column: Column, all: readonly Column[], place: number): Score {
  const { words, parent, values, kind, fill, variety } = column;
  // The keys of a map name its records, if few of those have a name of their own.
  const isRare = fill < 0.5 && all[0].role === 'key' && all[0].kind === 'word';
  const certain = CERTAIN / (words.startsWith('name') ? 1 : 2);
  if (parent === '' && HEADINGS.name.test(words) && !isRare)
    return { points: certain, why: _('by its heading'), evidence: 'headings' };

  const total = kind === 'id' ? 0 : values.reduce((sum, value) => sum + readabilityOf(value), 0);
  const readability = Math.min(total / Math.max(1, values.length), kind === 'code' ? 0.6 : 1);
  // A few rows cannot tell a namesake from a category, so one repeat costs the first column nothing,
  // and counts twice for a later one. A few repeated words lose to anything that differs.
  const oneRepeat = (place === 0 ? 1 : -1) / (values.length - 1);
  const forgiven = variety > 0.5 && variety < 1 ? variety + oneRepeat : variety;
  const ofVariety = forgiven <= 0.5 ? Math.max(0.0015, 0.6 * forgiven ** 2) : Math.sqrt(forgiven);
  const ofValues = readability * ofVariety * Math.sqrt(fill);
  const depth = parent === '' ? 0 : parent.split('.').length;
  const hint = depth < 2 && !isRare ? hintOf(column) : 0;
  const hasId = (level: string): boolean =>
    all.some((each) => each.parent === level && each.words === 'id');
  // Single words in small letters that lead their rows can serve as ids, where there are none.
  const isSlugs =
    column === all[0] && values.every((value) => /^[^\sA-Z\x80-\uffff]+$/.test(value));
  const shares = [
    isSlugs && !hasId('') && !means(words, ['other']) ? SHARES.couldBeId : 1,
    SHARES.later ** Math.min(place, 4),
    // A nested object with an id of its own, such as a record's author, is another object.
    depth > 0 && hasId('') && hasId(parent) ? SHARES.foreign : SHARES.nested ** depth,
    column.role === 'key' ? SHARES.key : 1,
    hint === 0 && means(words, ['other', 'key']) ? SHARES.otherHeading : 1,
  ];
  const whole = ofValues + hint * (variety > 0 ? 1 : SHARES.constant);
  const points = shares.reduce((product, share) => product * share, whole);
  if (hint === 0) return { points, why: _('it holds text that varies'), evidence: 'weak' };
  const why = column.indexes.length > 1 ? _('first and last names') : _('by its heading');
  return { points, why, evidence: 'headings', hint };
}

/**
 * The points that a likely heading adds. They settle a tie, and do not make up for values that
 * repeat.
 */
function hintOf({ words, parent, indexes, isOfRows }: Column): number {
  const ofParent = means(parent, OWN_NAME) ? 0.3 : 0;
  if (HEADINGS.fullName.test(words)) return ofParent + 0.75;
  if (indexes.length > 1) return ofParent + 0.6;
  if (HEADINGS.endsInName.test(words)) return isOfRows ? 0.5 : 0.25;
  return means(words, ['label', 'translated']) ? 0.4 : ofParent;
}
