import { dirname } from 'node:path';
import ts from 'typescript';
import core from 'embedded:library-source';
import libraries from 'embedded:typescript-libraries';
import type { Files } from '../../../engine/language.js';
import { parseForChecker } from '../syntax/parse.js';
import { remembered } from '../syntax/remembered.js';
import { configFor } from './tsconfig.js';

const LIBRARY_FOLDER = '/unchain/typescript';

/** Where a program finds the source of `unchain-core`, to compile a fix against. */
export const CORE_FOLDER = '/unchain/core';

const EMBEDDED = new Map<string, string>([
  ...Object.entries(libraries).map(([name, text]) => [`${LIBRARY_FOLDER}/${name}`, text] as const),
  ...Object.entries(core).map(([name, text]) => [`${CORE_FOLDER}/${name}`, text] as const),
]);

/** Laxer than any project about finding modules, and strict about types whatever the project says. */
const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Legacy,
  lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
  jsx: ts.JsxEmit.Preserve,
  strict: true,
  allowJs: true,
  resolveJsonModule: true,
  libReplacement: false,
  skipLibCheck: true,
  noEmit: true,
};

const OPTIONS_FROM_PROJECT = [
  'baseUrl',
  'paths',
  'pathsBasePath',
  'rootDirs',
  'types',
  'typeRoots',
  'customConditions',
  'configFilePath',
  'checkJs',
  'noUncheckedIndexedAccess',
  'exactOptionalPropertyTypes',
  'jsxFactory',
  'jsxImportSource',
];

const resolutionsIn = remembered<Files, Map<string, ts.ResolvedModuleWithFailedLookupLocations>>(() => new Map());

/** A program for one file, as parsed already, with what it imports and the project's ambient declarations. */
export function programFor(file: ts.SourceFile, path: string | undefined, files: Files): ts.Program {
  const config = path === undefined ? undefined : configFor(path, files);
  const inherited = Object.entries(config?.options ?? {}).filter(([name]) => OPTIONS_FROM_PROJECT.includes(name));
  const options = { ...OPTIONS, ...(Object.fromEntries(inherited) as ts.CompilerOptions) };
  const ambient = [...(config?.fileNames ?? [])].filter((name) => name.endsWith('.d.ts'));

  const resolutions = resolutionsIn(files);
  const read = (name: string): string | undefined => EMBEDDED.get(name) ?? files.read(name);
  const host: ts.CompilerHost = {
    getSourceFile: (name) => (name === file.fileName ? file : parsedOnce(name, read(name))),
    readFile: read,
    fileExists: (name) => name === file.fileName || EMBEDDED.has(name) || files.kindOf(name) === 'file',
    directoryExists: (name) => name === CORE_FOLDER || files.kindOf(name) === 'folder',
    getDirectories: (name) => files.list(name).folders,
    realpath: (name) => files.realPath(name),
    getDefaultLibLocation: () => LIBRARY_FOLDER,
    getDefaultLibFileName: () => `${LIBRARY_FOLDER}/lib.esnext.d.ts`,
    getCurrentDirectory: () => dirname(file.fileName),
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => undefined,
    resolveModuleNameLiterals: (literals, from, _reference, _options, importer) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(importer, literal, options);
        const key = JSON.stringify([options.configFilePath, dirname(from), literal.text, mode]);
        const resolved =
          resolutions.get(key) ?? ts.resolveModuleName(literal.text, from, options, host, undefined, undefined, mode);
        // A fix may yet write the helper that a relative import names.
        if (resolved.resolvedModule ?? !literal.text.startsWith('.'))
          resolutions.set(key, { resolvedModule: resolved.resolvedModule });
        return resolved;
      }),
  };
  const program = ts.createProgram([file.fileName, ...ambient], options, host);
  evictBeyondBudget(program);
  return program;
}

/** Whether the node is declared by the language itself, rather than by the DOM, a package or the user. */
export const isBuiltIn = (node: ts.Node): boolean =>
  node.getSourceFile().fileName.startsWith(`${LIBRARY_FOLDER}/lib.es`);

/** Trees shared between programs, the least recently used first. */
const trees = new Map<string, ts.SourceFile>();
const MAX_CACHED_CHARACTERS = 6_000_000;

function parsedOnce(name: string, text: string | undefined): ts.SourceFile | undefined {
  if (text === undefined) return undefined;
  const known = trees.get(name);
  const tree = known?.text === text ? known : parseForChecker(name, text);
  trees.delete(name);
  trees.set(name, tree);
  return tree;
}

function evictBeyondBudget(inUse: ts.Program): void {
  let size = [...trees.values()].reduce((sum, { text }) => sum + text.length, 0);
  for (const [name, tree] of trees) {
    if (size <= MAX_CACHED_CHARACTERS || inUse.getSourceFile(name) === tree) return;
    trees.delete(name);
    size -= tree.text.length;
  }
}
