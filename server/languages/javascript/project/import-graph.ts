import { join } from 'node:path';
import ts from 'typescript';

const IMPORT = /\b(from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g;
const MODULE = /^(?:import|export)\b|\brequire\(|\bexports\b/m;
const FOR_OTHERS = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b|\/\/\/\s*<reference\b/;

interface Glance {
  readonly imports: readonly string[];
  /** Whether it declares something that even a file which does not import it can see. */
  readonly isAmbient: boolean;
}

/** The compiler reads no JavaScript of an installed package. */
export const isOpaque = (name: string): boolean => /\/node_modules\/.*\.[cm]?jsx?$/.test(name);

/** Which file imports which, by their text alone. An import in a comment counts too, and costs only time. */
export class ImportGraph {
  private readonly packages: ts.ModuleResolutionCache;
  /** By the path that a relative import spells, from whichever folder. */
  private readonly neighbours = new Map<string, ts.ResolvedModuleFull | undefined>();
  private readonly glances = new Map<string, Glance>();

  constructor(private readonly options: ts.CompilerOptions) {
    this.packages = ts.createModuleResolutionCache('/', (name) => name, options);
  }

  resolve(
    specifier: string,
    importer: string,
    mode: ts.ResolutionMode,
    host: ts.ModuleResolutionHost,
  ): ts.ResolvedModuleFull | undefined {
    const resolved = (cache?: ts.ModuleResolutionCache): ts.ResolvedModuleFull | undefined =>
      ts.resolveModuleName(specifier, importer, this.options, host, cache, undefined, mode).resolvedModule;
    if (!/^\.\.?\//.test(specifier) || specifier.endsWith('.')) return resolved(this.packages);
    const path = join(importer, '..', specifier);
    // A miss is tried again, since a fix may yet write the helper that it names.
    const module = this.neighbours.get(path) ?? resolved();
    this.neighbours.set(path, module);
    return module;
  }

  /** The files with global declarations or augmentations, among all that these import at any depth. */
  ambientFilesBehind(roots: readonly string[], host: ts.ModuleResolutionHost): string[] {
    const reached = new Set(roots);
    const ambient: string[] = [];
    for (const name of reached) {
      const glance = this.glances.get(name) ?? this.glanceAt(name, host);
      this.glances.set(name, glance);
      if (glance.isAmbient) ambient.push(name);
      for (const imported of glance.imports) reached.add(imported);
    }
    return ambient;
  }

  forget(name: string): void {
    this.glances.delete(name);
  }

  private glanceAt(name: string, host: ts.ModuleResolutionHost): Glance {
    const text = name.endsWith('.json') ? undefined : host.readFile(name);
    if (text === undefined) return { imports: [], isAmbient: false };
    const imports = [...text.matchAll(IMPORT)].flatMap(([, keyword, specifier = '']) => {
      const mode = keyword === 'require' ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
      return this.resolve(specifier, name, mode, host)?.resolvedFileName ?? [];
    });
    return {
      imports: imports.filter((each) => !isOpaque(each)),
      isAmbient: !MODULE.test(text) || FOR_OTHERS.test(text),
    };
  }
}
