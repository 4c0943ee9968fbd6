import type GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=3.0';

import { byteLength } from '../core/text.js';
import { DOMAIN } from '../glib/gettext.js';

export type Parts = <Part extends GObject.Object>(
  id: string,
  type: abstract new (...args: never[]) => Part,
) => Part;

/** Builds an interface, and gives the means to get its parts with their types checked. */
export function build(xml: string): Parts {
  const builder = new Gtk.Builder({ translation_domain: DOMAIN });
  builder.add_from_string(xml, byteLength(xml));
  return (id, type) => {
    const part = builder.get_object(id);
    if (!(part instanceof type)) throw new TypeError(`The interface has no ${type.name} “${id}”`);
    return part;
  };
}
