/** What a file's own text says of it, whatever project it is in. */
import { readFileSync } from 'node:fs';
import { analyserFor, extensionFor, mayHaveFindings } from '../languages/index.js';
import { looksMinified } from './discovery.js';
import { decode } from './encoding.js';
import { digestOf, type Fingerprint } from './fingerprints.js';
import { expectWorkableSize } from './source-file.js';

/** A `quiet` file has no finding and no error. */
export const VERDICTS = ['worth a look', 'quiet', 'minified'] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Judged extends Fingerprint {
  readonly verdict: Verdict;
}

export async function judge(path: string): Promise<Omit<Judged, 'stamp'>> {
  const bytes = readFileSync(path);
  expectWorkableSize(bytes.length);
  return { verdict: await verdictOn(path, decode(bytes)?.text), digest: digestOf(bytes) };
}

async function verdictOn(path: string, text: string | undefined): Promise<Verdict> {
  const extension = extensionFor(path);
  if (text === undefined || extension === undefined) return 'worth a look';
  if (looksMinified(text)) return 'minified';
  const document = { path, extension, text };
  return !mayHaveFindings(document) || (await analyserFor(extension)).isQuiet(document) ? 'quiet' : 'worth a look';
}
