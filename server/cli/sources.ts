import { statSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { BrokenConfig, configOf, describeMistakes, nearestConfig } from '../engine/config.js';
import type { Severity } from '../engine/finding.js';
import { Unworkable, type Analyser, type Analysis, type Files } from '../engine/language.js';
import { Lines } from '../engine/lines.js';
import { analyserFor, extensionFor, EXTENSIONS, mayHaveFindings } from '../languages/index.js';
import { discover, looksMinified, type Discovered } from '../workspace/discovery.js';
import { diskFiles } from '../workspace/disk.js';
import { Inaccessible, readSourceFile, systemReasonOf, type SourceFile } from '../workspace/source-file.js';
import { SyntaxPass } from '../workspace/syntax-pass.js';
import { tuneForShortRun } from '../workspace/tune-memory-and-jit.js';
import { Progress } from './progress.js';
import { printable } from './terminal.js';

export class UsageError extends Error {}

export interface Skipped {
  readonly file: string;
  readonly reason: string;
}

export interface Outcome {
  readonly visited: number;
  readonly skipped: readonly Skipped[];
  /** Whether some file could not be read or written, or hit a bug. */
  readonly failed: boolean;
}

export const displayed = (path: string): string => relative('.', path).replaceAll(sep, '/');

/**
 * Runs `work` on each source file that may have a finding of that severity or more.
 * Trouble with one file is recorded, and the rest go on.
 */
export async function forEachSource(
  paths: readonly string[],
  floor: Severity,
  work: (source: SourceFile, analyser: Analyser, name: string) => Promise<void> | void,
): Promise<Outcome> {
  paths.forEach(expectUsable);
  tuneForShortRun();
  const skipped: Skipped[] = [];
  let [visited, failed] = [0, false];
  const discovered = includedBy(paths, skipped);
  const syntaxPass = new SyntaxPass(
    discovered.flatMap(({ path, named, error }) => (named || error ? [] : [path])),
    floor,
  );
  const progress = new Progress(discovered.length);
  for (const [position, { path, named, error: listing }] of discovered.entries()) {
    progress.show(position);
    try {
      if (listing instanceof Error) throw listing;
      // A file that the user named is parsed whatever it holds, so that a syntax error in it is reported.
      const source = named || !(await syntaxPass.isQuiet(path)) ? readSourceFile(path) : undefined;
      if (source && !named && looksMinified(source.document.text)) continue;
      if (source && (named || mayHaveFindings(source.document))) {
        progress.clear();
        await work(source, await analyserFor(source.document.extension), displayed(path));
      }
      visited++;
    } catch (error) {
      const reason =
        error instanceof Unworkable
          ? error.message
          : (systemReasonOf(error) ?? `Unchain failed on it, which is a bug: ${String(error)}`);
      skipped.push({ file: displayed(path), reason });
      failed ||= error instanceof Inaccessible || !(error instanceof Unworkable);
    }
  }
  progress.clear();
  syntaxPass.close();
  return { visited, skipped, failed };
}

/** The files that no config excludes. One that the user named is added to `skipped`, so that its silence is explained. */
function includedBy(paths: readonly string[], skipped: Skipped[]): Discovered[] {
  const files = diskFiles();
  const discovered = discover(paths).map((each) => ({
    each,
    real: each.named ? files.realPath(each.path) : each.path,
  }));
  const folders = paths.filter((path) => files.kindOf(path) === 'folder').map((path) => files.realPath(path));
  expectSoundConfigs([...folders, ...discovered.map(({ real }) => dirname(real))], files);
  return discovered.flatMap(({ each, real }) => {
    const config = configOf(real, files);
    if (!config?.excludes(real)) return [each];
    if (each.named) skipped.push({ file: displayed(each.path), reason: `${displayed(config.path)} excludes it` });
    return [];
  });
}

/** A mistake in any config ends the run before it has reported or written anything. */
function expectSoundConfigs(folders: readonly string[], files: Files): void {
  const mistakes = [...new Set(folders.map((folder) => nearestConfig(folder, files)))]
    .filter((config) => config instanceof BrokenConfig)
    .flatMap(({ path, text, mistakes }) => describeMistakes(displayed(path), text, mistakes));
  if (mistakes.length > 0) throw new UsageError(mistakes.map(printable).join('\nerror: '));
}

function expectUsable(path: string): void {
  let isFolder: boolean;
  try {
    isFolder = statSync(path).isDirectory();
  } catch (error) {
    throw new UsageError(`${path}: ${systemReasonOf(error) ?? String(error)}`);
  }
  if (!isFolder && extensionFor(path) === undefined)
    throw new UsageError(`${path}: only ${EXTENSIONS.join(' ')} files are supported`);
}

export function expectParsed({ syntaxError }: Analysis, text: string): void {
  if (!syntaxError) return;
  const { line, column } = new Lines(text).positionAt(syntaxError.offset);
  throw new Unworkable(`syntax error at ${line}:${column}: ${syntaxError.message}`);
}
