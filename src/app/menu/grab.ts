import Gdk from 'gi://Gdk?version=3.0';
import Gtk from 'gi://Gtk?version=3.0';

import { Timer } from '../../glib/timer.js';

/** In milliseconds. The owner of the hotkey keeps the keyboard until that key is let go. */
const [RETRY_INTERVAL, RETRY_TIME, PATIENCE] = [5, 1000, 5000];

/**
 * Takes the keyboard at once, so that no key is lost while a window is built. Gives the function
 * that hands the keys to that window. Wayland has no such grab.
 */
export function grabKeyboard(): (window: Gtk.Window) => void {
  const display = Gdk.Display.get_default();
  if (!display || display.constructor.name.includes('Wayland')) return () => undefined;
  const seat = display.get_default_seat();
  // It stays shown, since GTK drops the keys that wait for a hidden window.
  const standIn = new Gtk.Invisible({ visible: true });
  let holder: Gtk.Widget = standIn;
  let tries = 0;
  const grab = (): void => {
    const { KEYBOARD } = Gdk.SeatCapabilities;
    const status = seat.grab(holder.get_window() as Gdk.Window, KEYBOARD, false, null, null, null);
    if (status !== Gdk.GrabStatus.SUCCESS && tries++ < RETRY_TIME / RETRY_INTERVAL)
      retry.start(RETRY_INTERVAL);
  };
  const retry = new Timer(grab);
  grab();

  return (window) => {
    // A window that is never shown must not keep the keyboard.
    const giveUp = new Timer(() => seat.ungrab());
    giveUp.start(PATIENCE);
    standIn.connect('key-press-event', (_standIn, event) =>
      window.event(event as unknown as Gdk.Event),
    );
    window.connect('map-event', () => {
      giveUp.stop();
      holder = window;
      grab();
      return Gdk.EVENT_PROPAGATE;
    });
    window.connect('destroy', () => {
      retry.stop();
      seat.ungrab();
      standIn.destroy();
    });
  };
}
