import type Gdk from 'gi://Gdk?version=3.0';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=3.0';

/** GJS takes these seven arguments too, where the types have only its short form. */
type FindHandler = (...criteria: [GObject.Object, number, number, 0, null, null, null]) => number;

/** Blocks all the present handlers of some signals, and returns the function that unblocks them. */
export function blockHandlers(entry: Gtk.Entry, signals: readonly string[]): () => void {
  const { ID, UNBLOCKED } = GObject.SignalMatchType;
  const find = GObject.signal_handler_find as unknown as FindHandler;
  const blocked: number[] = [];
  for (const name of signals) {
    const signal = GObject.signal_lookup(name, Gtk.Entry.$gtype);
    const next = (): number => find(entry, ID | UNBLOCKED, signal, 0, null, null, null);
    for (let handler = next(); handler !== 0; handler = next()) {
      GObject.signal_handler_block(entry, handler);
      blocked.push(handler);
    }
  }
  return () => {
    for (const handler of blocked) {
      if (GObject.signal_handler_is_connected(entry, handler))
        GObject.signal_handler_unblock(entry, handler);
    }
  };
}

/**
 * Offers a key to the entry's input method alone, and returns whether that used it up. GJS cannot
 * pass an event to `im_context_filter_keypress`, so the entry gets it, with activation turned off.
 */
export function offerToInputMethod(entry: Gtk.Entry, event: Gdk.Event): boolean {
  const unblock = blockHandlers(entry, ['key-press-event', 'activate']);
  let hasPassed = false;
  const trap = entry.connect('activate', () => {
    hasPassed = true;
    GObject.signal_stop_emission_by_name(entry, 'activate');
  });
  const isHandled = entry.event(event);
  entry.disconnect(trap);
  unblock();
  return isHandled && !(hasPassed as boolean);
}
