import Gdk from 'gi://Gdk?version=3.0';
import type Gtk from 'gi://Gtk?version=3.0';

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
  const standIn = createStandIn();
  let holder = standIn;
  let tries = 0;
  const grab = (): void => {
    const { KEYBOARD } = Gdk.SeatCapabilities;
    const status = seat.grab(holder, KEYBOARD, false, null, null, null);
    if (status !== Gdk.GrabStatus.SUCCESS && tries++ < RETRY_TIME / RETRY_INTERVAL)
      retry.start(RETRY_INTERVAL);
  };
  const retry = new Timer(grab);
  grab();

  return (window) => {
    // A window that is never shown must not keep the keyboard.
    const giveUp = new Timer(() => seat.ungrab());
    giveUp.start(PATIENCE);
    // The keys so far wait in GDK's queue. The stand-in stays shown, or GTK would drop them.
    window.register_window(standIn);
    window.connect('map-event', () => {
      giveUp.stop();
      holder = window.get_window() as Gdk.Window;
      grab();
      return Gdk.EVENT_PROPAGATE;
    });
    window.connect('destroy', () => {
      retry.stop();
      seat.ungrab();
      window.unregister_window(standIn);
      standIn.destroy();
    });
  };
}

/** A window that nobody sees. It is no widget, since the first of those takes long to make. */
function createStandIn(): Gdk.Window {
  const attributes = Object.assign(new Gdk.WindowAttr(), {
    window_type: Gdk.WindowType.TEMP,
    wclass: Gdk.WindowWindowClass.INPUT_ONLY,
    x: -100,
    y: -100,
    width: 1,
    height: 1,
  });
  const { X, Y } = Gdk.WindowAttributesType;
  const standIn = Gdk.Window.new(null, attributes, X | Y);
  standIn.show();
  return standIn;
}
