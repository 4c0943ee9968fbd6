// A combo in a modal dialog. Its own items complete beside the catalog's, and new names are welcome.
import Gtk from 'gi://Gtk?version=3.0';
import { attachCompletion, createCatalog } from 'object-entry';

Gtk.init(null);
const catalog = createCatalog({ names: [{ name: 'packet_json', id: '_2Pk1eeeeeeeeeeeee' }] });
const combo = Gtk.ComboBoxText.new_with_entry();
combo.append_text('recently_used');
const completion = attachCompletion(combo, { catalog, allowNew: true });
completion.entry.activates_default = true;

const dialog = new Gtk.Dialog({ title: 'Add Attribute', modal: true, default_width: 400 });
dialog.get_content_area().add(combo);
dialog.add_button('_Add', Gtk.ResponseType.OK);
dialog.set_default_response(Gtk.ResponseType.OK);
dialog.connect('response', async (_dialog, response) => {
  if (response === Gtk.ResponseType.OK) {
    // The button may be clicked on a text that Enter has not resolved.
    const picked = await completion.resolve();
    if (!picked) return;
    console.log(`${picked.isNew ? 'Created' : 'Picked'} ${picked.name}`);
  }
  dialog.destroy();
  Gtk.main_quit();
});
dialog.show_all();
Gtk.main();
