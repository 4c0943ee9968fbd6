// One file, copied into a host as the manual says.
import { readText, scratchFolder, writeFile } from '../support/files.js';
import { succeed } from '../support/process.js';

const { version } = JSON.parse(readText(`${ROOT}/package.json`));
const RESOURCES = `<gresources><gresource prefix="/host">
  <file>main.js</file><file>object-entry.js</file>
</gresource></gresources>`;
const LAUNCHER = `import Gio from 'gi://Gio';
Gio.Resource.load('host.gresource')._register();
await import('resource:///host/main.js');`;
const mainFor = (gtk) => `import Gettext from 'gettext';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=${gtk}';
import { attachCompletion } from './object-entry.js';

Gtk.init(${gtk === '3.0' ? 'null' : ''});
Gettext.bindtextdomain('host', GLib.get_current_dir());
Gettext.textdomain('host');
let hasSpoken = false;
const onStatus = (_status, message) => (hasSpoken = !print(message));
const entry = new Gtk.Entry({ text: 'x' });
const completion = attachCompletion(entry, { names: ['a'], onStatus });
while (!hasSpoken) GLib.MainContext.default().iteration(true);
completion.detach();`;

for (const [file, gtk] of [
  ['index.js', '3.0'],
  ['gtk4.js', '4.0'],
]) {
  describe(`A copy of ${file}`, () => {
    const library = () => readText(`${ROOT}/dist/${file}`);

    it('opens with its name, its version and its licence', () => {
      const [notice] = library().split('*/');
      expect(notice.split('\n')[0]).toBe(`/*! object-entry ${version}`);
      expect(notice).toContain(readText(`${ROOT}/LICENSE`).trim());
    });

    it('has no message that xgettext misses', async () => {
      const found = await succeed(['xgettext', '--from-code=UTF-8', '-o-', `${ROOT}/dist/${file}`]);
      const messages = new Set(library().match(/(?<=\b(_|ngettext)\(\s*)"[^"]+"/g));
      // The first entry is the header.
      expect(found.match(/^msgid /gm).length - 1).toBe(messages.size);
    });

    it("runs from a gresource, with the translations that the host's build has collected", async () => {
      const cwd = scratchFolder();
      const files = {
        'object-entry.js': library(),
        'main.js': mainFor(gtk),
        'host.gresource.xml': RESOURCES,
        'run.js': LAUNCHER,
      };
      for (const [name, text] of Object.entries(files)) writeFile(`${cwd}/${name}`, text);
      const build = `mkdir -p de/LC_MESSAGES locales && cp -r /usr/lib/locale/C.utf8 locales/de_DE.UTF-8
        xgettext --from-code=UTF-8 --no-wrap -o - object-entry.js |
          sed '/^msgid "Unknown name or id"/{n;s/.*/msgstr "Unbekannt"/}' |
          msgfmt -o de/LC_MESSAGES/host.mo -
        glib-compile-resources host.gresource.xml`;
      await succeed(['sh', '-ec', build], { cwd });
      const env = { LOCPATH: `${cwd}/locales`, LC_ALL: 'de_DE.UTF-8' };
      expect(await succeed(['gjs', '-m', 'run.js'], { cwd, env })).toBe('Unbekannt\n');
    });
  });
}
