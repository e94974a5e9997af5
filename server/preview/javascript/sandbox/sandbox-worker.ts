import { randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { serve } from '../../../threads/serve.js';
import { Machine } from './machine.js';
import type { Evaluation, Job, Known, SandboxTask } from './messages.js';

const quickjs = WebAssembly.compile(readFileSync(join(__dirname, 'quickjs.wasm')));
const guest = readFileSync(join(__dirname, 'guest.js'), 'utf8');
const seed = randomInt(2 ** 32);

const startMachine = async (): Promise<Machine> => Machine.start(await quickjs, guest);

function evaluate({ script, rewritten }: Job, machine: Machine, startsRun: (known: Known) => void): Evaluation {
  startsRun('nothing');
  const report = machine.run(script, seed);
  const isComparable = 'value' in report.result || (report.result.error.kind === 'thrown' && report.step === undefined);
  if (rewritten === undefined || !isComparable) return { report };

  startsRun(report);
  const comparison = { result: machine.run(rewritten, seed).result, ...machine.verdict() };
  if (comparison.same !== false) return { report, comparison };

  startsRun(report);
  machine.run(script, seed);
  return { report, comparison: { ...comparison, varies: machine.verdict().same === false } };
}

let ready = startMachine();

serve<SandboxTask>(async (job, { progress }) => {
  try {
    return evaluate(job, await ready, progress);
  } finally {
    // The next job's machine is made once this one's result has gone out, while the user reads it.
    ready = setImmediate().then(startMachine);
  }
});
