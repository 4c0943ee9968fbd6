// Prints what a screen reader would say of the focused entry: listen.js EVENT…
import Atspi from 'gi://Atspi';
import System from 'system';

import { say } from './say.js';

Atspi.init();
const listener = Atspi.EventListener.new((event) => {
  const text = event.any_data.get_string?.() ?? event.any_data;
  if (text && event.source.get_state_set().contains(Atspi.StateType.FOCUSED)) say(text);
});
for (const event of System.programArgs) listener.register(event);
say('listening');
Atspi.event_main();
