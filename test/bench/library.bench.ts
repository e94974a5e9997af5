/**
 * Sets each transform beside the spellings that it replaces, and prints the tables of docs/library-speed.md.
 * `CONTESTS=scan,range` picks contests, and `LARGEST=1000` leaves out the shapes beyond that size.
 */
import { spawnSync } from 'node:child_process';
import { shapeOf, SIZES, type Contest } from './library/contest.js';
import { entrantsOf } from './library/entrants.js';
import * as lookups from './library/lookups.js';
import { race, type Standings } from './library/race.js';
import * as reshapes from './library/reshapes.js';
import * as sequences from './library/sequences.js';

const CONTESTS = new Map<string, Contest>(Object.entries({ ...sequences, ...lookups, ...reshapes }));
const largest = Number(process.env.LARGEST ?? Infinity);

const rounded = (value: number): string => Number(value.toPrecision(2)).toLocaleString('en');
const duration = (ns: number): string =>
  ns < 1e3 ? `${rounded(ns)} ns` : ns < 1e6 ? `${rounded(ns / 1e3)} µs` : `${rounded(ns / 1e6)} ms`;
const printRow = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

function printContest(name: string, contest: Contest): void {
  const shapes = contest.shapes.filter(({ size }) => size <= largest);
  const standings = shapes.map((shape) => race(entrantsOf(contest, shape)));
  printRow([name, ...shapes.map(({ label }) => label)]);
  printRow(['---', ...shapes.map(() => '--:')]);
  Object.keys(contest.spellings).forEach((spelling, place) => {
    const cells = standings.map((each) => {
      const standing = each.get(spelling);
      return !standing ? '–' : place === 0 ? duration(standing.time) : `${rounded(standing.ratio)}×`;
    });
    printRow([place === 0 ? `**\`${spelling}\`**` : spelling, ...cells]);
  });
  const [, , million] = standings;
  if (contest.shapes === SIZES && million) printGrowth(contest, million);
}

/** How much longer ten times the input takes, for the library and for a hand-written loop. */
function printGrowth(contest: Contest, million: Standings): void {
  const spellings = Object.entries(contest.spellings).filter(([name], place) => place === 0 || /^loop($|,)/.test(name));
  const narrowed = { ...contest, sites: contest.sites.slice(0, 1), spellings: Object.fromEntries(spellings) };
  const standings = [...[1e3, 1e4, 1e5].map((size) => race(entrantsOf(narrowed, shapeOf(size)))), million];
  const lines = spellings.map(([name]) => {
    const times = standings.map((each) => each.get(name)?.time ?? NaN);
    return `${name}: ${times
      .slice(1)
      .map((time, i) => `${rounded(time / (times[i] ?? NaN))}×`)
      .join(', ')}`;
  });
  console.log(`\nEach tenfold step from 1,000 to 1,000,000. ${lines.join('; ')}.`);
}

const asked = process.env.CONTESTS?.split(',') ?? [...CONTESTS.keys()];
for (const name of asked) {
  const contest = CONTESTS.get(name);
  if (!contest) throw new Error(`There is no contest ${name}. Choose from: ${[...CONTESTS.keys()].join(', ')}.`);
  if (asked.length > 1) {
    // What the engine has learnt of a function lasts, so no contest may depend on those before it.
    const env = { ...process.env, CONTESTS: name };
    const { status } = spawnSync(process.execPath, [...process.execArgv, __filename], { env, stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  } else {
    printContest(name, contest);
    console.log();
  }
}
