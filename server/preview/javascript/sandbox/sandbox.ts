import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { failedWith, LIMITS, TIMEOUT, type Evaluation, type Job, type Message, type Report } from './messages.js';

/** QuickJS looks at the clock between instructions, and one call of a built-in can outlast the limit. */
const BACKSTOP_MS = LIMITS.seconds * 1000 + 500;

/** Each call in QuickJS also takes a frame of this thread's stack. */
const STACK_MEGABYTES = 64;

/** Runs scripts in QuickJS on a thread of its own, one job at a time. An idle sandbox keeps no process alive. */
export class Sandbox {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  /** `bundles` is the folder that the build writes. */
  constructor(private readonly bundles: string) {}

  /** Lets the thread start while the caller prepares its job. */
  warmUp(): Worker {
    if (this.worker) return this.worker;
    const worker = new Worker(join(this.bundles, 'sandbox.js'), { resourceLimits: { stackSizeMb: STACK_MEGABYTES } });
    worker.on('error', () => this.discard(worker)).unref();
    return (this.worker = worker);
  }

  /** Rejects as soon as the signal aborts, and ends the script. */
  run(job: Job, signal: AbortSignal): Promise<Evaluation> {
    const result = this.queue.then(() => this.send(job, signal));
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async send(job: Job, signal: AbortSignal): Promise<Evaluation> {
    signal.throwIfAborted();
    const worker = this.warmUp();
    let backstop: NodeJS.Timeout | undefined;
    let fail: (error: unknown) => void = () => undefined;
    const abort = (): void => {
      this.discard(worker);
      fail(signal.reason);
    };
    try {
      return await new Promise<Evaluation>((settle, reject) => {
        fail = reject;
        signal.addEventListener('abort', abort);
        worker.on('error', fail).on('message', (message: Message) => {
          clearTimeout(backstop);
          if ('done' in message) return settle(message.done);
          backstop = setTimeout(() => {
            this.discard(worker);
            settle(timedOut(message.running));
          }, BACKSTOP_MS);
        });
        worker.ref();
        worker.postMessage(job);
      });
    } finally {
      clearTimeout(backstop);
      signal.removeEventListener('abort', abort);
      worker.removeAllListeners('message').off('error', fail).unref();
    }
  }

  private discard(worker: Worker): void {
    if (this.worker === worker) this.worker = undefined;
    void worker.terminate();
  }
}

const timedOut = (known: Report | 'first'): Evaluation =>
  known === 'first' ? { report: failedWith(TIMEOUT) } : { report: known, comparison: { result: { error: TIMEOUT } } };
