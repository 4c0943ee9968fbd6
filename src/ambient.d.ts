import '@girs/gjs';
import '@girs/gjs/dom';
import '@girs/gtk-3.0';
import '@girs/gtk-4.0';
import '@girs/gobject-2.0';

declare global {
  /** Set by the build, from package.json. */
  const VERSION: string;
  /** Set by the build: where translations are installed. */
  const LOCALE_DIR: string;
}
