import type ts from 'typescript';
import type { Files } from '../../../engine/language.js';

/** The files as the compiler sees them when it looks for a module. */
export const resolutionHostOf = (files: Files): ts.ModuleResolutionHost => ({
  readFile: (name) => files.read(name),
  fileExists: (name) => files.kindOf(name) === 'file',
  directoryExists: (name) => files.kindOf(name) === 'folder',
  getDirectories: (name) => files.list(name).folders,
  realpath: (name) => files.realPath(name),
});

/** A program on this host follows no import itself: see `LazyProgram`. */
export const hostOf = (
  files: Files,
  folder: string,
  getSourceFile: (name: string) => ts.SourceFile | undefined,
): ts.CompilerHost => ({
  ...resolutionHostOf(files),
  getSourceFile,
  getDefaultLibFileName: () => 'lib.d.ts',
  getCurrentDirectory: () => folder,
  getCanonicalFileName: (name) => name,
  useCaseSensitiveFileNames: () => true,
  getNewLine: () => '\n',
  writeFile: () => undefined,
  resolveModuleNameLiterals: (literals) => literals.map(() => ({ resolvedModule: undefined })),
});
