import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import type { Files } from '../../../engine/language.js';
import { matchFiles } from './internals.js';

export interface ProjectConfig {
  readonly options: ts.CompilerOptions;
  /** With forward slashes, as the compiler writes them. The first call lists all the project's folders. */
  fileNames(): readonly string[];
  /** Whether a file at this path belongs to the project, or would if it were there. */
  includes(path: string): boolean;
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
  const seen = new Set<string>();
  const including = (configPath: string): ProjectConfig | undefined => {
    const config = seen.has(configPath) ? undefined : load(configPath, files);
    seen.add(configPath);
    return config?.includes(path) ? config : config?.references.map(including).find(Boolean);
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
  let search: Search | undefined;
  const parsed = parseConfig(path, files, (...args) => {
    search = args;
    return [];
  });
  if (!parsed) return undefined;
  const matching = (list: Files['list'], ...args: Search): string[] => matchesOf(args, dirname(path), list, files);
  const verdicts = new Map<string, boolean>();
  let fileNames: readonly string[] | undefined;
  return {
    options: parsed.options,
    references: parsed.projectReferences?.map(ts.resolveProjectReferencePath) ?? [],
    fileNames: () =>
      (fileNames ??=
        parseConfig(path, files, (...args) => matching((each) => files.list(each), ...args))?.fileNames ?? []),
    includes(file) {
      const name = withForwardSlashes(file);
      const isMatched = (): boolean =>
        search !== undefined && matching((folder) => listingToward(file, folder), ...search).includes(name);
      const verdict = verdicts.get(name) ?? (parsed.fileNames.includes(name) || isMatched());
      verdicts.set(name, verdict);
      return verdict;
    },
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

type ReadDirectory = ts.ParseConfigHost['readDirectory'];

/** How the compiler asks for the files that `include` and `exclude` select. */
type Search = Parameters<ReadDirectory>;

function matchesOf(search: Search, home: string, list: Files['list'], files: Files): string[] {
  const [root, extensions, excludes, includes, depth] = search;
  const entriesOf = (folder: string): { files: string[]; directories: string[] } => {
    const entries = list(folder);
    return { files: entries.files, directories: entries.folders };
  };
  const realPath = (path: string): string => files.realPath(path);
  return matchFiles(root, extensions, excludes, includes, true, home, depth, entriesOf, realPath);
}

function parseConfig(path: string, files: Files, readDirectory: ReadDirectory): ts.ParsedCommandLine | undefined {
  return ts.getParsedCommandLineOfConfigFile(withForwardSlashes(path), undefined, {
    useCaseSensitiveFileNames: true,
    getCurrentDirectory: () => dirname(path),
    fileExists: (file) => files.kindOf(file) === 'file',
    readFile: (file) => files.read(file),
    readDirectory,
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  });
}
