// Prints what a screen reader can find in the process with the given id, as JSON.
import Atspi from 'gi://Atspi';
import System from 'system';

import { outputStream } from '../../src/glib/unix.js';

const childrenOf = (node) =>
  Array.from({ length: node.get_child_count() }, (_, at) => node.get_child_at_index(at)).filter(
    Boolean,
  );

function describe(node) {
  const states = node.get_state_set();
  const role = node.get_role_name();
  // GTK 4.8 says of its windows alone that they are showing.
  const shown =
    Atspi.StateType[node.get_toolkit_version()?.startsWith('4.8') ? 'VISIBLE' : 'SHOWING'];
  if (role !== 'application' && !states.contains(shown)) return [];
  const hasText = node.get_interfaces().includes('Text');
  const own = {
    role,
    name: node.get_name(),
    description: node.get_description(),
    text: hasText ? Atspi.Text.prototype.get_text.call(node, 0, -1) : '',
    isFocused: states.contains(Atspi.StateType.FOCUSED),
    isFocusable: states.contains(Atspi.StateType.FOCUSABLE),
    isSelected: states.contains(Atspi.StateType.SELECTED),
    isSensitive: states.contains(Atspi.StateType.SENSITIVE),
  };
  return [own, ...childrenOf(node).flatMap(describe)];
}

Atspi.init();
const applications = childrenOf(Atspi.get_desktop(0)).filter(
  (application) => application.get_process_id() === Number(System.programArgs[0]),
);
outputStream(1).write_all(
  new TextEncoder().encode(JSON.stringify(applications.flatMap(describe))),
  null,
);
