import { join } from 'node:path';
import { Queue } from '../../../threads/queue.js';
import { Overdue, Thread } from '../../../threads/thread.js';
import { failedWith, LIMITS, TIMEOUT, type Evaluation, type Job, type Known, type SandboxTask } from './messages.js';

/** QuickJS looks at the clock between instructions, and one call of a built-in can outlast the limit. */
const BACKSTOP_MS = LIMITS.seconds * 1000 + 500;

/** Each call in QuickJS also takes a frame of this thread's stack. */
const STACK_MEGABYTES = 64;

/** Runs scripts in QuickJS on a thread of its own, one job at a time. An idle sandbox keeps no process alive. */
export class Sandbox {
  private readonly thread: Thread<SandboxTask>;
  private readonly queue = new Queue();

  /** `bundles` is the folder that the build writes. */
  constructor(bundles: string) {
    this.thread = new Thread(join(bundles, 'sandbox-worker.js'), { limits: { stackSizeMb: STACK_MEGABYTES } });
  }

  /** Lets the thread start while the caller prepares its job. */
  warmUp(): void {
    this.thread.warmUp();
  }

  /** Rejects as soon as the signal aborts, and ends the script. */
  run(job: Job, signal: AbortSignal): Promise<Evaluation> {
    return this.queue.add(async () => {
      let known: Known = 'nothing';
      const onProgress = (now: Known): void => void (known = now);
      try {
        return await this.thread.run(() => job, { signal, onProgress, deadlineMs: BACKSTOP_MS });
      } catch (error) {
        if (error instanceof Overdue) return timedOut(known);
        throw error;
      }
    });
  }
}

const timedOut = (known: Known): Evaluation =>
  known === 'nothing' ? { report: failedWith(TIMEOUT) } : { report: known, comparison: { result: { error: TIMEOUT } } };
