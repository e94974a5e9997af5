import ts from 'typescript';
import { refuse, type Inquiry } from '../inquiry.js';
import {
  bare,
  findAll,
  isAccess,
  isBinary,
  isThis,
  isWritten,
  keyOfAccess,
  methodCallOf,
  quoted,
  rootOf,
} from '../syntax/nodes.js';
import { remembered } from '../syntax/remembered.js';
import { argumentsOfGlobal, bindingOf, declarationOf, functionOf, samePlace } from '../syntax/scopes.js';

const KEEP_HOLES = new Set(['map', 'slice', 'concat', 'reverse', 'sort']);

/** The array methods skip holes and the library visits them, so the code must show none. */
export function expectNoHoles(array: ts.Expression, inquiry: Inquiry, seen = new Set<ts.Node>()): void {
  const node = bare(array);
  if (seen.has(node)) return;
  seen.add(node);
  const follow = (part: ts.Expression): void => expectNoHoles(part, inquiry, seen);

  if (ts.isArrayLiteralExpression(node) && node.elements.some(ts.isOmittedExpression)) refuse('has-holes');
  if (argumentsOfGlobal(node, 'Array')?.length === 1) refuse('has-holes');
  if (ts.isConditionalExpression(node)) [node.whenTrue, node.whenFalse].forEach(follow);
  if (isBinary(node, ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken))
    [node.left, node.right].forEach(follow);
  const method = methodCallOf(node);
  if (method && (KEEP_HOLES.has(method.name) || (method.name === 'fill' && method.args.length > 1)))
    follow(method.receiver);
  if (method?.name === 'concat') method.args.forEach(follow);
  const body = ts.isCallExpression(node) ? functionOf(node.expression)?.body : undefined;
  if (body && !ts.isBlock(body)) follow(body);
  if (body) for (const { expression } of findAll(body, ts.isReturnStatement)) if (expression) follow(expression);
  if (!ts.isIdentifier(node) && !isAccess(node)) return;

  const values = valuesGivenTo(node);
  values.forEach(follow);
  const startsEmpty = values
    .map(bare)
    .some((value) => ts.isArrayLiteralExpression(value) && value.elements.length === 0);
  for (const write of writesNear(node)) {
    if (!isAccess(write) || !isSameArray(write.expression, node)) continue;
    if (ts.isDeleteExpression(write.parent)) refuse('has-holes');
    const key = keyOfAccess(write);
    const resizes = key === 'length' && !(ts.isBinaryExpression(write.parent) && write.parent.right.getText() === '0');
    const beyondLiteral = values
      .map(bare)
      .some((value) => ts.isArrayLiteralExpression(value) && Number(key) > value.elements.length);
    if (resizes || beyondLiteral) refuse('has-holes');
    if (startsEmpty && ts.isElementAccessExpression(write)) {
      if (!isCountedUp(write.argumentExpression)) refuse('has-holes');
      inquiry.doubt('has-holes', `${quoted(node)} is filled by index, and may have holes`);
    }
  }
}

/** Whether the index is the counter of a `for` loop whose body always runs this statement. */
function isCountedUp(index: ts.Expression): boolean {
  const statement = ts.findAncestor(index, ts.isExpressionStatement);
  const loop = statement && (ts.isBlock(statement.parent) ? statement.parent.parent : statement.parent);
  return (
    loop !== undefined &&
    ts.isForStatement(loop) &&
    ts.isIdentifier(index) &&
    /\+\+/.test(loop.incrementor?.getText() ?? '')
  );
}

/** `this.slots` is the same array in each method of a class. */
function isSameArray(a: ts.Expression, b: ts.Expression): boolean {
  const classOf = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, ts.isClassLike);
  return (
    samePlace(a, b) || (a.getText().startsWith('this.') && a.getText() === b.getText() && classOf(a) === classOf(b))
  );
}

function valuesGivenTo(place: ts.Expression): ts.Expression[] {
  const field = ts
    .findAncestor(place, ts.isClassLike)
    ?.members.find((member) => `this.${member.name?.getText() ?? ''}` === place.getText());
  const declaration: (ts.Node & { initializer?: ts.Expression }) | undefined = field ?? declarationOf(place);
  const assigned = writesNear(place).flatMap((write) =>
    ts.isBinaryExpression(write.parent) && isSameArray(write, place) ? [write.parent.right] : [],
  );
  return declaration?.initializer ? [declaration.initializer, ...assigned] : assigned;
}

/** The names and properties that are assigned or deleted wherever this place can be named. */
export function writesNear(place: ts.Expression): readonly ts.Expression[] {
  const root = rootOf(place);
  const owner = isThis(root) ? ts.findAncestor(root, ts.isClassLike) : bindingOf(root)?.scope;
  return writesIn(owner ?? place.getSourceFile());
}

const writesIn = remembered((scope: ts.Node) =>
  findAll(scope, (node): node is ts.Expression => (isAccess(node) || ts.isIdentifier(node)) && isWritten(node)),
);
