/**
 * Most files of a repository have no finding, and syntax alone shows it. Workers run ahead and rule those out, so the
 * caller's thread, which alone holds a type checker and its memory, looks only at the rest.
 */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Thread } from '../threads/thread.js';
import type { Cache } from './cache.js';
import { sizeOf } from './disk.js';
import { stampOf } from './fingerprints.js';
import { judge, type Verdict } from './judge.js';
import { judgedAt, judgeNext, sharedListOf, type SharedList } from './syntax-pass-list.js';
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
  private readonly cached = new Map<string, Verdict>();
  private readonly pending = new Map<string, { readonly position: number; readonly stamp: string | undefined }>();
  private readonly list: SharedList;
  private readonly closing = new AbortController();

  constructor(
    paths: readonly string[],
    private readonly cache: Cache,
  ) {
    for (const path of paths) {
      const verdict = cache.verdictOn(path);
      if (verdict) this.cached.set(path, verdict);
      else this.pending.set(path, { position: this.pending.size, stamp: stampOf(path) });
    }
    this.list = sharedListOf([...this.pending.keys()]);
    const script = join(__dirname, 'syntax-pass-worker.js');
    const options = { signal: this.closing.signal, limits: { maxYoungGenerationSizeMb: 48 } };
    for (let left = workersFor(this.list.paths); left > 0; left--) {
      // A worker that dies leaves its file without a verdict, so the caller meets whatever went wrong.
      Thread.runOnce<SyntaxPassTask>(script, this.list, options).catch(() => undefined);
    }
  }

  /** Rather than wait for a worker, this thread joins in. */
  async verdictOn(path: string): Promise<Verdict> {
    const entry = this.pending.get(path);
    if (!entry) return this.cached.get(path) ?? 'worth a look';
    while (!judgedAt(this.list, entry.position)) if (!(await judgeNext(this.list))) break;
    const judged = judgedAt(this.list, entry.position) ?? (await judge(path));
    this.cache.noteVerdict(path, { ...judged, stamp: entry.stamp });
    return judged.verdict;
  }

  close(): void {
    this.closing.abort();
  }
}
