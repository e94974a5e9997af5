import { dirname } from 'node:path';
import ts from 'typescript';
import { hostOf } from './host.js';
import { isOpaque } from './import-graph.js';
import { bindSourceFile, type InternalFile, type ModuleSupplier } from './internals.js';
import type { Project } from './project.js';
import { standardFiles, stopSuggestingGlobals } from './standard-library.js';
import { parsedOnce } from './trees.js';

/** The checker keeps something of each text that it was asked about, and an editor has a new one with each keystroke. */
const MAX_CHARACTERS_ASKED_ABOUT = 3_000_000;
/** However short a text is, its types cost about as much as this many characters. */
const CHARACTERS_PER_TEXT = 4000;

/**
 * A program that begins with the files that declare something for all others, and gets each other module when the
 * checker first needs it. Most are never needed. A module that nothing has imported is no part of it, so the checker
 * can be asked about any number of those, and about any version of one.
 */
export class LazyProgram {
  readonly program: ts.Program;
  /** The trees that the checker's answers may rest on, by name. */
  readonly held = new Map<string, ts.SourceFile | undefined>();
  private charactersAskedAbout = 0;

  /** `inHand` stands in for its namesake on disk. */
  constructor(
    readonly project: Project,
    private readonly roots: readonly string[],
    private inHand: ts.SourceFile,
  ) {
    const { options, graph, files } = project;
    const host = hostOf(files, dirname(inHand.fileName), (name) => this.treeOf(name));
    // An ambient file can bring in more by `/// <reference>`, which only the compiler follows.
    const begin = (names: readonly string[]): ts.Program => {
      const program = ts.createProgram([...standardFiles().keys(), ...names], options, host);
      const referenced = [...this.held.keys()].filter((name) => !names.includes(name));
      const missing = graph.ambientFilesFrom(referenced).filter((name) => !this.held.has(name));
      return missing.length > 0 ? begin([...names, ...referenced, ...missing]) : program;
    };
    const supplier: ModuleSupplier = {
      getResolvedModule: ({ fileName }, specifier, mode) => ({
        resolvedModule: graph.resolve(specifier, fileName, mode),
      }),
      getSourceFile: (name) => {
        const tree = isOpaque(name) ? undefined : this.treeOf(name);
        return tree && bound(tree, project);
      },
    };
    this.program = Object.assign(begin(roots), supplier);
    stopSuggestingGlobals(this.program.getTypeChecker());
  }

  /** Turns to this file, unless the answers could differ from those of a new program with these roots. */
  turnTo(file: ts.SourceFile, roots: readonly string[]): boolean {
    const isCurrent = ([name, tree]: [string, ts.SourceFile | undefined]): boolean =>
      name === file.fileName ? tree === file : tree?.text === this.project.files.read(name);
    if (file !== this.inHand) this.charactersAskedAbout += Math.max(file.text.length, CHARACTERS_PER_TEXT);
    const serves =
      this.charactersAskedAbout < MAX_CHARACTERS_ASKED_ABOUT &&
      roots.join('\n') === this.roots.join('\n') &&
      [...this.held].every(isCurrent);
    if (serves) this.inHand = file;
    return serves;
  }

  private treeOf(name: string): ts.SourceFile | undefined {
    const known = standardFiles().get(name) ?? this.held.get(name);
    if (known || this.held.has(name)) return known;
    const tree = name === this.inHand.fileName ? this.inHand : parsedOnce(name, this.project.files.read(name));
    this.held.set(name, tree);
    return tree;
  }
}

/** Makes a tree ready for a checker whose program does not list it. */
export function bound(file: InternalFile, { options, files, graph }: Project): InternalFile {
  if (file.locals) return file;
  // A program gives each of its files a path and a list of imports, on which the checker relies.
  const host = { ...hostOf(files, dirname(file.fileName), () => file), getModuleResolutionCache: () => graph.packages };
  ts.createProgram([file.fileName], { ...options, noResolve: true, types: [] }, host);
  bindSourceFile(file, options);
  return file;
}
