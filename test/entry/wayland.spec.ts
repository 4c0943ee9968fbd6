import { startWeston } from '../support/desktop.js';
import { UNNAMED } from '../support/fixtures.js';
import { launchHost, press } from '../support/gui.js';
import { eventually } from '../support/wait.js';

const FLIP_Y = 8;

describe('On Wayland,', () => {
  // Weston flips no popup, so this can only check that the compositor is asked to.
  it('the compositor may put the list above the entry', async () => {
    const host = launchHost([], { env: { ...(await startWeston()), WAYLAND_DEBUG: 'client' } });
    await eventually(host.err, /wl_keyboard.\d+\.enter/);
    await press('p a');
    const flipsUp = () =>
      Number(/set_constraint_adjustment\((\d+)\)/.exec(host.err())?.[1]) & FLIP_Y;
    await eventually(flipsUp, FLIP_Y);
  });

  const sequences = [
    ['p a Tab j Return', 'picked packet_json\nactivated\n'],
    ['a Down Down Return', 'picked alpine\n'],
    ['a Return Down Tab Return', 'picked alpha\nactivated\n'],
    ['a Down Escape l p i Return', 'picked alpine\nactivated\n'],
    ['underscore 7 Z z Tab x BackSpace Return F3', `picked ${UNNAMED.id}\nactivated\n`],
  ];
  for (const [keys, out] of sequences) {
    it(`${keys} acts as on X11`, async () => {
      const env = { ...(await startWeston()), WAYLAND_DEBUG: 'client' };
      const host = launchHost([], { env });
      await eventually(host.err, /wl_keyboard.\d+\.enter/);
      await press(keys);
      await eventually(host.out, out);
      await press('F1');
      expect((await host.result).status).toBe(0);
    });
  }
});
