import { randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { Machine } from './machine.js';
import type { Evaluation, Job, Message } from './messages.js';

const quickjs = WebAssembly.compile(readFileSync(join(__dirname, 'quickjs.wasm')));
const guest = readFileSync(join(__dirname, 'guest.js'), 'utf8');
const seed = randomInt(2 ** 32);

const post = (message: Message): void => parentPort?.postMessage(message);
const startMachine = async (): Promise<Machine> => Machine.start(await quickjs, guest);

function evaluate({ script, rewritten }: Job, machine: Machine): Evaluation {
  post({ running: 'first' });
  const report = machine.run(script, seed);
  const isComparable = 'value' in report.result || (report.result.error.kind === 'thrown' && report.step === undefined);
  if (rewritten === undefined || !isComparable) return { report };

  post({ running: report });
  const comparison = { result: machine.run(rewritten, seed).result, ...machine.verdict() };
  if (comparison.same !== false) return { report, comparison };

  post({ running: report });
  machine.run(script, seed);
  return { report, comparison: { ...comparison, varies: machine.verdict().same === false } };
}

/** The next job's machine is made while the user reads this one's result. */
let ready = startMachine();

parentPort?.on('message', (job: Job) => {
  void ready.then((machine) => {
    post({ done: evaluate(job, machine) });
    ready = startMachine();
  });
});
