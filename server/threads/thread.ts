import { Worker, type ResourceLimits } from 'node:worker_threads';
import type { Order, Reply, Task } from './task.js';

export interface ThreadOptions {
  readonly limits?: ResourceLimits;
  /** A worker that has had no job for so long ends, and gives back its memory. */
  readonly idleMs?: number;
  /** How long a cancelled job has to stop by itself. Without this, its worker is ended at once. */
  readonly patienceMs?: number;
  /** Called before each worker starts. */
  readonly onStart?: () => void;
}

export interface JobOptions<Work extends Task> {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Work['progress']) => void;
  /** How long the job may go on after each report of progress. The time that a worker takes to start is not counted. */
  readonly deadlineMs?: number;
}

/** A job passed its deadline, and its worker was ended. */
export class Overdue extends Error {}

interface Job<Work extends Task> extends JobOptions<Work> {
  readonly id: number;
  readonly request: () => Work['request'];
  readonly isLast: boolean;
  readonly resolve: (result: Work['result']) => void;
  readonly reject: (error: unknown) => void;
  readonly cancel: () => void;
  deadline?: NodeJS.Timeout;
  patience?: NodeJS.Timeout;
}

/**
 * Runs jobs in a worker that calls `serve`. The worker starts with the first job, and again with the next after it has
 * crashed or been ended. While it has no job, it keeps no process alive.
 */
export class Thread<Work extends Task> {
  private worker: Worker | undefined;
  private readonly jobs = new Map<number, Job<Work>>();
  private lastId = 0;
  private idle: NodeJS.Timeout | undefined;

  constructor(
    private readonly script: string,
    private readonly options: ThreadOptions = {},
  ) {}

  /** Runs one job in a worker that then ends by itself, so that its memory comes back even while the caller is busy. */
  static async runOnce<Work extends Task>(
    script: string,
    request: Work['request'],
    options: JobOptions<Work> & Pick<ThreadOptions, 'limits'> = {},
  ): Promise<Work['result']> {
    const thread = new Thread<Work>(script, { limits: options.limits });
    try {
      return await thread.add(() => request, options, true);
    } finally {
      thread.replaceWorker();
    }
  }

  /** `request` is called for each worker that the job is sent to, since what must be said depends on what that knows. */
  run(request: () => Work['request'], options: JobOptions<Work> = {}): Promise<Work['result']> {
    return this.add(request, options, false);
  }

  /** Lets the worker start while the caller prepares its job. */
  warmUp(): void {
    if (this.worker) return;
    this.worker = this.start();
    this.rest();
  }

  /** Ends the worker. Its jobs go to the next one, but for those that were cancelled. */
  replaceWorker(): void {
    clearTimeout(this.idle);
    void this.worker?.terminate();
    this.worker = undefined;
    for (const job of [...this.jobs.values()]) {
      if (job.signal?.aborted) this.fail(job, job.signal.reason);
      else this.send(job);
    }
  }

  private add(request: () => Work['request'], options: JobOptions<Work>, isLast: boolean): Promise<Work['result']> {
    return new Promise((resolve, reject) => {
      options.signal?.throwIfAborted();
      const cancel = (): void => this.cancel(job);
      const job: Job<Work> = { ...options, id: ++this.lastId, request, isLast, resolve, reject, cancel };
      this.jobs.set(job.id, job);
      job.signal?.addEventListener('abort', cancel);
      this.send(job);
    });
  }

  private send(job: Job<Work>): void {
    clearTimeout(this.idle);
    clearTimeout(job.deadline);
    try {
      const worker = (this.worker ??= this.start());
      worker.ref();
      worker.postMessage({ id: job.id, request: job.request(), isLast: job.isLast } satisfies Order<Work>);
    } catch (error) {
      this.fail(job, error);
    }
  }

  private start(): Worker {
    this.options.onStart?.();
    const worker = new Worker(this.script, { stdout: true, resourceLimits: this.options.limits });
    // What a worker prints must stay out of the protocol and the reports. Left open, it would keep the process alive.
    worker.stdout.destroy();
    const crash = (error: unknown): void => {
      if (worker !== this.worker) return;
      for (const job of [...this.jobs.values()]) this.fail(job, error);
      this.replaceWorker();
    };
    return worker
      .on('message', (reply: Reply<Work>) => worker === this.worker && this.hear(reply))
      .on('error', crash)
      .on('exit', (code) => crash(new Error(`The worker exited with ${code}.`)));
  }

  private hear(reply: Reply<Work>): void {
    const job = this.jobs.get(reply.id);
    if (!job) return;
    if ('progress' in reply) return this.advance(job, reply.progress);
    if ('error' in reply) return this.fail(job, new Error(reply.error));
    this.forget(job);
    job.resolve(reply.result);
  }

  private advance(job: Job<Work>, progress: Work['progress']): void {
    const { deadlineMs, onProgress } = job;
    clearTimeout(job.deadline);
    if (deadlineMs !== undefined) {
      job.deadline = setTimeout(
        () => this.cutOff(job, new Overdue(`It was ended after ${deadlineMs} ms.`)),
        deadlineMs,
      );
    }
    try {
      onProgress?.(progress);
    } catch (error) {
      this.cutOff(job, error);
    }
  }

  private cancel(job: Job<Work>): void {
    const { patienceMs } = this.options;
    if (patienceMs === undefined) return this.replaceWorker();
    this.worker?.postMessage({ id: job.id, cancel: true } satisfies Order<Work>);
    job.patience = setTimeout(() => this.replaceWorker(), patienceMs);
  }

  private cutOff(job: Job<Work>, error: unknown): void {
    this.fail(job, error);
    this.replaceWorker();
  }

  private fail(job: Job<Work>, error: unknown): void {
    this.forget(job);
    job.reject(error);
  }

  private forget({ id, deadline, patience, signal, cancel }: Job<Work>): void {
    this.jobs.delete(id);
    clearTimeout(deadline);
    clearTimeout(patience);
    signal?.removeEventListener('abort', cancel);
    if (this.jobs.size === 0) this.rest();
  }

  private rest(): void {
    const { idleMs } = this.options;
    this.worker?.unref();
    clearTimeout(this.idle);
    if (idleMs !== undefined) this.idle = setTimeout(() => this.replaceWorker(), idleMs).unref();
  }
}
