/** A list of files that several threads work through together, in memory that they share. */
import { readFileSync } from 'node:fs';
import { atLeast, type Severity } from '../engine/finding.js';
import { analyserFor, extensionFor, mayHaveFindings } from '../languages/index.js';
import { looksMinified } from './discovery.js';
import { diskFiles } from './disk.js';
import { decode } from './encoding.js';
import { expectWorkableSize } from './source-file.js';

const VERDICTS = ['none', 'quiet', 'worth a look'] as const;
type Verdict = (typeof VERDICTS)[number];

export interface SharedList {
  readonly paths: readonly string[];
  /** Findings below this severity count as none. */
  readonly floor: Severity;
  /** The position of the next path to take. */
  readonly next: Int32Array;
  /** For each path, an index into `VERDICTS`. */
  readonly verdicts: Uint8Array;
}

export const sharedListOf = (paths: readonly string[], floor: Severity): SharedList => ({
  paths,
  floor,
  next: new Int32Array(new SharedArrayBuffer(4)),
  verdicts: new Uint8Array(new SharedArrayBuffer(paths.length)),
});

export const verdictAt = ({ verdicts }: SharedList, position: number): Verdict =>
  VERDICTS[Atomics.load(verdicts, position)] ?? 'none';

/** Takes one file and gives it a verdict. False once all are taken. */
export async function judgeNext({ paths, floor, next, verdicts }: SharedList): Promise<boolean> {
  const position = Atomics.add(next, 0, 1);
  const path = paths[position];
  if (path === undefined) return false;
  // Whoever looks at a file that fails here meets the same failure, and reports it.
  const verdict: Verdict = (await isQuiet(path, floor).catch(() => false)) ? 'quiet' : 'worth a look';
  Atomics.store(verdicts, position, VERDICTS.indexOf(verdict));
  return true;
}

const files = diskFiles();

async function isQuiet(path: string, floor: Severity): Promise<boolean> {
  const bytes = readFileSync(path);
  expectWorkableSize(bytes.length);
  const [text, extension] = [decode(bytes)?.text, extensionFor(path)];
  if (text === undefined || extension === undefined || looksMinified(text)) return false;
  const document = { path, extension, text };
  if (!mayHaveFindings(document)) return true;
  const { findings, undecided, syntaxError } = (await analyserFor(extension)).analyse(document, files, 'syntax');
  return !findings.some(({ severity }) => atLeast(severity, floor)) && undecided.length === 0 && !syntaxError;
}
