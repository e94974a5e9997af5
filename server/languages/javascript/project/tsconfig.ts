import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import type { Files } from '../../../engine/language.js';
import { matchFiles } from './internals.js';

export interface ProjectConfig {
  readonly options: ts.CompilerOptions;
  /** With forward slashes, as the compiler writes them. */
  readonly fileNames: ReadonlySet<string>;
  /** Whether a TypeScript file created at this path would belong to the project. */
  wouldInclude(path: string): boolean;
}

interface LoadedConfig extends ProjectConfig {
  readonly references: readonly string[];
}

const loaded = new WeakMap<Files, Map<string, LoadedConfig | undefined>>();

export const withForwardSlashes = (path: string): string => path.replaceAll('\\', '/');

/** The folder that holds the path, and each one above it. */
export function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

/** The nearest tsconfig or jsconfig that includes the file, itself or by a reference. Failing that, the nearest. */
export function configFor(path: string, files: Files): ProjectConfig | undefined {
  const name = withForwardSlashes(path);
  const seen = new Set<string>();
  const including = (configPath: string): ProjectConfig | undefined => {
    const config = seen.has(configPath) ? undefined : load(configPath, files);
    seen.add(configPath);
    return config?.fileNames.has(name) ? config : config?.references.map(including).find(Boolean);
  };
  const candidates = foldersAbove(path)
    .flatMap((folder) => [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')])
    .filter((candidate) => files.kindOf(candidate) === 'file');
  for (const candidate of candidates) {
    const config = including(candidate);
    if (config) return config;
  }
  return candidates[0] === undefined ? undefined : load(candidates[0], files);
}

function load(path: string, files: Files): LoadedConfig | undefined {
  const cache = loaded.get(files) ?? new Map<string, LoadedConfig | undefined>();
  loaded.set(files, cache);
  if (!cache.has(path)) cache.set(path, read(path, files));
  return cache.get(path);
}

/** A mistake in a config is the compiler's to report: whatever can be read of it counts. */
function read(path: string, files: Files): LoadedConfig | undefined {
  const parsed = parseConfig(path, files, (folder) => files.list(folder));
  if (!parsed) return undefined;
  return {
    options: parsed.options,
    fileNames: new Set(parsed.fileNames),
    references: parsed.projectReferences?.map(ts.resolveProjectReferencePath) ?? [],
    wouldInclude: (file) =>
      parseConfig(path, files, (folder) => listingToward(file, folder))?.fileNames.includes(withForwardSlashes(file)) ??
      false,
  };
}

/** A folder's entries in a world that holds only this one file. */
function listingToward(file: string, folder: string): ReturnType<Files['list']> {
  const next = [file, ...foldersAbove(file)].find(
    (each) => each !== dirname(each) && dirname(each) === resolve(folder),
  );
  const names = next === undefined ? [] : [withForwardSlashes(next).replace(/.*\//, '')];
  return next === file ? { files: names, folders: [] } : { files: [], folders: names };
}

function parseConfig(path: string, files: Files, list: Files['list']): ts.ParsedCommandLine | undefined {
  const entriesOf = (folder: string): { files: string[]; directories: string[] } => {
    const entries = list(folder);
    return { files: entries.files, directories: entries.folders };
  };
  return ts.getParsedCommandLineOfConfigFile(withForwardSlashes(path), undefined, {
    useCaseSensitiveFileNames: true,
    getCurrentDirectory: () => dirname(path),
    fileExists: (file) => files.kindOf(file) === 'file',
    readFile: (file) => files.read(file),
    readDirectory: (root, extensions, excludes, includes, depth) =>
      matchFiles(root, extensions, excludes, includes, true, dirname(path), depth, entriesOf, (each: string) =>
        files.realPath(each),
      ),
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  });
}
