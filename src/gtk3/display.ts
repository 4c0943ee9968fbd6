import type Gdk from 'gi://Gdk?version=3.0';

/** Goes by the class's name, because GTK 3 has no introspection data for its Wayland backend. */
export function isWayland(display: Gdk.Display): boolean {
  return display.constructor.name.includes('Wayland');
}
