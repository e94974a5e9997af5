import { join } from 'node:path';
import type ts from 'typescript';
import type { Files } from '../../../engine/language.js';
import { isJavaScript } from '../syntax/parse.js';
import { configFor, foldersAbove } from './tsconfig.js';

/** How much the project's own compiler makes of one file's types. */
export interface Strictness {
  /** Whether it reports errors in the file. */
  readonly checksFile: boolean;
  /** Whether a type without `null` and `undefined` rules them out. */
  readonly checksNull: boolean;
  /** Whether `const found = []` takes its type from what is pushed, rather than being `any[]`. */
  readonly infersArrays: boolean;
  /** Whether the type of `xs[i]` admits that there may be no such element. */
  readonly checksIndices: boolean;
}

export function strictnessOf(file: ts.SourceFile, path: string | undefined, files: Files): Strictness {
  const options = path === undefined ? undefined : configFor(path, files)?.options;
  const strict = options?.strict ?? (!options || path === undefined || isStrictByDefault(path, files));
  return {
    checksFile: !isJavaScript(file) || file.text.includes('@ts-check') || options?.checkJs === true,
    checksNull: options?.strictNullChecks ?? strict,
    infersArrays: options?.noImplicitAny ?? strict,
    checksIndices: options?.noUncheckedIndexedAccess === true,
  };
}

/** TypeScript 6 made `strict` the default. */
function isStrictByDefault(path: string, files: Files): boolean {
  const manifest = foldersAbove(path)
    .map((folder) => join(folder, 'node_modules', 'typescript', 'package.json'))
    .find((each) => files.kindOf(each) === 'file');
  return !/"version":\s*"[0-5]\./.test((manifest && files.read(manifest)) ?? '');
}
