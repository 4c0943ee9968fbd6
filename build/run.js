import { spawnSync } from 'node:child_process';
import { constants } from 'node:os';

import { root } from './paths.js';

/** Leaves standard input and output to the program that is being set up. */
export const TO_STDERR = { stdio: ['ignore', 2, 2] };

export function say(message) {
  console.error(`object-entry: ${message}`);
}

/** Runs a program and returns its exit status. */
export function run([program, ...args], options = {}) {
  const { status, signal, error } = spawnSync(program, args, {
    cwd: root,
    stdio: 'inherit',
    ...options,
  });
  if (error) say(`cannot run ${program}: ${error.message}`);
  return status ?? (signal ? 128 + constants.signals[signal] : 2);
}

export function runOrExit(command, options) {
  const status = run(command, options);
  if (status !== 0) process.exit(status);
}
