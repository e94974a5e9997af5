/** Finds what an import refers to, without running any module. */
import { dirname } from 'node:path';
import ts from 'typescript';
import type { Files } from '../../../engine/language.js';
import { LIBRARY_PACKAGE } from '../../../languages/javascript/project/library.js';
import { configFor } from '../../../languages/javascript/project/tsconfig.js';
import { flavourOf, functionsAt } from '../../../languages/javascript/supply/helper-file.js';
import { requiredModule } from '../../../languages/javascript/syntax/modules.js';
import { bare, findAll, hasModifier, isBinary, isThis, keyOfName } from '../../../languages/javascript/syntax/nodes.js';
import { parseFile } from '../../../languages/javascript/syntax/parse.js';
import {
  globalNameOf,
  isReassigned,
  resolve,
  topLevelBindingsOf,
  type Binding,
} from '../../../languages/javascript/syntax/scopes.js';

export interface Import {
  readonly specifier: string;
  /** Absent for the module as a whole. */
  readonly name?: string;
}

export type Module =
  | { readonly kind: 'source'; readonly file: ts.SourceFile }
  | { readonly kind: 'json'; readonly path: string; readonly text: string }
  | { readonly kind: 'library'; readonly entry: 'library' | 'curried' }
  | { readonly kind: 'unavailable' };

export type Export =
  | { readonly kind: 'binding'; readonly binding: Binding }
  | {
      readonly kind: 'value';
      readonly node: ts.Expression | ts.FunctionDeclaration | ts.MethodDeclaration | ts.ClassDeclaration;
    }
  | ({ readonly kind: 'import' } & Import);

export interface Exports {
  readonly named: ReadonlyMap<string, Export>;
  /** What `module.exports` or `export =` is set to. */
  readonly whole?: Export;
  /** The specifiers of `export * from`. */
  readonly stars: readonly string[];
}

export function importBehind(binding: Binding): Import | undefined {
  const declaration = binding.declarations[0]?.parent;
  if (!declaration) return undefined;
  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  if (statement) {
    const specifier = (statement.moduleSpecifier as ts.StringLiteral).text;
    if (ts.isImportSpecifier(declaration))
      return { specifier, name: (declaration.propertyName ?? declaration.name).text };
    return ts.isNamespaceImport(declaration) ? { specifier } : { specifier, name: 'default' };
  }
  if (ts.isImportEqualsDeclaration(declaration) && ts.isExternalModuleReference(declaration.moduleReference)) {
    return { specifier: (declaration.moduleReference.expression as ts.StringLiteral).text };
  }
  const variable = ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  if (!ts.isVariableDeclaration(variable) || !variable.initializer || isReassigned(binding)) return undefined;
  const specifier = requiredModule(bare(variable.initializer));
  if (specifier === undefined || !ts.isBindingElement(declaration))
    return specifier === undefined ? undefined : { specifier };
  const isPlain =
    ts.isObjectBindingPattern(declaration.parent) && !declaration.initializer && !declaration.dotDotDotToken;
  const name = isPlain ? keyOfName(declaration.propertyName ?? declaration.name) : undefined;
  return name === undefined ? undefined : { specifier, name };
}

/** The modules around one file, each found and parsed once. */
export class Modules {
  private readonly known = new Map<string, Module>();

  private readonly paths = new Map<string, string | undefined>();

  constructor(
    main: ts.SourceFile,
    private readonly files: Files,
  ) {
    this.known.set(main.fileName, { kind: 'source', file: main });
  }

  resolve(specifier: string, importer: ts.SourceFile): Module {
    if (specifier === LIBRARY_PACKAGE) return { kind: 'library', entry: 'library' };
    if (specifier === `${LIBRARY_PACKAGE}/fp`) return { kind: 'library', entry: 'curried' };
    const key = `${importer.fileName}\n${specifier}`;
    if (!this.paths.has(key)) this.paths.set(key, this.pathOf(specifier, importer.fileName));
    const path = this.paths.get(key);
    // A fix imports its helper a moment before the file is written.
    const isHelper = flavourOf(specifier) && (path === undefined || functionsAt(path, this.files));
    if (isHelper) return { kind: 'library', entry: 'library' };
    if (path === undefined) return { kind: 'unavailable' };
    const module = this.known.get(path) ?? this.load(path);
    this.known.set(path, module);
    return module;
  }

  private load(path: string): Module {
    const text = this.files.read(path);
    if (text === undefined) return { kind: 'unavailable' };
    return path.endsWith('.json') ? { kind: 'json', path, text } : { kind: 'source', file: parseFile(path, text) };
  }

  private pathOf(specifier: string, importer: string): string | undefined {
    const isRelative = ts.isExternalModuleNameRelative(specifier);
    const project = isRelative ? undefined : configFor(importer, this.files)?.options;
    const options = { ...project, allowJs: true, resolveJsonModule: true };
    const isOwn = (path: string): boolean =>
      isRelative || !path.includes('/node_modules/') || importer.includes(dirname(path));
    const resolveAmong = (isCode: (path: string) => boolean): string | undefined =>
      ts.resolveModuleName(
        specifier,
        importer,
        { ...options, moduleResolution: ts.ModuleResolutionKind.Bundler },
        {
          fileExists: (path) => isCode(path) && isOwn(path) && this.files.kindOf(path) === 'file',
          readFile: (path) => this.files.read(path),
        },
      ).resolvedModule?.resolvedFileName;
    // The compiler prefers `a.ts` and `a.d.ts` to `a.js`, but JavaScript runs the file that it names.
    const named = /\.[cm]?jsx?$/.test(importer) ? resolveAmong((path) => !/\.[cm]?tsx?$/.test(path)) : undefined;
    return named ?? resolveAmong((path) => !/\.d\.([cm]?|\w+\.)ts$/.test(path));
  }
}

const listed = new WeakMap<ts.SourceFile, Exports>();

export function exportsOf(file: ts.SourceFile): Exports {
  const exports = listed.get(file) ?? findExports(file);
  listed.set(file, exports);
  return exports;
}

function findExports(file: ts.SourceFile): Exports {
  const named = new Map<string, Export>();
  const stars: string[] = [];
  let whole: Export | undefined;

  for (const binding of topLevelBindingsOf(file)) {
    const statement = ts.findAncestor(binding.declarations[0], (node) => node.parent === file) ?? file;
    const isType = binding.declarations.every(
      ({ parent }) => ts.isInterfaceDeclaration(parent) || ts.isTypeAliasDeclaration(parent),
    );
    if (isType || !hasModifier(statement, ts.SyntaxKind.ExportKeyword)) continue;
    named.set(hasModifier(statement, ts.SyntaxKind.DefaultKeyword) ? 'default' : binding.name, {
      kind: 'binding',
      binding,
    });
  }
  for (const statement of file.statements) {
    if (ts.isExportAssignment(statement)) {
      if (statement.isExportEquals) whole = { kind: 'value', node: statement.expression };
      else named.set('default', { kind: 'value', node: statement.expression });
    } else if ((ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) && !statement.name) {
      named.set('default', { kind: 'value', node: statement });
    } else if (ts.isExportDeclaration(statement) && !statement.isTypeOnly) {
      const specifier = (statement.moduleSpecifier as ts.StringLiteral | undefined)?.text;
      if (specifier !== undefined && !statement.exportClause) stars.push(specifier);
      for (const [name, each] of listedBy(statement, specifier)) named.set(name, each);
    } else if (ts.isExpressionStatement(statement)) {
      for (let node = statement.expression; isBinary(node, ts.SyntaxKind.EqualsToken); node = node.right) {
        const [isExport, name] =
          /^(?:module\.exports|(?:module\.)?exports\.([\w$]+))$/.exec(globalNameOf(node.left) ?? '') ?? [];
        if (name !== undefined) named.set(name, { kind: 'value', node: assignedBy(node) });
        else if (isExport) whole = { kind: 'value', node: assignedBy(node) };
      }
    }
  }
  for (const [name, node] of whole?.kind === 'value' ? membersOf(whole.node) : []) {
    if (!named.has(name)) named.set(name, { kind: 'value', node });
  }
  return { named, whole, stars };
}

/** The members of `module.exports = { … }` that can be taken without the others. */
function membersOf(node: ts.Node): [string, ts.Expression | ts.MethodDeclaration][] {
  if (!ts.isObjectLiteralExpression(node) || node.properties.some(ts.isSpreadAssignment)) return [];
  return node.properties.flatMap((property): [string, ts.Expression | ts.MethodDeclaration][] => {
    const name = property.name && keyOfName(property.name);
    if (name === undefined || findAll(property, isThis).length > 0) return [];
    if (ts.isPropertyAssignment(property)) return [[name, property.initializer]];
    if (ts.isShorthandPropertyAssignment(property)) return [[name, property.name]];
    return ts.isMethodDeclaration(property) ? [[name, property]] : [];
  });
}

const assignedBy = (node: ts.Expression): ts.Expression =>
  isBinary(node, ts.SyntaxKind.EqualsToken) ? assignedBy(node.right) : node;

function listedBy(statement: ts.ExportDeclaration, specifier: string | undefined): [string, Export][] {
  const clause = statement.exportClause;
  if (!clause) return [];
  if (ts.isNamespaceExport(clause)) return [[clause.name.text, { kind: 'import', specifier: specifier ?? '' }]];
  return clause.elements.flatMap(({ name, propertyName = name, isTypeOnly }): [string, Export][] => {
    if (isTypeOnly) return [];
    if (specifier !== undefined) return [[name.text, { kind: 'import', specifier, name: propertyName.text }]];
    const binding = resolve(propertyName.text, statement);
    return binding ? [[name.text, { kind: 'binding', binding }]] : [];
  });
}
