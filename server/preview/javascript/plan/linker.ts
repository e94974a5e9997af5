import ts from 'typescript';
import { isLibraryFunction } from '../../../languages/javascript/project/library.js';
import { resolve } from '../../../languages/javascript/syntax/scopes.js';
import { isCode } from '../../../languages/javascript/facts/escape/changes.js';
import { exportsOf, type Export, type Import, type Modules } from './modules.js';
import { PROBES } from './probes.js';

type LocalExport = Exclude<Export, { kind: 'import' }>;

export const unavailable = (what: string, missing?: string): string =>
  `${PROBES}.unavailable(${JSON.stringify(what)}${missing === undefined ? '' : `, ${JSON.stringify(missing)}`})`;

/** An import as an expression of the script, and the exports that this reads. */
export interface Linked {
  readonly code: string;
  readonly exports: readonly LocalExport[];
}

/** Turns imports into expressions, and keeps the list of what the script must export for them. */
export class Linker {
  /** By the declaration or the expression that is exported. The position is the export's number. */
  readonly exports = new Map<object, LocalExport>();
  /** By path. */
  readonly data = new Map<string, string>();
  private readonly open = new Set<string>();

  constructor(private readonly modules: Modules) {}

  /** `local` is the name that the importer knows it by. */
  link({ specifier, name }: Import, importer: ts.SourceFile, local?: string): Linked {
    const module = this.modules.resolve(specifier, importer);
    const member = name === undefined ? '' : `[${JSON.stringify(name)}]`;
    if (module.kind === 'json') {
      this.data.set(module.path, module.text);
      const whole = `${PROBES}_data${[...this.data.keys()].indexOf(module.path)}`;
      return { code: name === 'default' ? whole : whole + member, exports: [] };
    }
    if (module.kind === 'library' && (name === undefined || isLibraryFunction(name))) {
      return { code: `${PROBES}.${module.entry}${member}`, exports: [] };
    }
    const found = module.kind === 'source' ? this.exported(module.file, name) : undefined;
    const what = local === undefined ? `'${specifier}'` : `\`${local}\`, from '${specifier}',`;
    return found ?? { code: unavailable(what, local), exports: [] };
  }

  /** What the import is, without linking it. A package counts as code. */
  natureOf(imported: Import, importer: ts.SourceFile): 'data' | 'code' | 'module' {
    const module = this.modules.resolve(imported.specifier, importer);
    if (module.kind !== 'source') return module.kind === 'json' ? 'data' : 'code';
    const { exports } = new Linker(this.modules).link(imported, importer);
    const [only] = exports;
    const isBag = only?.kind === 'value' && ts.isObjectLiteralExpression(only.node) && imported.name === undefined;
    if (exports.length > 1 || isBag || (imported.name === undefined && !exportsOf(module.file).whole)) return 'module';
    return !only || isCodeExport(only) ? 'code' : 'data';
  }

  exported(file: ts.SourceFile, name: string | undefined): Linked | undefined {
    // Modules may re-export each other in a circle.
    const key = `${file.fileName} ${name ?? '*'}`;
    if (this.open.has(key)) return undefined;
    this.open.add(key);
    const linked = name === undefined ? this.whole(file) : this.named(file, name);
    this.open.delete(key);
    return linked;
  }

  private named(file: ts.SourceFile, name: string): Linked | undefined {
    const { named, whole, stars } = exportsOf(file);
    const own = named.get(name);
    if (own) return this.reference(own, file);
    if (name === 'default') return whole || !ts.isExternalModule(file) ? this.whole(file) : undefined;
    if (whole) {
      const linked = this.reference(whole, file);
      return { ...linked, code: `${linked.code}[${JSON.stringify(name)}]` };
    }
    for (const source of this.sourcesOf(stars, file)) {
      const found = this.exported(source, name);
      if (found) return found;
    }
    return undefined;
  }

  private whole(file: ts.SourceFile): Linked | undefined {
    const { named, whole, stars } = exportsOf(file);
    if (whole) return this.reference(whole, file);
    const parts = [
      ...this.sourcesOf(stars, file).flatMap((source) => {
        const linked = this.exported(source, undefined);
        return linked ? [{ ...linked, code: `...${linked.code}` }] : [];
      }),
      ...[...named.keys()].sort().map((name) => {
        const linked = this.reference(named.get(name) as Export, file);
        return { ...linked, code: `${JSON.stringify(name)}: ${linked.code}` };
      }),
    ];
    if (parts.length === 0) return undefined;
    return {
      code: `Object({ ${parts.map(({ code }) => code).join(', ')} })`,
      exports: parts.flatMap((part) => part.exports),
    };
  }

  private sourcesOf(specifiers: readonly string[], importer: ts.SourceFile): ts.SourceFile[] {
    const modules = specifiers.map((specifier) => this.modules.resolve(specifier, importer));
    return modules.flatMap((module) => (module.kind === 'source' ? [module.file] : []));
  }

  private reference(target: Export, file: ts.SourceFile): Linked {
    if (target.kind === 'import') return this.link(target, file);
    const key = target.kind === 'binding' ? target.binding : target.node;
    const known = this.exports.get(key) ?? target;
    this.exports.set(key, known);
    return { code: `${PROBES}.imports[${[...this.exports.keys()].indexOf(key)}]`, exports: [known] };
  }
}

function isCodeExport(target: LocalExport): boolean {
  if (target.kind === 'binding') return isCode(target.binding);
  const binding = ts.isIdentifier(target.node) ? resolve(target.node.text, target.node) : undefined;
  return binding ? isCode(binding) : ts.isFunctionLike(target.node) || ts.isClassLike(target.node);
}
