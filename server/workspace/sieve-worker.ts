import { readFileSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { atLeast, type Severity } from '../engine/finding.js';
import { analyserFor, extensionFor, mayHaveFindings } from '../languages/index.js';
import { looksMinified } from './discovery.js';
import { diskFiles } from './disk.js';
import { decode } from './encoding.js';
import type { SieveJob, SieveVerdict } from './sieve.js';
import { expectWorkableSize } from './source-file.js';

const files = diskFiles();

async function isQuiet(path: string, floor: Severity): Promise<boolean> {
  const bytes = readFileSync(path);
  expectWorkableSize(bytes.length);
  const [text, extension] = [decode(bytes)?.text, extensionFor(path)];
  if (text === undefined || extension === undefined || looksMinified(text)) return false;
  const document = { path, extension, text };
  if (!mayHaveFindings(document)) return true;
  const { findings, undecided, syntaxError } = (await analyserFor(document.extension)).analyse(
    document,
    files,
    'syntax',
  );
  return !findings.some(({ severity }) => atLeast(severity, floor)) && undecided.length === 0 && !syntaxError;
}

async function sift({ paths, floor, next }: SieveJob): Promise<void> {
  for (let position; (position = Atomics.add(next, 0, 1)) < paths.length;) {
    // A file that fails here is not quiet: the caller meets the same failure, and reports it.
    const verdict: SieveVerdict = [position, await isQuiet(paths[position] ?? '', floor).catch(() => false)];
    parentPort?.postMessage(verdict);
  }
}

void sift(workerData as SieveJob);
