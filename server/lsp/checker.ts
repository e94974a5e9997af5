import { once } from 'node:events';
import { join } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { Unworkable, type Document, type Files } from '../engine/language.js';
import { keepMemorySmall } from '../workspace/v8.js';
import type { Jobs, Request, Response } from './jobs.js';
import type { Surroundings } from './surroundings.js';

type ArgumentsOf<Job extends keyof Jobs> = Jobs[Job] extends (files: Files, ...args: infer Args) => unknown
  ? Args
  : never;

const WORKER_OPTIONS: WorkerOptions = {
  // Whatever the worker prints must not end up among the protocol's messages.
  stdout: true,
  // Most of what the checker allocates lasts as long as the job, so a larger nursery only holds memory.
  resourceLimits: { maxYoungGenerationSizeMb: 12 },
};

/** Runs jobs in a worker, one at a time. The worker starts with the first job, and again after it has ended. */
export class Checker {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private rest: NodeJS.Timeout | undefined;

  /** With `restsAfterMs`, a worker that has been idle for so long ends, and gives back its memory. */
  constructor(
    readonly surroundings: Surroundings,
    private readonly restsAfterMs?: number,
  ) {}

  /** Gives nothing if, by its turn, the job is no longer wanted. */
  run<Job extends keyof Jobs>(
    job: Job,
    args: ArgumentsOf<Job>,
    isWanted: () => boolean,
  ): Promise<Awaited<ReturnType<Jobs[Job]>> | undefined> {
    const result = this.queue.then(() => (isWanted() ? this.send(job, args) : undefined));
    this.queue = result.catch(() => undefined);
    return result as Promise<Awaited<ReturnType<Jobs[Job]>> | undefined>;
  }

  private async send(job: keyof Jobs, args: readonly unknown[]): Promise<unknown> {
    clearTimeout(this.rest);
    const worker = (this.worker ??= this.start());
    const { path } = args[0] as Document;
    worker.postMessage({ job, args, unsaved: this.surroundings.updateFor(path) } satisfies Request);
    const [response] = (await once(worker, 'message')) as [Response];
    if (this.restsAfterMs !== undefined) this.rest = setTimeout(this.end, this.restsAfterMs);
    if ('result' in response) return response.result;
    throw response.expected ? new Unworkable(response.error) : new Error(response.error);
  }

  private start(): Worker {
    keepMemorySmall();
    return new Worker(join(__dirname, 'worker.js'), WORKER_OPTIONS).on('error', this.end);
  }

  private readonly end = (): void => {
    void this.worker?.terminate();
    this.worker = undefined;
    this.surroundings.noteChange();
  };
}
