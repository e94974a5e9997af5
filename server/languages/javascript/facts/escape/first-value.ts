/** What the expression that made a value shows of how it can change. */
import ts from 'typescript';
import { bare, isChoice, isWritten, methodCallOf } from '../../syntax/nodes.js';
import { argumentsOfGlobal, functionOf, globalNameOf } from '../../syntax/scopes.js';

/** How many levels of objects a literal has: `[1, 2]` has one. An empty one may come to hold anything. */
export function heightOf(start: ts.Node | undefined): number {
  if (start && ts.isEnumDeclaration(start)) return 1;
  const node = start && ts.isExpression(start) ? bare(start) : undefined;
  if (!node || ts.isRegularExpressionLiteral(node)) return Infinity;
  const [frozen] = argumentsOfGlobal(node, 'Object.freeze') ?? [];
  if (frozen) return heightOf(frozen);
  if (ts.isLiteralExpression(node) || ts.isTemplateExpression(node) || ts.isPrefixUnaryExpression(node)) return 0;
  if ([ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword].includes(node.kind)) return 0;
  if (ts.isBinaryExpression(node) && !isChoice(node)) return isWritten(node.left) ? Infinity : 0;
  const parts = ts.isArrayLiteralExpression(node)
    ? node.elements
    : ts.isObjectLiteralExpression(node)
      ? node.properties.map((each) => (ts.isPropertyAssignment(each) ? each.initializer : undefined))
      : [];
  return parts.length > 0 ? 1 + [...parts].reduce((most, part) => Math.max(most, heightOf(part)), 0) : Infinity;
}

export function makesIterator(node: ts.Expression): boolean {
  if (!ts.isCallExpression(node)) return false;
  const method = methodCallOf(node);
  if (!method)
    return functionOf(node.expression)?.asteriskToken !== undefined || /Symbol\.iterator/.test(node.getText());
  if (globalNameOf(method.receiver) === 'Object') return false;
  return /^(keys|values|entries|matchAll)$/.test(method.name) || makesIterator(bare(method.receiver));
}
