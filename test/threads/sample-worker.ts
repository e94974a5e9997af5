import { once } from 'node:events';
import { serve, type Caller } from '../../server/threads/serve.js';
import type { Task } from '../../server/threads/task.js';

export type Act = keyof typeof ACTS;

/** A job gives the number of jobs that its worker has had, so a new worker shows as 1. */
export type SampleTask = Task<Act, number, string>;

const ACTS = {
  count() {},
  print: () => console.log('noise'),
  report: ({ progress }: Caller<Task>) => progress('halfway'),
  wait: ({ signal }: Caller<Task>) => once(signal, 'abort'),
  throw() {
    throw new RangeError('no such page');
  },
  crash: () => new Promise(() => setImmediate(() => JSON.parse('{'))),
  exit: () => process.exit(3),
  hoard() {
    for (const hoard = []; ;) hoard.push(new Array(10_000).fill(0));
  },
  spin() {
    for (;;);
  },
};

let jobs = 0;

serve<SampleTask>(async (act, caller) => {
  const count = ++jobs;
  caller.progress(act);
  await ACTS[act](caller);
  return count;
});
