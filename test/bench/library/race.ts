import type { Run } from './entrants.js';

const SAMPLE_NS = 4e6;
const WARM_UP_NS = 4e7;
const [FEWEST_ROUNDS, MOST_ROUNDS] = [3, 21];
const RACE_NS = 3e9;

export type Standings = ReadonlyMap<string, Standing>;

interface Standing {
  /** Nanoseconds for one call, averaged over the sites. */
  readonly time: number;
  /** Its time over the first entrant's. */
  readonly ratio: number;
}

/** CPU time, unlike the clock, stands still while another process has the core. */
function now(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) * 1000;
}

function timeOf(runs: readonly Run[], times: number): number {
  const start = now();
  for (const run of runs) run(times);
  return now() - start;
}

/** Warms an entrant up, and finds how many calls fill a sample. */
function callsPerSample(runs: readonly Run[]): number {
  let times = 1;
  for (const end = now() + WARM_UP_NS; now() < end;) {
    if (timeOf(runs, times) < SAMPLE_NS) times *= 2;
  }
  return times;
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** The entrants take turns, and a ratio is taken within each round, so that a slow spell weighs on all alike. */
export function race(entrants: ReadonlyMap<string, readonly Run[]>): Standings {
  const lanes = Array.from(entrants, ([name, runs]) => ({
    name,
    runs,
    times: callsPerSample(runs),
    samples: [] as number[],
  }));
  const end = now() + RACE_NS;
  for (let round = 0; round < FEWEST_ROUNDS || (round < MOST_ROUNDS && now() < end); round++) {
    for (const lane of round % 2 === 0 ? lanes : lanes.toReversed()) {
      lane.samples.push(timeOf(lane.runs, lane.times) / lane.times / lane.runs.length);
    }
  }
  const ours = lanes[0]?.samples ?? [];
  return new Map(
    lanes.map(({ name, samples }) => [
      name,
      { time: median(samples), ratio: median(samples.map((sample, round) => sample / (ours[round] ?? NaN))) },
    ]),
  );
}
