import { join } from 'node:path';
import ts from 'typescript';
import type { Files } from '../../../engine/language.js';
import { foldersAbove } from './tsconfig.js';

/** What matters here of a package.json. */
export interface Manifest {
  readonly folder: string;
  readonly type: 'module' | 'commonjs';
  readonly dependencies: readonly string[];
  /** The dependencies, and those for development too. */
  readonly packages: readonly string[];
  readonly files: readonly string[] | undefined;
  readonly entry: string;
}

/** The package that the file is in. */
export function manifestFor(path: string, files: Files): Manifest | undefined {
  const folder = foldersAbove(path).find((each) => files.kindOf(join(each, 'package.json')) === 'file');
  if (folder === undefined) return undefined;
  const parsed = ts.parseConfigFileTextToJson('package.json', files.read(join(folder, 'package.json')) ?? '');
  const {
    type,
    dependencies,
    devDependencies,
    files: listed,
    exports,
    main,
  } = (parsed.config ?? {}) as Record<string, unknown>;
  return {
    folder,
    type: type === 'module' ? 'module' : 'commonjs',
    dependencies: Object.keys(dependencies ?? {}),
    packages: [dependencies, devDependencies].flatMap((each) => Object.keys(each ?? {})),
    files: Array.isArray(listed) ? listed.filter((each) => typeof each === 'string') : undefined,
    entry: entryIn(exports) ?? entryIn(main) ?? 'index.js',
  };
}

function entryIn(target: unknown): string | undefined {
  if (typeof target !== 'object' || target === null) return typeof target === 'string' ? target : undefined;
  return ['.', 'import', 'require', 'default']
    .map((key) => entryIn((target as Record<string, unknown>)[key]))
    .find(Boolean);
}
