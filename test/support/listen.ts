// Prints what a screen reader is asked to announce.
import Atspi from 'gi://Atspi';

import { say } from './say.js';

Atspi.init();
const listener = Atspi.EventListener.new((event) =>
  say(event.any_data.get_string?.() ?? event.any_data),
);
listener.register('object:announcement');
say('listening');
Atspi.event_main();
