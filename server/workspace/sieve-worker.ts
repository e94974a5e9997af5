import { parentPort, workerData } from 'node:worker_threads';
import { analyserFor, mayHaveFindings } from '../languages/index.js';
import { looksMinified } from './discovery.js';
import { diskFiles } from './disk.js';
import type { SieveJob, SieveVerdict } from './sieve.js';
import { readSourceFile } from './source-file.js';

const files = diskFiles();

async function isQuiet(path: string): Promise<boolean> {
  const { document } = readSourceFile(path);
  if (looksMinified(document.text)) return false;
  if (!mayHaveFindings(document)) return true;
  const { findings, undecided, syntaxError } = (await analyserFor(document.extension)).analyse(
    document,
    files,
    'syntax',
  );
  return findings.length + undecided.length === 0 && !syntaxError;
}

async function sift({ paths, next }: SieveJob): Promise<void> {
  for (let position; (position = Atomics.add(next, 0, 1)) < paths.length;) {
    // A file that fails here is not quiet: the caller meets the same failure, and reports it.
    const verdict: SieveVerdict = [position, await isQuiet(paths[position] ?? '').catch(() => false)];
    parentPort?.postMessage(verdict);
  }
}

void sift(workerData as SieveJob);
