/** How far into its file a change of inferred types can be felt. */
import ts from 'typescript';
import { bare, isCallback } from '../syntax/nodes.js';
import { isJavaScript } from '../syntax/parse.js';
import { bindingOf, referencesTo } from '../syntax/scopes.js';

/** The regions whose types can depend on the code at these offsets. Gives nothing if that may be the whole file. */
export function regionsReachedFrom(offsets: readonly number[], file: ts.SourceFile): ts.Node[] | undefined {
  const regions = new Set(offsets.map((offset) => regionAt(offset, file)));
  for (const region of regions) {
    if (isSealed(region) || isBareExport(region)) continue;
    // JSDoc can name a type where no identifier shows it.
    const name = isJavaScript(file) ? undefined : onlyWayOutOf(region);
    const binding = name && bindingOf(name);
    if (binding?.declarations.length !== 1) return undefined;
    for (const use of referencesTo(binding)) regions.add(regionAt(use.getStart(), file));
  }
  return [...regions];
}

/** The outermost sealed function around the offset, or else its top-level statement. */
export function regionAt(offset: number, file: ts.SourceFile): ts.Node {
  const statement = childAt(offset, file);
  for (let node = statement; node; node = childAt(offset, node)) if (isSealed(node)) return node;
  return statement ?? file;
}

const childAt = (offset: number, parent: ts.Node): ts.Node | undefined =>
  ts.forEachChild(parent, (node) => (node.pos <= offset && offset < node.end ? node : undefined));

/** No inferred type gets out of a function that declares its result. */
const isSealed = (node: ts.Node): boolean =>
  (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) && node.type !== undefined;

const isBareExport = (node: ts.Node): boolean =>
  ts.isExportDeclaration(node) || (ts.isExportAssignment(node) && ts.isIdentifier(node.expression));

/** The name of the function or class that the statement declares. Other statements can narrow any variable. */
function onlyWayOutOf(statement: ts.Node): ts.Node | undefined {
  if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) return statement.name;
  const [only, ...others] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  return only?.initializer && isCallback(bare(only.initializer)) && others.length === 0 ? only.name : undefined;
}
