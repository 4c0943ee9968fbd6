// Prints what a screen reader is asked to announce.
import Atspi from 'gi://Atspi';

import { outputStream } from '../../src/glib/unix.js';

const say = (line) => outputStream(1).write_all(new TextEncoder().encode(`${line}\n`), null);

Atspi.init();
const listener = Atspi.EventListener.new((event) =>
  say(event.any_data.get_string?.() ?? event.any_data),
);
listener.register('object:announcement');
say('listening');
Atspi.event_main();
