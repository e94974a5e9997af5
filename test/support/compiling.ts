/** Compiles a package that exists only in memory. */
import { extname, resolve } from 'node:path';
import ts from 'typescript';
import { areAlike } from './alike.js';
import { filesOf, ROOT, type Sources } from './memory.js';

const trees = new Map<string, ts.SourceFile | undefined>();

/** The TypeScript files, and JavaScript that asks for it, under the strictest flags in common use. */
function programOf(sources: Sources) {
  const options: ts.CompilerOptions = {
    strict: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    skipLibCheck: true,
    allowJs: true,
    noEmit: true,
    types: [],
    lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
    jsx: ts.JsxEmit.React,
    module: ts.ModuleKind.Preserve,
    paths: { '@/*': [`${ROOT}/*`] },
  };
  const files = filesOf(sources);
  const host = ts.createCompilerHost(options);
  host.fileExists = (path) => files.kindOf(path) === 'file';
  host.directoryExists = (path) => files.kindOf(path) === 'folder';
  host.getSourceFile = (path, version) => {
    const parsed = () => ts.createSourceFile(path, files.read(path) ?? '', version);
    if (resolve(path).startsWith(ROOT)) return parsed();
    if (!trees.has(path)) trees.set(path, parsed());
    return trees.get(path);
  };
  const roots = Object.keys(sources)
    .filter((name) => /^\.tsx?$/.test(extname(name)) || sources[name]!.startsWith('// @ts-check'))
    .map((name) => resolve(ROOT, name));
  return { program: ts.createProgram(roots, options, host), roots, host };
}

export function compileErrorsIn(sources: Sources): string[] {
  const { program, roots, host } = programOf(sources);
  return roots
    .map((path) => program.getSourceFile(path))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map((error) => ts.formatDiagnostic(error, host).trim());
}

/** The exports of a fixed file that an importer could tell from the original's, by their types. */
export function exportsChangedIn(name: string, before: Sources, after: Sources): string[] {
  const { program } = programOf({ ...after, [`original-${name}`]: before[name]! });
  const checker = program.getTypeChecker();
  const [was, is] = [`original-${name}`, name].map((each) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(resolve(ROOT, each))!)!),
  );
  const typeOf = (symbol: ts.Symbol) => checker.getTypeOfSymbol(symbol);
  return was!.filter((each, at) => !areAlike(checker, typeOf(each), typeOf(is![at]!))).map((each) => each.name);
}
