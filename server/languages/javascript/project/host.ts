import type ts from 'typescript';
import type { Files } from '../../../engine/language.js';
import { remembered } from '../syntax/remembered.js';

/** The files as the compiler sees them when it looks for a module. It asks the same of installed packages over and over. */
export const resolutionHostOf = remembered((files: Files): ts.ModuleResolutionHost => {
  const kindOf = onceIfInstalled((name) => files.kindOf(name));
  return {
    readFile: (name) => files.read(name),
    fileExists: (name) => kindOf(name) === 'file',
    directoryExists: (name) => kindOf(name) === 'folder',
    getDirectories: (name) => files.list(name).folders,
    realpath: onceIfInstalled((name) => files.realPath(name)),
  };
});

function onceIfInstalled<Answer>(ask: (name: string) => Answer): (name: string) => Answer {
  const answers = new Map<string, Answer>();
  return (name) => {
    if (!answers.has(name) || !name.includes('/node_modules')) answers.set(name, ask(name));
    return answers.get(name) as Answer;
  };
}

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
