import { listMatches } from '../../src/core/query/listing.js';
import { Search } from '../../src/core/query/search.js';
import { createCatalog } from '../../src/binding/host/create-catalog.js';
import { ALPHA, shardOf } from '../support/fixtures.js';
import { flushJobs, manualProvider } from '../support/wait.js';

function searchOf(options) {
  const search = new Search(createCatalog(options), 500, () => undefined);
  return (text) => listMatches(search.gather({ text, offersNames: true }), { match: 'words' }, 100);
}

function recording(all) {
  const asked = [];
  const provide = (prefix, { limit }) =>
    asked.push(prefix) && all.filter((id) => id.startsWith(prefix)).slice(0, limit);
  return { asked, provide };
}

describe('A provider', () => {
  it('is asked once for a shard, which is then narrowed locally', () => {
    const { asked, provide } = recording(shardOf(30));
    const list = searchOf({ ids: provide });
    expect(['word', '_5H', '_5Hf001', '_5Hf', '_5Hf0029'].map((text) => list(text).count)).toEqual([
      0, 0, 10, 30, 1,
    ]);
    expect(asked).toEqual(['_5Hf']);
  });

  it('is asked again after a truncated answer, which gives no suffix', () => {
    const { asked, provide } = recording(shardOf(1500));
    const list = searchOf({ ids: provide });
    expect(list('_5Hf')).toEqual(jasmine.objectContaining({ stem: null, hasUncounted: true }));
    expect(list('_5Hf1499').stem.suffix).toBe('xxxxxxxxxx');
    expect(asked).toEqual(['_5Hf', '_5Hf1499']);
  });

  it('is asked once more after an invalidation, though its shard is truncated', () => {
    const { asked, provide } = recording(shardOf(1500));
    const catalog = createCatalog({ ids: provide });
    const search = new Search(catalog, 500, () => undefined);
    search.gather({ text: '_5Hf1499' });
    catalog.invalidate();
    expect(search.gather({ text: '_5Hf1499' }).error).toBeNull();
    expect(asked).toEqual(['_5Hf', '_5Hf1499', '_5Hf1499']);
  });

  it('has only its latest answers kept', () => {
    const { asked, provide } = recording([]);
    const list = searchOf({ ids: provide });
    for (let shard = 100; shard < 200; shard++) list(`_${shard}`);
    list('_199');
    list('_100');
    expect(asked.slice(99)).toEqual(['_199', '_100']);
  });

  it('keeps its request for a shard while the text stays in it', () => {
    const { requests, provide } = manualProvider();
    const list = searchOf({ ids: provide });
    ['_5Hf', '_5Hf0', '_5Hg', 'word'].forEach(list);
    expect(requests.map(({ prefix, cancellable }) => [prefix, cancellable.is_cancelled()])).toEqual(
      [
        ['_5Hf', true],
        ['_5Hg', true],
      ],
    );
  });

  it('can give names, which are merged with the listed ones', async () => {
    const { requests, provide } = manualProvider();
    const list = searchOf({ names: provide, ids: [ALPHA] });
    expect(list('al').stem).toBeNull();
    requests[0].resolve(['alpha', 'Alto', 'other']);
    await flushJobs();
    expect(list('al').rows.map(({ id, name }) => [id, name])).toEqual([
      [ALPHA.id, 'alpha'],
      [null, 'Alto'],
    ]);
    expect(list('alt').count).toBe(1);
    expect(requests.length).toBe(1);
  });
});
