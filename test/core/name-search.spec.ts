import { ObjectSet } from '../../src/core/index/object-set.js';
import { findNames } from '../../src/core/query/name-search.js';
import { SCHEMES } from '../../src/core/scheme.js';

describe('A scan that an entry has kept', () => {
  it('is not used again once the names have changed', () => {
    const named = (name) => ({ id: null, name });
    const objects = new ObjectSet(SCHEMES.text, ['scrabble', 'crab'].map(named));
    const scans = new WeakMap();
    const find = () =>
      findNames(objects.names, 'rab', { match: 'substring' }, 10, scans).matches.map(
        ({ item }) => item.name,
      );
    expect(find()).toEqual(['crab', 'scrabble']);
    objects.remove(named('crab'));
    expect(find()).toEqual(['scrabble']);
  });
});

describe('A scan of many matches', () => {
  // Each name sorts before those ahead of it, so each is among the best when the scan comes to it.
  const items = Array.from({ length: 5000 }, (_unused, at) => ({
    id: `id${at}`,
    name: `crab ${9999 - at}`,
  }));
  const find = ({ names }) => findNames(names, 'rab', { match: 'substring' }, 3).matches;

  it('makes no strings of the rows that have no namesake', () => {
    const objects = new ObjectSet(SCHEMES.text, items);
    const nameOf = spyOn(objects.names.rows, 'nameOf').and.callThrough();
    expect(find(objects)).toHaveSize(3);
    expect(nameOf).not.toHaveBeenCalled();
  });

  it('lists an object once, however far apart its repeats are', () => {
    const first = { id: 'first', name: 'a crab' };
    const namesake = { id: 'second', name: 'a crab' };
    const idless = { id: null, name: 'a crab' };
    const objects = new ObjectSet(SCHEMES.text, [idless, first, ...items, first, namesake]);
    expect(find(objects).map(({ item }) => item.id)).toEqual(['first', 'second', 'id4999']);
  });
});
