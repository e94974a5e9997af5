/** `npm run generate`: tries generated programs on several cores, and reports what their fixes changed. */
import { fork } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { batchesOf } from './batch.js';
import { bundleFixer } from './checkout.js';
import { addFault, addReport, emptyReport, faultsOf, progressOf, summaryOf, totalOf, type Report } from './report.js';

const PROGRESS_MS = 15_000;
/** The compiler makes many objects that die young. */
const ROOMY_HEAP = '--max-semi-space-size=128';
const PATIENCE_MS = 300_000;
/** A process is replaced after this many batches, so that a long run does not depend on what caches let go. */
const BATCHES_PER_PROCESS = 500;

const numberFrom =
  (least: number, isWhole = true) =>
  (text: string) => {
    if (Number(text) >= least && (!isWhole || Number.isSafeInteger(Number(text)))) return Number(text);
    throw new InvalidArgumentError(`It must be a ${isWhole ? 'whole ' : ''}number of at least ${least}.`);
  };

const { programs, minutes, seed, jobs, against, examples } = new Command('npm run generate --')
  .option('--programs <count>', 'how many programs to try (default: 10,000, or no limit with --minutes)', numberFrom(1))
  .option('--minutes <count>', 'stop after this long', numberFrom(0, false))
  .option('--seed <first>', 'the seed of the first program', numberFrom(0), 0)
  .option('--jobs <count>', 'how many processes to use', numberFrom(1), availableParallelism())
  .option('--against <checkout>', 'the checkout whose fixes are tried, with its packages installed', '.')
  .option('--examples <count>', 'how many kinds under each heading are shown with their program', numberFrom(0), 3)
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse()
  .opts<{ programs?: number; minutes?: number; seed: number; jobs: number; against: string; examples: number }>();

const started = Date.now();
const seconds = () => (Date.now() - started) / 1000;
const report = emptyReport();
const batches = batchesOf(seed, programs ?? (minutes === undefined ? 10_000 : Infinity));
let isInterrupted = false;

/** Feeds one process until it should be replaced. Gives whether there may be more to do. */
function work(bundle: string): Promise<boolean> {
  const worker = fork(join(__dirname, 'worker.ts'), [bundle], { execArgv: [...process.execArgv, ROOMY_HEAP] });
  return new Promise((resolve) => {
    let [done, first] = [0, seed];
    let watchdog: NodeJS.Timeout | undefined;
    let ending: 'finished' | 'retired' | undefined;
    function feed(): void {
      clearTimeout(watchdog);
      const isTimeUp = isInterrupted || seconds() >= (minutes ?? Infinity) * 60;
      const batch = isTimeUp || done === BATCHES_PER_PROCESS ? undefined : batches.next().value;
      if (batch) {
        [first] = batch;
        watchdog = setTimeout(() => worker.kill('SIGKILL'), PATIENCE_MS);
        worker.send(batch);
      } else {
        ending = done === BATCHES_PER_PROCESS ? 'retired' : 'finished';
        worker.kill();
      }
    }
    worker.on('message', (more: Report) => {
      addReport(report, more);
      done++;
      feed();
    });
    worker.on('exit', () => {
      clearTimeout(watchdog);
      if (!ending)
        addFault(report, { heading: 'Crashes', kind: 'a batch hung or died', count: 1, seed: first, example: '' });
      resolve(ending === 'retired' || (!ending && done > 0));
    });
    feed();
  });
}

async function main(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'unchain-generate-'));
  const progress = setInterval(() => console.error(`${seconds().toFixed(0)} s: ${progressOf(report)}`), PROGRESS_MS);
  process.on('SIGINT', () => (isInterrupted = true));
  try {
    const bundle = join(folder, 'fixer.cjs');
    await bundleFixer(against, bundle);
    await Promise.all(
      Array.from({ length: jobs }, async () => {
        while (await work(bundle));
      }),
    );
  } finally {
    clearInterval(progress);
    rmSync(folder, { recursive: true, force: true });
  }
  console.log(faultsOf(report, examples) + summaryOf(report));
  console.log(`${seconds().toFixed(0)} s, ${(totalOf(report.programs) / seconds()).toFixed(0)} programs a second`);
  if (Object.keys(report.faults).length > 0) process.exitCode = 1;
}

main().catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 2;
});
