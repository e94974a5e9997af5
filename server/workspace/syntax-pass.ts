/**
 * Most files of a repository have no finding, and syntax alone shows it. Workers run ahead and rule those out, so the
 * caller's thread, which alone holds a type checker and its memory, looks only at the rest.
 */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Severity } from '../engine/finding.js';
import { Thread } from '../threads/thread.js';
import { sizeOf } from './disk.js';
import { judgeNext, sharedListOf, verdictAt, type SharedList } from './syntax-pass-list.js';
import type { SyntaxPassTask } from './syntax-pass-worker.js';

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

export class SyntaxPass {
  private readonly list: SharedList;
  private readonly positions: ReadonlyMap<string, number>;
  private readonly workers: number;
  private readonly closing = new AbortController();

  constructor(paths: readonly string[], floor: Severity) {
    this.list = sharedListOf(paths, floor);
    this.positions = new Map(paths.map((path, position) => [path, position]));
    this.workers = workersFor(paths);
    const script = join(__dirname, 'syntax-pass-worker.js');
    const options = { signal: this.closing.signal, limits: { maxYoungGenerationSizeMb: 48 } };
    for (let started = 0; started < this.workers; started++) {
      // A worker that dies leaves its file without a verdict, so the caller meets whatever went wrong.
      Thread.runOnce<SyntaxPassTask>(script, this.list, options).catch(() => undefined);
    }
  }

  /** Whether the file is known to have no finding and no error. Rather than wait for a worker, this thread joins in. */
  async isQuiet(path: string): Promise<boolean> {
    const position = this.positions.get(path);
    if (position === undefined || this.workers === 0) return false;
    while (verdictAt(this.list, position) === 'none') if (!(await judgeNext(this.list))) break;
    return verdictAt(this.list, position) === 'quiet';
  }

  close(): void {
    this.closing.abort();
  }
}
