/** `unchain check` beside `tsc`, with dependencies installed. `PROJECT=folder` measures an application of your own. */
import assert from 'node:assert/strict';
import { shop } from './tool/shop.js';
import { node, race, unchain, warmed } from './tool/timing.js';

const cwd = process.env.PROJECT ?? shop();
const check = ['check', '--min-severity', 'hint'];
const compile = ['--max-old-space-size=8192', require.resolve('typescript/bin/tsc'), '--noEmit'];
const results = race(
  {
    // A real application may have errors, or options that this compiler calls deprecated.
    tsc: process.env.PROJECT
      ? { ...node(cwd, ...compile, '--incremental', 'false', '--ignoreDeprecations', '6.0'), statuses: [0, 1, 2] }
      : { ...node(cwd, ...compile), statuses: [0] },
    cold: unchain(cwd, ...check, '--no-cache'),
    again: warmed(unchain(cwd, ...check)),
  },
  Number(process.env.ROUNDS ?? 5),
);

assert.equal(results.again.stdout, results.cold.stdout);
console.log(results.cold.stdout.trim().split('\n').at(-1));
console.log(`tsc reports ${results.tsc.stdout.match(/error TS/g)?.length ?? 0} errors.\n`);
for (const [name, { seconds, megabytes }] of Object.entries(results)) {
  const [time, memory] = [seconds / results.tsc.seconds, megabytes / results.tsc.megabytes].map((n) => n.toFixed(2));
  console.log(
    `${name.padEnd(5)} ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB: ${time}× tsc's time, ${memory}× its memory`,
  );
}
