/** How much longer the command takes with ten times the files, the findings in one file, or the links in a chain. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { copySource, scratchFolder } from './tool/corpus.js';
import { race, unchain, type Command } from './tool/timing.js';

function copies(count: number): Command {
  const folder = scratchFolder();
  for (let copy = 0; copy < count; copy++) copySource('@antv/g2@5.1.12', join(folder, `copy-${copy}`));
  return unchain(folder, 'check', '--no-cache');
}

/** One that syntax settles, one that needs types, and a loop. */
const SITES = [
  (n: number) => `export const odd${n} = (xs: number[]) => xs.map((x, i) => (x % 2 ? i : -1)).filter((i) => i >= 0);`,
  (n: number) => `export const bars${n} = (t: Table) => t.days.map((d) => t.rows.find((row) => row.day === d));`,
  (n: number) =>
    `export function late${n}(t: Table) {
  const hits: number[] = [];
  for (let i = 0; i < t.days.length; i++) if (t.days[i] > t.rows.length) hits.push(i);
  return hits;
}`,
];

function findings(count: number, command: 'check' | 'fix'): Command {
  const folder = scratchFolder();
  const sites = Array.from({ length: count }, (_, n) => SITES[n % SITES.length]!(n));
  const text = ['interface Table { days: number[]; rows: { day: number }[] }', ...sites].join('\n');
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return { ...unchain(folder, command, '--no-cache'), reset: () => writeFileSync(join(folder, 'sites.ts'), text) };
}

function links(count: number): Command {
  const folder = scratchFolder();
  const tests = Array.from({ length: count }, (_, n) => `\n  .filter(({ x }) => x !== ${n})`).join('');
  const chain = `xs.map((x, i) => ({ x, i }))${tests}.map(({ i }) => i)`;
  writeFileSync(join(folder, 'chain.ts'), `export const kept = (xs: number[]) => ${chain};`);
  return unchain(folder, 'check', '--no-cache');
}

function report(name: string, small: Command, large: Command, expected: RegExp): void {
  const results = race({ small, large });
  assert.match(results.large.stdout, expected);
  const [before, after] = [results.small.seconds, results.large.seconds];
  const figures = `${before.toFixed(1)} s to ${after.toFixed(1)} s, ${(after / before).toFixed(1)}×`;
  console.log(`${name}: ${figures}, at most ${results.large.megabytes.toFixed(0)} MB`);
}

report('check, 1 MB to 10 MB of files', copies(1), copies(10), /Checked \d{4} files/);
report(
  'check, 2,000 to 20,000 findings in a file',
  findings(2000, 'check'),
  findings(20_000, 'check'),
  /20000 findings/,
);
report('fix, 300 to 3,000 findings in a file', findings(300, 'fix'), findings(3000, 'fix'), /Applied 3000 fixes/);
report('check, 50 to 500 links in a chain', links(50), links(500), /1 finding/);
