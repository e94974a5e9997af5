/**
 * Most files of a repository have no finding, and syntax alone shows it. Workers run ahead and rule those out, so the
 * caller's thread, which alone holds a type checker and its memory, looks only at the rest.
 */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Severity } from '../engine/finding.js';
import { sizeOf } from './disk.js';
import { siftingOf, siftNext, verdictAt, type Sifting } from './sifting.js';

/** Each worker loads and warms up a parser of its own, which pays only for this much source. */
const BYTES_PER_WORKER = 1_500_000;
const MAX_WORKERS = 2;

function workersFor(paths: readonly string[]): number {
  const most = Math.min(MAX_WORKERS, availableParallelism() - 1);
  let bytes = 0;
  for (const path of paths) {
    if (bytes >= most * BYTES_PER_WORKER) return most;
    bytes += sizeOf(path);
  }
  return Math.min(most, Math.floor(bytes / BYTES_PER_WORKER));
}

export class Sieve {
  private readonly sifting: Sifting;
  private readonly positions: ReadonlyMap<string, number>;
  private readonly workers: Worker[];

  constructor(paths: readonly string[], floor: Severity) {
    this.sifting = siftingOf(paths, floor);
    this.positions = new Map(paths.map((path, position) => [path, position]));
    const options = { workerData: this.sifting, resourceLimits: { maxYoungGenerationSizeMb: 48 } };
    this.workers = Array.from({ length: workersFor(paths) }, () =>
      // A worker that dies leaves its file without a verdict, so the caller meets whatever went wrong.
      new Worker(join(__dirname, 'sieve-worker.js'), options).on('error', () => undefined),
    );
  }

  /** Whether the file is known to have no finding and no error. Rather than wait for a worker, this thread joins in. */
  async isQuiet(path: string): Promise<boolean> {
    const position = this.positions.get(path);
    if (position === undefined || this.workers.length === 0) return false;
    while (verdictAt(this.sifting, position) === 'none') if (!(await siftNext(this.sifting))) break;
    return verdictAt(this.sifting, position) === 'quiet';
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }
}
