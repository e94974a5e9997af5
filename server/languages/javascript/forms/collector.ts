import ts from 'typescript';
import { isFresh } from '../facts/fresh.js';
import { bare, findAll, isBinary, isPath, methodCallOf, siblingsOf } from '../syntax/nodes.js';
import { isReferenceTo, samePlace } from '../syntax/scopes.js';

/** The array that a loop fills, and where it is made. */
export interface Collector {
  readonly place: ts.Expression;
  /** `const hits = []`, or `this.hits = [];` */
  readonly creation: ts.VariableDeclaration | ts.ExpressionStatement;
  readonly initial: ts.Expression;
}

/** The first collection that the body adds to, and that an earlier statement of the loop's own block makes. */
export function collectorOf(loop: ts.Statement, body: ts.Node): Collector | undefined {
  for (const place of findAll(body, (node) => targetOf(node) !== undefined).map(targetOf)) {
    const collector = place && isPath(tableOf(place) ?? place) ? collectorAt(place, loop) : undefined;
    if (collector) return collector;
  }
  return undefined;
}

function collectorAt(place: ts.Expression, loop: ts.Statement): Collector | undefined {
  const siblings = siblingsOf(loop) ?? [];
  for (const statement of siblings.slice(0, siblings.indexOf(loop)).reverse()) {
    if (ts.isVariableStatement(statement)) {
      const creation = statement.declarationList.declarations.find(
        ({ name }) => ts.isIdentifier(name) && samePlace(name, place),
      );
      if (creation) return creation.initializer && { place, creation, initial: creation.initializer };
    } else if (ts.isExpressionStatement(statement)) {
      const { expression } = statement;
      if (isBinary(expression, ts.SyntaxKind.EqualsToken) && samePlace(expression.left, place)) {
        return { place, creation: statement, initial: expression.right };
      }
    }
  }
  return undefined;
}

/** `edges` in `edges[i]`. */
export function tableOf(place: ts.Expression): ts.Expression | undefined {
  return ts.isElementAccessExpression(place) && ts.isIdentifier(place.argumentExpression)
    ? place.expression
    : undefined;
}

function targetOf(node: ts.Node): ts.Expression | undefined {
  const method = methodCallOf(node);
  if (method?.name === 'push' || method?.name === 'set') return bare(method.receiver);
  if (!isBinary(node, ts.SyntaxKind.EqualsToken)) return undefined;
  const left = bare(node.left);
  if (ts.isElementAccessExpression(left)) return bare(left.expression);
  return findAll(node.right, (each) => isReferenceTo(left, each)).length > 0 && isFresh(node.right) ? left : undefined;
}

/** `Row[]` in `[] as Row[]`, and `Map<Id, Row>` in `new Map<Id, Row>()`. */
export function writtenTypeOf(initial: ts.Expression): string | undefined {
  if (ts.isAssertionExpression(initial)) return initial.type.getText();
  const made = bare(methodCallOf(bare(initial))?.receiver ?? initial);
  const typeArguments = ts.isCallOrNewExpression(made) && made.typeArguments?.map((each) => each.getText()).join(', ');
  return typeArguments ? `${made.expression.getText()}<${typeArguments}>` : undefined;
}
