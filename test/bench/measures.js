import { readFileSync } from 'node:fs';

import { runOrExit } from '../../build/run.js';
import { figure, median, percentile, printHeader, printRow } from './report.js';
import { firstKey, keyToRows, pick, reloads, runTime, start, typingStall } from './subject.js';

/** The contenders take turns, to share any drift of the machine. */
const ROUNDS = 5;
const RELOADS = 20;

export async function measureKeys(screen, cases) {
  printHeader('Key to painted rows', 'Median, ms', '95th percentile, ms');
  const medians = {};
  for (const [key, { label, contender, input }] of cases) {
    const times = await keyToRows(screen, contender, ...input);
    medians[key] = median(times);
    printRow(label, figure(median(times)), figure(percentile(times, 0.95)));
  }
  return medians;
}

export async function measureStarts(screen, cases) {
  // The first starts fill the caches and find the rows.
  const runs = [];
  for (const [key, { label, contender, input }] of cases) {
    if (key === 'dump')
      runTime({ command: contender.command.map((arg) => arg.replace('--pick', '--complete=')) });
    runs.push({
      key,
      label,
      contender,
      input,
      results: [],
      ...(await start(screen, contender, ...input)),
    });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { contender, input, strip, results } of runs) {
      const { time, megabytes } = await start(screen, contender, ...input, strip);
      const { stall } = await start(screen, contender, '', null, { pings: true });
      results.push({ time, megabytes, stall });
    }
  }
  printHeader('Start to first completion', 'Median, ms', 'Peak memory, MB', 'Longest stall, ms');
  return Object.fromEntries(
    runs.map(({ key, label, results }) => {
      const [time, megabytes, stall] = ['time', 'megabytes', 'stall'].map((field) =>
        median(results.map((result) => result[field])),
      );
      printRow(label, figure(time), figure(megabytes), figure(stall));
      return [key, { time, megabytes, stall }];
    }),
  );
}

export async function measureRuns(screen, cases) {
  const times = cases.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, [, { contender, input }]] of cases.entries())
      times[at].push(
        input.length > 0 ? await pick(screen, contender, ...input) : runTime(contender),
      );
  }
  printHeader('Start to answer', 'Median, ms');
  cases.forEach(([, { label }], at) => printRow(label, figure(median(times[at]))));
  return Object.fromEntries(cases.map(([key], at) => [key, median(times[at])]));
}

export async function measureFirstKeys(screen, cases) {
  const times = cases.map(() => []);
  for (let round = 0; round < 3 * ROUNDS; round++)
    for (const [at, [, { contender }]] of cases.entries())
      times[at].push(await firstKey(screen, contender));
  printHeader('Keys lost after the start', 'Median, ms');
  cases.forEach(([, { label }], at) => printRow(label, figure(median(times[at]))));
  return Object.fromEntries(cases.map(([key], at) => [key, median(times[at])]));
}

export async function measureTyping(screen, cases) {
  printHeader('Typing at a million names', 'Longest stall, ms');
  const stalls = {};
  for (const [key, { label, contender, input }] of cases) {
    stalls[key] = await typingStall(screen, contender, ...input);
    printRow(label, figure(stalls[key]));
  }
  return stalls;
}

/** Gives, for each case, the memory after the last reload as a multiple of that after the first load. */
export async function measureReloads(screen, cases) {
  printHeader('Memory of the window', 'Loaded, MB', `After ${RELOADS} reloads, MB`);
  const growths = {};
  for (const [key, { label, contender, input }] of cases) {
    const sizes = await reloads(screen, contender, ...input, RELOADS);
    growths[key] = sizes.at(-1) / sizes[0];
    printRow(label, figure(sizes[0]), figure(sizes.at(-1)));
  }
  return growths;
}

/** Gives, for each case, the time of one change as a share of the time to build the index. */
export function measureEdits(screen, cases, output) {
  printHeader('Changing a catalog', 'Built, ms', 'One change, ms');
  const shares = {};
  for (const [key, { label, contender }] of cases) {
    runOrExit(['env', `DISPLAY=${screen.name}`, ...contender.command, output]);
    const { build, edit } = JSON.parse(readFileSync(output, 'utf8'));
    shares[key] = edit / build;
    printRow(label, figure(build), edit.toFixed(3));
  }
  return shares;
}

/** Gives, for each case, the time that the loaded search provider takes for a query. */
export function measureSearches(cases, output) {
  printHeader('Search from the overview', 'First answer, ms', 'Later answers, ms');
  const results = cases.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, [, { contender }]] of cases.entries()) {
      runOrExit(['dbus-run-session', '--', ...contender.command, output]);
      results[at].push(JSON.parse(readFileSync(output, 'utf8')));
    }
  }
  const times = {};
  for (const [at, [key, { label }]] of cases.entries()) {
    times[key] = median(results[at].map(({ later }) => later));
    printRow(label, figure(median(results[at].map(({ first }) => first))), times[key].toFixed(2));
  }
  return times;
}
