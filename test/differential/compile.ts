/** Compiles a file before and after its fixes, and compares the errors and the types of what it exports. */
import { resolve } from 'node:path';
import ts from 'typescript';
import { areAlike } from '../support/alike.js';
import type { Sources } from '../support/memory.js';

export const COMPILER_OPTIONS = {
  strict: true,
  allowJs: true,
  checkJs: true,
  noEmit: true,
  skipLibCheck: true,
  types: [],
  lib: ['es2023'],
  target: 'es2023',
  module: 'preserve',
};

const { options } = ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, '.');

/** Inside the checkout, so that the types of lodash and ramda are found. */
const FOLDER = resolve('.in-memory').replaceAll('\\', '/');
const GLOBALS =
  'declare const console: { log(value: unknown): void };\ndeclare function structuredClone<T>(value: T): T;';

const trees = new Map<string, ts.SourceFile>();
const disk = ts.createCompilerHost(options);
const resolutions = ts.createModuleResolutionCache(FOLDER, (name) => name, options);

function programOf(sources: Sources): ts.Program {
  const texts = new Map(Object.entries(sources).map(([name, text]) => [`${FOLDER}/${name}`, text]));
  const host: ts.CompilerHost = {
    ...disk,
    fileExists: (path) => texts.has(path) || disk.fileExists(path),
    directoryExists: (path) => path === FOLDER || disk.directoryExists!(path),
    getModuleResolutionCache: () => resolutions,
    resolveModuleNameLiterals: (names, from) =>
      names.map(({ text }) => {
        const isOwn = from.startsWith(FOLDER) && text.startsWith('.');
        return ts.resolveModuleName(text, from, options, host, isOwn ? undefined : resolutions);
      }),
    getSourceFile(path, version) {
      const known = trees.get(path);
      if (known && (!texts.has(path) || known.text === texts.get(path))) return known;
      trees.set(path, ts.createSourceFile(path, texts.get(path) ?? disk.readFile(path) ?? '', version));
      return trees.get(path);
    },
  };
  return ts.createProgram([...texts.keys()], options, host);
}

export interface Compiled {
  /** A program's first error before its fix. It is the dearest question, and matters only where something differs. */
  errorBefore(name: string): string | undefined;
  differenceIn(name: string): { symptom: 'new error' | 'other type'; was: string; is: string } | undefined;
}

export interface Versions {
  readonly extension: string;
  /** A file for each program, by the name of its exported function. */
  readonly before: Sources;
  /** One file for them all. */
  readonly after: string;
  /** What the fixed file imports. */
  readonly helpers: Sources;
}

/** `ownerAt` gives the exported function whose program has this offset of the fixed file, if any has. */
export function compile(
  { extension, before, after, helpers }: Versions,
  ownerAt: (offset: number) => string | undefined,
): Compiled {
  const own = Object.entries({ ...before, after }).map(([stem, text]) => [stem + extension, text]);
  const program = programOf({ ...helpers, 'globals.d.ts': GLOBALS, ...Object.fromEntries(own) });
  const checker = program.getTypeChecker();
  const fileAt = (stem: string) => program.getSourceFile(`${FOLDER}/${stem}${extension}`)!;
  const errorsIn = (file: ts.SourceFile) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ];
  const worded = (error?: ts.Diagnostic) =>
    error && `TS${error.code}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ').slice(0, 200)}`;
  const returnTypeOf = (name: string, file: ts.SourceFile) => {
    const exported = checker.tryGetMemberInModuleExports(name, checker.getSymbolAtLocation(file)!)!;
    return checker.getTypeOfSymbol(exported).getCallSignatures()[0]!.getReturnType();
  };
  const errors = errorsIn(fileAt('after'));
  return {
    errorBefore: (name) => worded(errorsIn(fileAt(name))[0]),
    differenceIn(name) {
      const error = worded(errors.find(({ start = 0 }) => (ownerAt(start) ?? name) === name));
      if (error) return { symptom: 'new error', was: 'compiles', is: error };
      const [was, is] = [returnTypeOf(name, fileAt(name)), returnTypeOf(name, fileAt('after'))];
      return areAlike(checker, was, is)
        ? undefined
        : { symptom: 'other type', was: checker.typeToString(was), is: checker.typeToString(is) };
    },
  };
}
