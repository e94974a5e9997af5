/** What the compiler has but does not declare. It is bundled, so none of this can change under us. */
import ts from 'typescript';

export interface InternalSymbol extends ts.Symbol {
  parent?: ts.Symbol;
}

export interface InternalFile extends ts.SourceFile {
  /** Its top-level names, once it is bound. */
  readonly locals?: ts.SymbolTable;
  /** Once it is bound, a module has one, be it ECMAScript or CommonJS. A script has none. */
  readonly symbol?: ts.Symbol;
}

export interface InternalChecker extends ts.TypeChecker {
  getTypeCount(): number;
  getInstantiationCount(): number;
}

type TypeConstructor = new (checker: ts.TypeChecker, flags: ts.TypeFlags) => object;

/** How the checker finds the file behind an import, which it asks only when it needs something of that file. */
export interface ModuleSupplier {
  getResolvedModule(
    importer: ts.SourceFile,
    specifier: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations;
  getSourceFile(name: string): ts.SourceFile | undefined;
}

interface Internals {
  readonly bindSourceFile: (file: ts.SourceFile, options: ts.CompilerOptions) => void;
  readonly objectAllocator: {
    getSymbolConstructor(): { readonly prototype: ts.Symbol };
    getTypeConstructor(): TypeConstructor;
  };
  /** What `ts.sys.readDirectory` calls. It is the only way to expand `include` without giving the compiler the disk. */
  readonly matchFiles: (...args: unknown[]) => string[];
}

export const { bindSourceFile, objectAllocator, matchFiles } = ts as unknown as Internals;
