import ts from 'typescript';
import type { Files } from '../../../engine/language.js';
import { remembered } from '../syntax/remembered.js';
import { hostFor } from './host.js';
import { ImportGraph, isOpaque } from './import-graph.js';
import { bindSourceFile, type InternalFile, type ModuleSupplier } from './internals.js';
import { standardFiles, stopSuggestingGlobals } from './standard-library.js';
import { forgetOldTrees } from './trees.js';
import { configFor, type ProjectConfig } from './tsconfig.js';

/** Laxer than any project about finding modules, and strict about types whatever the project says. */
const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Legacy,
  noLib: true,
  jsx: ts.JsxEmit.Preserve,
  strict: true,
  allowJs: true,
  resolveJsonModule: true,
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

interface Project {
  readonly options: ts.CompilerOptions;
  readonly declarationFiles: readonly string[];
  readonly graph: ImportGraph;
}

function projectOf(config: ProjectConfig | undefined): Project {
  const inherited = Object.entries(config?.options ?? {}).filter(([name]) => OPTIONS_FROM_PROJECT.includes(name));
  const options = { ...OPTIONS, ...(Object.fromEntries(inherited) as ts.CompilerOptions) };
  const declarationFiles = [...(config?.fileNames ?? [])].filter((name) => name.endsWith('.d.ts'));
  return { options, declarationFiles, graph: new ImportGraph(options) };
}

const projectsIn = remembered<Files, Map<ProjectConfig | undefined, Project>>(() => new Map());

/**
 * A program for one file, as parsed already. It begins with the files that declare something for all others, and gets
 * each other module when the checker first needs it. Most are never needed.
 */
export function programFor(file: ts.SourceFile, path: string | undefined, files: Files): ts.Program {
  forgetOldTrees();
  const config = path === undefined ? undefined : configFor(path, files);
  const project = projectsIn(files).get(config) ?? projectOf(config);
  projectsIn(files).set(config, project);
  const { options, declarationFiles, graph } = project;
  const host = hostFor(file, files);
  graph.forget(file.fileName);

  // An ambient file can bring in more by `/// <reference>`, which only the compiler follows.
  const begin = (roots: readonly string[]): ts.Program => {
    const program = ts.createProgram(roots, options, host);
    const held = program.getSourceFiles().map(({ fileName }) => fileName);
    const missing = graph
      .ambientFilesBehind(held, host)
      .filter((name) => !held.includes(name) && !roots.includes(name));
    return missing.length > 0 ? begin([...roots, ...missing]) : program;
  };
  const program = begin([...standardFiles().keys(), file.fileName, ...declarationFiles]);
  Object.assign(program, supplierFor(program, project, host));
  stopSuggestingGlobals(program.getTypeChecker());
  return program;
}

function supplierFor(program: ts.Program, { options, graph }: Project, host: ts.CompilerHost): ModuleSupplier {
  const known = new Map<string, ts.SourceFile | undefined>(
    program.getSourceFiles().map((each) => [each.fileName, each]),
  );
  const load = (name: string): ts.SourceFile | undefined => {
    const file: InternalFile | undefined = isOpaque(name)
      ? undefined
      : host.getSourceFile(name, ts.ScriptTarget.Latest);
    if (!file || file.locals) return file;
    // A program gives each of its files a path and a list of imports, on which the checker relies.
    ts.createProgram([name], { ...options, noResolve: true, types: [] }, { ...host, getSourceFile: () => file });
    bindSourceFile(file, options);
    return file;
  };
  return {
    getResolvedModule: ({ fileName }, specifier, mode) => ({
      resolvedModule: graph.resolve(specifier, fileName, mode, host),
    }),
    getSourceFile(name) {
      if (!known.has(name)) known.set(name, load(name));
      return known.get(name);
    },
  };
}
