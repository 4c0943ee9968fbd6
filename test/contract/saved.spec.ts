// What people have stored with a release has to open in every later one.
import { readText, scratchFolder, writeFile } from '../support/files.js';
import { objectEntry } from '../support/process.js';
import { startProvider } from '../support/search.js';

describe('Version 1 of sources.ini', () => {
  it('says which files are searched and how they are read, also after a change', async () => {
    const folder = scratchFolder();
    const env = { XDG_CONFIG_HOME: folder };
    const sample = readText(`${ROOT}/test/contract/sources-1.ini`);
    writeFile(`${folder}/object-entry/sources.ini`, sample.replaceAll('@FOLDER@', folder));
    const towns = Uint8Array.from('T1 San Jos\xe9 CR\n', (character) => character.charCodeAt(0));
    writeFile(`${folder}/towns [old].txt`, towns);
    const shop = { parts: [{ id: 1, name: 'sash' }], tools: [{ id: 2, name: 'saw' }] };
    writeFile(`${folder}/shop.json`, JSON.stringify(shop));
    const unsearched = writeFile(`${folder}/unsearched.csv`, 'id,name,town\n3,Ann,Salem\n');

    const provider = await startProvider(env);
    const searched = ['San José | CR · towns [old].txt', 'saw | shop.json'];
    expect(await provider.show('sa')).toEqual(searched);
    await objectEntry(['--add-to-search', unsearched], { env });
    expect(await provider.show('sa')).toEqual([...searched, 'Salem | 3 · unsearched.csv']);
  });
});
