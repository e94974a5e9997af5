/**
 * Most files of a repository have no finding, and syntax alone shows it. Workers run ahead and rule those out, so the
 * caller's thread, which alone holds a type checker and its memory, looks only at the rest.
 */
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Severity } from '../engine/finding.js';
import { sizeOf } from './disk.js';

export interface SieveJob {
  readonly paths: readonly string[];
  /** Findings below this severity count as none. */
  readonly floor: Severity;
  /** The position of the next path to take, shared by all workers. */
  readonly next: Int32Array;
}

export type SieveVerdict = readonly [position: number, isQuiet: boolean];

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
  private readonly verdicts = new Map<string, boolean>();
  private readonly workers: Worker[];
  private readonly progress = new EventTarget();
  private isBroken = false;

  constructor(paths: readonly string[], floor: Severity) {
    const length = workersFor(paths);
    const workerData: SieveJob = { paths, floor, next: new Int32Array(new SharedArrayBuffer(4)) };
    this.workers = Array.from({ length }, () =>
      new Worker(join(__dirname, 'sieve-worker.js'), { workerData, resourceLimits: { maxYoungGenerationSizeMb: 48 } })
        .on('message', ([position, isQuiet]: SieveVerdict) => {
          this.verdicts.set(paths[position] ?? '', isQuiet);
          this.progress.dispatchEvent(new Event('progress'));
        })
        .on('error', () => {
          // The caller then examines the rest itself, and meets whatever went wrong here.
          this.isBroken = true;
          this.progress.dispatchEvent(new Event('progress'));
        }),
    );
  }

  /** Whether one of the paths is known to have no finding and no error. */
  async isQuiet(path: string): Promise<boolean> {
    while (this.workers.length > 0 && !this.isBroken && !this.verdicts.has(path)) await once(this.progress, 'progress');
    return this.verdicts.get(path) ?? false;
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }
}
