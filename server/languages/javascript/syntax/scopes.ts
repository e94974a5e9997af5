import ts from 'typescript';
import { censusOf } from './census.js';
import {
  bare,
  dottedNameOf,
  dressed,
  findAll,
  hasBody,
  isAccess,
  isCallback,
  isThis,
  isWritten,
  keyOfAccess,
  rootOf,
  visit,
  type FunctionWithBody,
} from './nodes.js';
import { remembered } from './remembered.js';

/** One variable, function, import or type. Resolving names here costs a fraction of starting the type checker. */
export interface Binding {
  readonly name: string;
  readonly scope: ts.Node;
  readonly declarations: ts.Identifier[];
}

function entryOf<K, V>(map: Map<K, V>, key: K, create: () => V): V {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}

const bindingsDeclaredBy = remembered((scope: ts.Node) => {
  const bindings = new Map<string, Binding>();
  visit(scope, (node) => {
    const isInner = node !== scope && ts.isFunctionLike(node);
    const name = isInner ? node.name : node;
    if (name && ts.isIdentifier(name) && scopeDeclaring(name) === scope)
      entryOf(bindings, name.text, (): Binding => ({ name: name.text, scope, declarations: [] })).declarations.push(
        name,
      );
    return (isInner || UNDECLARING.has(node.kind)) && 'skip';
  });
  return bindings;
});

/** Code of these kinds declares nothing for the scope around it, and is most of any file. */
const UNDECLARING = new Set([
  ts.SyntaxKind.ExpressionStatement,
  ts.SyntaxKind.ReturnStatement,
  ts.SyntaxKind.CallExpression,
  ts.SyntaxKind.BinaryExpression,
  ts.SyntaxKind.PropertyAccessExpression,
  ts.SyntaxKind.ObjectLiteralExpression,
  ts.SyntaxKind.ArrayLiteralExpression,
  ts.SyntaxKind.JsxElement,
]);

/** Every identifier below the node, by its text. */
const namesBelow = remembered((root: ts.Node) => {
  const names = new Map<string, ts.Identifier[]>();
  for (const name of ts.isSourceFile(root) ? censusOf(root).names : findAll(root, ts.isIdentifier))
    entryOf(names, name.text, () => []).push(name);
  return names;
});

function scopeDeclaring(name: ts.Identifier): ts.Node | undefined {
  if ((name.parent as ts.NamedDeclaration).name !== name) return undefined;
  const owner = ts.isBindingElement(name.parent) ? ts.walkUpBindingElementsAndPatterns(name.parent) : name.parent;
  if (ts.isParameter(owner) || ts.isTypeParameterDeclaration(owner)) return owner.parent;
  if (ts.isFunctionExpression(owner) || ts.isClassExpression(owner)) return owner;
  if (ts.isVariableDeclaration(owner)) {
    if (ts.isCatchClause(owner.parent)) return owner.parent;
    return ts.findAncestor(owner, isVar(owner) ? holdsVars : holdsLets);
  }
  return BLOCK_DECLARATIONS.has(owner.kind) ? ts.findAncestor(owner.parent, holdsLets) : undefined;
}

const BLOCK_DECLARATIONS = new Set([
  ts.SyntaxKind.FunctionDeclaration,
  ts.SyntaxKind.ClassDeclaration,
  ts.SyntaxKind.EnumDeclaration,
  ts.SyntaxKind.InterfaceDeclaration,
  ts.SyntaxKind.TypeAliasDeclaration,
  ts.SyntaxKind.ModuleDeclaration,
  ts.SyntaxKind.ImportClause,
  ts.SyntaxKind.ImportSpecifier,
  ts.SyntaxKind.NamespaceImport,
  ts.SyntaxKind.ImportEqualsDeclaration,
]);

const holdsVars = (node: ts.Node): boolean =>
  ts.isFunctionLike(node) || ts.isSourceFile(node) || ts.isModuleBlock(node) || ts.isClassStaticBlockDeclaration(node);

const holdsLets = (node: ts.Node): boolean =>
  holdsVars(node) || ts.isBlock(node) || ts.isCaseBlock(node) || ts.isIterationStatement(node, false);

const isScope = (node: ts.Node): boolean => holdsLets(node) || OTHER_SCOPES.has(node.kind);

const OTHER_SCOPES = new Set([
  ts.SyntaxKind.CatchClause,
  ts.SyntaxKind.ClassDeclaration,
  ts.SyntaxKind.ClassExpression,
  ts.SyntaxKind.InterfaceDeclaration,
  ts.SyntaxKind.TypeAliasDeclaration,
  ts.SyntaxKind.MappedType,
  ts.SyntaxKind.InferType,
]);

export const isVar = (declaration: ts.Node): boolean =>
  !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped);

/** Whether the identifier declares or refers to a variable, rather than naming a property or a label. */
export function isVariableName(node: ts.Identifier): boolean {
  const parent: ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node } = node.parent;
  if (ts.isExportSpecifier(parent)) return (parent.propertyName ?? parent.name) === node;
  if (parent.name === node) return ts.isShorthandPropertyAssignment(parent) || scopeDeclaring(node) !== undefined;
  return (
    parent.propertyName !== node && parent.label !== node && !(ts.isQualifiedName(parent) && parent.right === node)
  );
}

/** What the name would mean if it were written at `place`. A global has no binding. */
export function resolve(name: string, place: ts.Node): Binding | undefined {
  for (let node: ts.Node | undefined = place; node; node = node.parent as ts.Node | undefined) {
    const binding = isScope(node) ? bindingsDeclaredBy(node).get(name) : undefined;
    if (binding) return binding;
  }
  return undefined;
}

export function bindingOf(node: ts.Node): Binding | undefined {
  if (!ts.isIdentifier(node)) return undefined;
  // A function's name stands inside it, where a parameter of the same name would hide it.
  return resolve(node.text, scopeDeclaring(node) ?? node);
}

/** Every use of the binding but its declarations. */
export const referencesTo = remembered((binding: Binding): readonly ts.Identifier[] =>
  (namesBelow(binding.scope).get(binding.name) ?? []).filter(
    (name) => isVariableName(name) && !scopeDeclaring(name) && bindingOf(name) === binding,
  ),
);

/** The bindings of this name, in any scope of the file. */
export const bindingsNamed = (name: string, file: ts.SourceFile): Binding[] => [
  ...new Set((namesBelow(file).get(name) ?? []).flatMap((each) => (scopeDeclaring(each) && bindingOf(each)) ?? [])),
];

export const topLevelBindingsOf = (file: ts.SourceFile): Binding[] => [...bindingsDeclaredBy(file).values()];

/** Whether the file declares or uses a variable of this name anywhere. */
export const isNameInUse = (name: string, file: ts.SourceFile): boolean =>
  entryOf(namesLookedFor(file), name, () => {
    const isMentioned = file.text.includes(name) || file.text.includes('\\u');
    return isMentioned && (namesBelow(file).get(name)?.some(isVariableName) ?? false);
  });

const namesLookedFor = remembered<ts.SourceFile, Map<string, boolean>>(() => new Map());

export const isReassigned = remembered(
  (binding: Binding): boolean =>
    binding.declarations.length > 1 || (!isFixed(binding) && referencesTo(binding).some(isWritten)),
);

/** Assigning to a top-level `const` or an import throws, which spares a search of the whole file. */
const isFixed = ({ scope, declarations }: Binding): boolean =>
  ts.isSourceFile(scope) &&
  declarations.every(
    ({ parent }) =>
      ts.getCombinedNodeFlags(parent) & ts.NodeFlags.Const || ts.findAncestor(parent, ts.isImportDeclaration),
  );

/** The node that declares the name: a variable declaration, a parameter, an import specifier… */
export const declarationOf = (name: ts.Node): ts.Node | undefined => bindingOf(name)?.declarations[0]?.parent;

export type Constant = ts.VariableDeclaration & { readonly initializer: ts.Expression };

/** The declaration of a name that is given its value there and never again. */
export function constantOf(name: ts.Node): Constant | undefined {
  const binding = bindingOf(name);
  const declaration = binding?.declarations[0]?.parent;
  if (!binding || !declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return undefined;
  // A `var` can be read where its initialiser has not run, and a name in its own initialiser has no value yet.
  const block = declaration.parent.parent.parent;
  const settled = isVar(declaration)
    ? name.pos >= declaration.end && name.end <= block.end
    : name.pos >= declaration.end || name.end <= declaration.pos;
  return settled && !isReassigned(binding) ? (declaration as Constant) : undefined;
}

/** What the file assigns to the variable after its declaration. A pattern or a loop assigns no one expression. */
export const assignmentsTo = (binding: Binding): (ts.Expression | undefined)[] =>
  (isReassigned(binding) ? referencesTo(binding).filter(isWritten) : []).map((use) => {
    const { parent } = dressed(use);
    return ts.isBinaryExpression(parent) ? parent.right : undefined;
  });

/** Follows constants to the expression that made the value. */
export function originOf(node: ts.Expression): ts.Expression {
  const seen = new Set<ts.Node>();
  let origin = bare(node);
  for (let constant; (constant = constantOf(origin)) && !seen.has(constant); seen.add(constant)) {
    origin = bare(constant.initializer);
  }
  return origin;
}

/** The function that this expression is, or names within its own file. */
export function functionOf(node: ts.Expression): FunctionWithBody | undefined {
  const origin = originOf(node);
  if (isCallback(origin)) return origin;
  const binding = bindingOf(origin);
  const declaration = binding?.declarations[0]?.parent;
  return binding && declaration && hasBody(declaration) && !isReassigned(binding) ? declaration : undefined;
}

/** `Math.max` for the global of that name, and nothing where the file hides it. */
export function globalNameOf(node: ts.Expression): string | undefined {
  const name = dottedNameOf(node);
  return name === undefined || bindingOf(rootOf(node)) ? undefined : name;
}

/** The arguments of a call or `new` of the global with this name. */
export function argumentsOfGlobal(node: ts.Node, name: string): readonly ts.Expression[] | undefined {
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
  return dottedNameOf(node.expression) === name && globalNameOf(node.expression) ? (node.arguments ?? []) : undefined;
}

/** Whether two expressions read the same place: `a.b`, `this.rows`, `grid[r]`. */
export function samePlace(left: ts.Expression, right: ts.Expression): boolean {
  const [a, b] = [bare(left), bare(right)];
  if (ts.isIdentifier(a) && ts.isIdentifier(b)) return a.text === b.text && bindingOf(a) === bindingOf(b);
  if (isThis(a) && isThis(b)) return ownerOfThis(a) === ownerOfThis(b);
  if (!isAccess(a) || !isAccess(b) || !samePlace(a.expression, b.expression)) return false;
  if (keyOfAccess(a) !== undefined) return keyOfAccess(a) === keyOfAccess(b);
  return (
    ts.isElementAccessExpression(a) &&
    ts.isElementAccessExpression(b) &&
    samePlace(a.argumentExpression, b.argumentExpression)
  );
}

export const ownerOfThis = (node: ts.Node): ts.Node | undefined =>
  ts.findAncestor(node, (each) => ts.isClassElement(each) || (ts.isFunctionLike(each) && !ts.isArrowFunction(each)));

/** Whether the node is a variable or a property that reads this place. */
export const isReferenceTo = (place: ts.Expression, node: ts.Node): boolean =>
  (isAccess(node) || (ts.isIdentifier(node) && isVariableName(node))) && samePlace(node, place);
