import { join } from 'node:path';
import ts from 'typescript';
import { matchesIn, type Files } from '../../../engine/language.js';
import { resolutionHostOf } from './host.js';

const IMPORT = /\b(from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/;
const FOR_OTHERS = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b|\/\/\/\s*<reference\b/;
const MODULE = /^(?:import|export)\b|\brequire\(|\bexports\b/m;
const SIGNS = new RegExp([IMPORT, FOR_OTHERS, MODULE].map(({ source }) => source).join('|'), 'gm');

interface Glance {
  readonly imports: readonly string[];
  /** Whether it says that it declares something which even a file that does not import it can see. */
  readonly declaresForOthers: boolean;
  readonly isScript: boolean;
}

/** The compiler reads no JavaScript of an installed package. */
export const isOpaque = (name: string): boolean => /\/node_modules\/.*\.[cm]?jsx?$/.test(name);

const cacheFor = (options: ts.CompilerOptions, manifests?: ts.PackageJsonInfoCache): ts.ModuleResolutionCache =>
  ts.createModuleResolutionCache('/', (name) => name, options, manifests);

/** Which file imports which, by their text alone. An import in a comment counts too, and costs only time. */
export class ImportGraph {
  private readonly host: ts.ModuleResolutionHost;
  /** Without it, the compiler parses a package's manifest again for each of its files. */
  readonly packages: ts.ModuleResolutionCache;
  /** By the path that a relative import spells, from whichever folder. */
  private readonly neighbours = new Map<string, ts.ResolvedModuleFull | undefined>();
  private readonly glances = new Map<string, Glance>();

  constructor(
    private readonly options: ts.CompilerOptions,
    private readonly files: Files,
  ) {
    this.host = resolutionHostOf(files);
    this.packages = cacheFor(options);
  }

  resolve(specifier: string, importer: string, mode: ts.ResolutionMode): ts.ResolvedModuleFull | undefined {
    const resolved = (cache: ts.ModuleResolutionCache): ts.ResolvedModuleFull | undefined =>
      ts.resolveModuleName(specifier, importer, this.options, this.host, cache, undefined, mode).resolvedModule;
    if (!/^\.\.?\//.test(specifier) || specifier.endsWith('.')) return resolved(this.packages);
    const path = join(importer, '..', specifier);
    // A miss is tried again, since a fix may yet write the helper that it names.
    const module =
      this.neighbours.get(path) ?? resolved(cacheFor(this.options, this.packages.getPackageJsonInfoCache()));
    this.neighbours.set(path, module);
    return module;
  }

  /**
   * The files with global declarations or augmentations, among these and all that they import at any depth. A script
   * that nothing imports is left out, since a project's scripts seldom run together.
   */
  ambientFilesFrom(starts: Iterable<string>): string[] {
    const reached = new Set(starts);
    const imported = new Set<string>();
    for (const name of reached) {
      for (const each of this.glanceAt(name).imports) {
        reached.add(each);
        imported.add(each);
      }
    }
    return [...reached].filter((name) => {
      const { declaresForOthers, isScript } = this.glanceAt(name);
      return declaresForOthers || (isScript && imported.has(name));
    });
  }

  /** The same for a file whose text may not be the one on disk. */
  ambientFilesOf({ fileName, text }: ts.SourceFile): string[] {
    const { imports, declaresForOthers } = this.glanceOf(fileName, matchesIn(text, SIGNS));
    const scripts = imports.filter((name) => this.glanceAt(name).isScript);
    return [...(declaresForOthers ? [fileName] : []), ...scripts, ...this.ambientFilesFrom(imports)];
  }

  private glanceAt(name: string): Glance {
    const glance = this.glances.get(name) ?? this.glanceOf(name, this.files.skim(name, SIGNS));
    this.glances.set(name, glance);
    return glance;
  }

  private glanceOf(name: string, signs: readonly string[]): Glance {
    const imports = signs.flatMap((sign) => {
      const [, keyword, specifier] = IMPORT.exec(sign) ?? [];
      const mode = keyword === 'require' ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
      return (specifier && this.resolve(specifier, name, mode)?.resolvedFileName) ?? [];
    });
    return {
      imports: imports.filter((each) => !isOpaque(each) && !each.endsWith('.json')),
      declaresForOthers: signs.some((sign) => FOR_OTHERS.test(sign)),
      isScript: !signs.some((sign) => MODULE.test(sign) && !sign.startsWith('import(')),
    };
  }
}
