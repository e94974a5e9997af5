import { join } from 'node:path';
import { Unworkable, type Document } from '../engine/language.js';
import { Queue } from '../threads/queue.js';
import { Thread } from '../threads/thread.js';
import { keepMemorySmall } from '../workspace/tune-memory-and-jit.js';
import type { AnalysisTask, ArgumentsOf, Job, ResultOf } from './analysis-jobs.js';

/** About 10,000 lines. Work on more than that would hold up the other documents. */
export const isLarge = ({ text }: Document): boolean => text.length > 400_000;

/** Starting afresh adds little to the analysis of a large document, whose trees take hundreds of megabytes. */
export const LARGE_RESTS_AFTER_MS = 3000;

interface Lane {
  readonly thread: Thread<AnalysisTask>;
  readonly queue: Queue;
}

const laneOf = (maxYoungGenerationSizeMb: number, idleMs?: number): Lane => ({
  thread: new Thread(join(__dirname, 'analysis-worker.js'), {
    limits: { maxYoungGenerationSizeMb },
    idleMs,
    onStart: keepMemorySmall,
  }),
  queue: new Queue(),
});

/** One thread for large documents, and one for all others. Each runs one job at a time. */
export class AnalysisThreads {
  // A usual document's trees can die in the nursery. A large one's outlive any, so that would only hold memory.
  private readonly usual = laneOf(48);
  private readonly large = laneOf(12, LARGE_RESTS_AFTER_MS);

  constructor(private readonly unsavedTexts: () => ReadonlyMap<string, string>) {}

  /** Gives nothing if, by its turn, the job is no longer wanted. */
  run<Name extends Job>(
    job: Name,
    args: ArgumentsOf<Name>,
    isWanted: () => boolean,
  ): Promise<ResultOf<Name> | undefined> {
    const [document] = args;
    const { thread, queue } = isLarge(document) ? this.large : this.usual;
    return queue.add(async () => {
      if (!isWanted()) return undefined;
      const outcome = await thread.run(() => ({ job, args, unsaved: this.unsavedTexts() }));
      if ('unworkable' in outcome) throw new Unworkable(outcome.unworkable);
      return outcome.value as ResultOf<Name>;
    });
  }
}
