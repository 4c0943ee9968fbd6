// The widgets whose API is the same in both toolkits. Only their types are imported here.
import type Gtk3 from 'gi://Gtk?version=3.0';
import type Gtk4 from 'gi://Gtk?version=4.0';

export type Widget = Gtk3.Widget | Gtk4.Widget;
export type Entry = Gtk3.Entry | Gtk4.Entry;
/** The widget that holds an entry's text. */
export type Editable = Gtk3.Entry | Gtk4.Text;
export type Combo = Gtk3.ComboBox | Gtk4.ComboBox;
