import { statSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { BrokenConfig, configOf, describeMistakes, nearestConfig } from '../engine/config.js';
import { Unworkable, type Analysis, type Files } from '../engine/language.js';
import { Lines } from '../engine/lines.js';
import { extensionFor, EXTENSIONS } from '../languages/index.js';
import { Cache } from '../workspace/cache.js';
import { usualCacheFolder } from '../workspace/cache-folder.js';
import { discover, type Discovered } from '../workspace/discovery.js';
import { diskFiles } from '../workspace/disk.js';
import { Inaccessible, readSourceFile, systemReasonOf, type SourceFile } from '../workspace/source-file.js';
import { SyntaxPass } from '../workspace/syntax-pass.js';
import { Progress } from './progress.js';
import { changedSince, EVERYTHING, type Coverage, type Covers } from './since.js';
import { printable } from './terminal.js';
import { UsageError } from './usage-error.js';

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

export interface SourceOptions {
  readonly cache: boolean;
  readonly since?: string;
}

/** A file that may have findings. */
export interface Visit {
  readonly source: SourceFile;
  readonly name: string;
  readonly covers: Covers;
  readonly cache: Cache;
}

/** Runs `work` on each source file that may have a finding. Trouble with one file is recorded, and the rest go on. */
export async function forEachSource(
  paths: readonly string[],
  options: SourceOptions,
  work: (visit: Visit) => Promise<void>,
): Promise<Outcome> {
  paths.forEach(expectUsable);
  const skipped: Skipped[] = [];
  let [visited, failed] = [0, false];
  const coverage = options.since === undefined ? EVERYTHING : changedSince(options.since, paths);
  const discovered = includedBy(paths, coverage, skipped);
  const cache = new Cache(options.cache ? usualCacheFolder(__filename) : undefined);
  // A file that the user named is analysed whatever it holds, so that a syntax error in it is reported.
  const unnamed = discovered.flatMap(({ path, named, error }) => (named || error ? [] : [path]));
  const syntaxPass = new SyntaxPass(unnamed, cache);
  const progress = new Progress(discovered.length);
  for (const [position, { path, error: listing }] of discovered.entries()) {
    progress.show(position);
    try {
      if (listing instanceof Error) throw listing;
      const verdict = await syntaxPass.verdictOn(path);
      if (verdict === 'worth a look') {
        const source = readSourceFile(path);
        progress.clear();
        await work({ source, name: displayed(path), covers: coverage.of(source.document.path), cache });
      }
      if (verdict !== 'minified') visited++;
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
  cache.save();
  return { visited, skipped, failed };
}

/** The files that no config excludes. One that the user named is added to `skipped`, so that its silence is explained. */
function includedBy(paths: readonly string[], coverage: Coverage, skipped: Skipped[]): Discovered[] {
  const files = diskFiles();
  const discovered = discover(paths).map((each) => ({
    each,
    real: each.named ? files.realPath(each.path) : each.path,
  }));
  const folders = paths.filter((path) => files.kindOf(path) === 'folder').map((path) => files.realPath(path));
  expectSoundConfigs([...folders, ...discovered.map(({ real }) => dirname(real))], files);
  return discovered.flatMap(({ each, real }) => {
    if (!each.error && !coverage.includes(real)) return [];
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

export function expectParsed({ syntaxError }: Pick<Analysis, 'syntaxError'>, text: string): void {
  if (!syntaxError) return;
  const { line, column } = new Lines(text).positionAt(syntaxError.offset);
  throw new Unworkable(`syntax error at ${line}:${column}: ${syntaxError.message}`);
}
