import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Unworkable, type Document, type Files } from '../engine/language.js';
import type { Jobs, Request, Response } from './jobs.js';

type ArgumentsOf<Job extends keyof Jobs> = Jobs[Job] extends (files: Files, ...args: infer Args) => unknown
  ? Args
  : never;

/** Not every editor reports changed files, so what was learnt of the project is trusted only this long. */
const SURROUNDINGS_LAST_MS = 10_000;

/** Runs jobs in a worker, one at a time. The worker starts with the first job, and again if it dies. */
export class Checker {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private surveyed: { readonly at: number; readonly path: string | undefined } | undefined;

  constructor(private readonly unsavedTexts: () => ReadonlyMap<string, string>) {}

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

  /** Says that this file has changed, or that any may have. The document in hand is sent with each job. */
  noteChange(path?: string): void {
    if (path === undefined || path !== this.surveyed?.path) this.surveyed = undefined;
  }

  private async send(job: keyof Jobs, args: readonly unknown[]): Promise<unknown> {
    const worker = (this.worker ??= this.start());
    const { path } = args[0] as Document;
    const isKnown =
      this.surveyed && this.surveyed.path === path && Date.now() - this.surveyed.at < SURROUNDINGS_LAST_MS;
    if (!isKnown) this.surveyed = { at: Date.now(), path };
    worker.postMessage({ job, args, unsaved: isKnown ? undefined : this.unsavedTexts() } satisfies Request);
    const [response] = (await once(worker, 'message')) as [Response];
    if ('result' in response) return response.result;
    throw response.expected ? new Unworkable(response.error) : new Error(response.error);
  }

  private start(): Worker {
    // Whatever the worker prints must not end up among the protocol's messages.
    const worker = new Worker(join(__dirname, 'worker.js'), { stdout: true });
    worker.on('error', () => {
      this.worker = undefined;
      this.noteChange();
    });
    return worker;
  }
}
