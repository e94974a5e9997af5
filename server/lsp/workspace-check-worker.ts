/** One pass over the files of some folders, as they are on disk. The thread ends with it, and frees what it loaded. */
import { realpathSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { BrokenConfig, nearestConfig } from '../engine/config.js';
import type { Finding } from '../engine/finding.js';
import { Unworkable } from '../engine/language.js';
import { analyserFor, mayHaveFindings } from '../languages/index.js';
import { serve } from '../threads/serve.js';
import type { Task } from '../threads/task.js';
import { Answers } from '../workspace/answers.js';
import { discover, looksMinified } from '../workspace/discovery.js';
import { Observations } from '../workspace/observations.js';
import { readSourceFile, systemReasonOf } from '../workspace/source-file.js';

export interface Seen {
  /** It changes when the file does. */
  readonly stamp: string;
  /** Whether the verdict rests on other files too. */
  readonly needsTypes: boolean;
}

interface Pass {
  readonly folders: readonly string[];
  /** What earlier passes saw, by path. */
  readonly seen: ReadonlyMap<string, Seen>;
}

export interface Verdict extends Seen {
  readonly path: string;
  readonly found?: { readonly text: string; readonly findings: readonly Finding[] };
  /** Why the file could not be checked. */
  readonly skipped?: string;
}

/** What the pass will do, and then a verdict on each file. */
export type News = { readonly gone: readonly string[]; readonly total: number } | Verdict;

export type WorkspaceCheckTask = Task<Pass, void, News>;

const { files } = new Observations(new Answers('once'));

const reasonOf = (error: unknown): string =>
  error instanceof Unworkable
    ? error.message
    : (systemReasonOf(error) ?? `Unchain failed on it, which is a bug: ${String(error)}`);

/** A broken config excludes nothing: each of its files is then skipped, with the mistake as the reason. */
function isExcluded(path: string): boolean {
  const config = nearestConfig(dirname(path), files);
  return !(config instanceof BrokenConfig) && config?.excludes(path) === true;
}

/** Each file under the name that the editor has for it, which is not its real one where the folder is a link. */
function filesIn(folder: string): [path: string, error: unknown][] {
  try {
    const real = realpathSync(folder);
    return discover([folder])
      .filter(({ path }) => !isExcluded(path))
      .map(({ path, error }) => [join(folder, relative(real, path)), error]);
  } catch (error) {
    return [[folder, error]];
  }
}

function stampOf(path: string): string {
  try {
    const { ctimeMs, size } = statSync(path);
    return `${ctimeMs} ${size}`;
  } catch {
    return '';
  }
}

async function examine(path: string): Promise<Omit<Verdict, 'path' | 'stamp'>> {
  const { document } = readSourceFile(path);
  if (looksMinified(document.text) || !mayHaveFindings(document)) return { needsTypes: false };
  const analyser = await analyserFor(document.extension);
  const quick = analyser.analyse(document, files, 'syntax');
  const needsTypes = quick.undecided.length > 0;
  const { findings, syntaxError } = needsTypes ? analyser.analyse(document, files, 'full') : quick;
  if (syntaxError?.hidesFindings) throw new Unworkable(`it has a syntax error: ${syntaxError.message}`);
  return { needsTypes, found: findings.length > 0 ? { text: document.text, findings } : undefined };
}

serve<WorkspaceCheckTask>(async ({ folders, seen }, { progress }) => {
  const errors = new Map(folders.flatMap(filesIn));
  const all = [...errors.keys()].map((path) => ({ path, stamp: stampOf(path), before: seen.get(path) }));
  const gone = [...seen.keys()].filter((path) => !errors.has(path));
  const changed = all.filter(({ stamp, before }) => stamp !== before?.stamp);
  const affected = all.filter(({ stamp, before }) => stamp === before?.stamp && before.needsTypes);
  const due = changed.length + gone.length > 0 ? [...changed, ...affected] : [];
  progress({ gone, total: due.length });
  for (const { path, stamp } of due) {
    const skip = (error: unknown): Omit<Verdict, 'path' | 'stamp'> => ({ needsTypes: false, skipped: reasonOf(error) });
    const error = errors.get(path);
    progress({ path, stamp, ...(error === undefined ? await examine(path).catch(skip) : skip(error)) });
  }
});
