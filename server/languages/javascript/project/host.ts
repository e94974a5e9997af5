import { dirname } from 'node:path';
import type ts from 'typescript';
import core from 'embedded:library-source';
import type { Files } from '../../../engine/language.js';
import { standardFiles } from './standard-library.js';
import { parsedOnce } from './trees.js';

/** Where a program finds the source of `unchain-core`, to compile a fix against. */
export const CORE_FOLDER = '/unchain/core';

const CORE = new Map(Object.entries(core).map(([name, text]) => [`${CORE_FOLDER}/${name}`, text]));

/** The files as the compiler sees them. The one in hand stands in for its namesake on disk. */
export function hostFor(file: ts.SourceFile, files: Files): ts.CompilerHost {
  const given = new Map([...standardFiles(), [file.fileName, file]]);
  const read = (name: string): string | undefined => given.get(name)?.text ?? CORE.get(name) ?? files.read(name);
  return {
    getSourceFile: (name) => given.get(name) ?? parsedOnce(name, read(name)),
    readFile: read,
    fileExists: (name) => given.has(name) || CORE.has(name) || files.kindOf(name) === 'file',
    directoryExists: (name) => name === CORE_FOLDER || files.kindOf(name) === 'folder',
    getDirectories: (name) => files.list(name).folders,
    realpath: (name) => files.realPath(name),
    getDefaultLibFileName: () => 'lib.d.ts',
    getCurrentDirectory: () => dirname(file.fileName),
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => undefined,
    // The program follows no import itself: see `supplierFor`.
    resolveModuleNameLiterals: (literals) => literals.map(() => ({ resolvedModule: undefined })),
  };
}
