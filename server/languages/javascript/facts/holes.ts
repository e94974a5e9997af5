/** What a file shows of the holes in an array, under whatever name and in whichever function it makes them. */
import ts from 'typescript';
import { censusOf } from '../syntax/census.js';
import { isEmptyArray, literalOf } from '../syntax/literals.js';
import { bare, dressed, isAccess, isBinary, keyOfAccess, methodCallOf, type Access } from '../syntax/nodes.js';
import { remembered } from '../syntax/remembered.js';
import { argumentsOfGlobal, samePlace } from '../syntax/scopes.js';
import { isSameOrigin, type Origin, type Origins } from './escape/origins.js';

export interface Holes {
  /** The code that makes them. */
  readonly node: ts.Node;
  /** Whether it does for certain, or only fills the array by index. */
  readonly isCertain: boolean;
}

const KEEP_HOLES = /^(map|slice|concat)$/;

export function holesIn(array: ts.Expression, origins: Origins, seen = new Set<ts.Node>()): Holes | undefined {
  if (seen.has(array)) return undefined;
  seen.add(array);
  const sources = origins.of(array);
  const found = [
    ...sources.flatMap((origin) =>
      origin.kind === 'outside' && origin.isPart ? [] : holesMadeBy(origin.node, origins, seen),
    ),
    ...deletionsIn(array.getSourceFile())
      .filter(
        ({ arguments: [target] }) => target && origins.of(target).some((a) => sources.some((b) => isSameOrigin(a, b))),
      )
      .map((node) => ({ node, isCertain: true })),
    ...riskyWritesIn(array.getSourceFile()).flatMap((write) => holesLeftBy(write, sources, origins) ?? []),
  ];
  return found.find(({ isCertain }) => isCertain) ?? found[0];
}

function holesMadeBy(node: ts.Node, origins: Origins, seen: Set<ts.Node>): Holes[] {
  const isSparse = ts.isArrayLiteralExpression(node) && node.elements.some(ts.isOmittedExpression);
  if (isSparse || argumentsOfGlobal(node, 'Array')?.length === 1) return [{ node, isCertain: true }];
  const method = methodCallOf(node);
  const copied =
    method && KEEP_HOLES.test(method.name)
      ? [method.receiver, ...(method.name === 'concat' ? method.args : [])]
      : (argumentsOfGlobal(node, 'structuredClone') ?? []);
  return copied.flatMap((each) => holesIn(each, origins, seen) ?? []);
}

const deletionsIn = remembered((file: ts.SourceFile) =>
  censusOf(file).calls.filter((call) => argumentsOfGlobal(call, 'Reflect.deleteProperty')),
);

/** `delete a[i]`, `a.length = n` and `a[i] = x`. */
const riskyWritesIn = remembered((file: ts.SourceFile) =>
  censusOf(file).writes.filter((node) => /^(\d*|length)$/.test(keyOfAccess(node) ?? '')),
);

function holesLeftBy(write: Access, sources: readonly Origin[], origins: Origins): Holes | undefined {
  const { parent } = dressed(write);
  const key = keyOfAccess(write);
  const isSubscript = key !== 'length' && !ts.isDeleteExpression(parent);
  if (
    isSubscript
      ? !isBinary(parent, ts.SyntaxKind.EqualsToken) || appends(write)
      : key === 'length' && shortens(write, parent)
  )
    return undefined;
  const literals = sources
    .map(({ node }) => node)
    .filter((node) => ts.isArrayLiteralExpression(node) || isEmptyArray(node as ts.Expression));
  // A subscript of a list that came full is taken to replace an element.
  if (isSubscript && literals.length === 0) return undefined;
  const shared = origins.of(write.expression).filter((a) => sources.some((b) => isSameOrigin(a, b)));
  if (!isSubscript) return shared.length > 0 ? { node: parent, isCertain: true } : undefined;
  const sizes = shared.filter(({ node }) => literals.includes(node)).map(({ node }) => sizeOf(node));
  if (key !== undefined)
    return sizes.some((size) => Number(key) > size) ? { node: parent, isCertain: true } : undefined;
  return sizes.some((size) => size < Infinity)
    ? { node: parent, isCertain: sizes.includes(0) && !isCountedUp(write) }
    : undefined;
}

const sizeOf = (list: ts.Node): number =>
  !ts.isArrayLiteralExpression(list) ? 0 : list.elements.some(ts.isSpreadElement) ? Infinity : list.elements.length;

/** `a[a.length] = x` */
function appends(write: Access): boolean {
  const index = ts.isElementAccessExpression(write) ? bare(write.argumentExpression) : undefined;
  return (
    index !== undefined &&
    isAccess(index) &&
    keyOfAccess(index) === 'length' &&
    samePlace(index.expression, write.expression)
  );
}

/** `a.length = 0`, `a.length -= n` and `a.length--`. */
const shortens = (write: Access, change: ts.Node): boolean =>
  ts.isBinaryExpression(change)
    ? change.operatorToken.kind === ts.SyntaxKind.MinusEqualsToken || literalOf(change.right)?.value === 0
    : change.getText().replace(write.getText(), '') === '--';

/** Whether the index is the counter of a `for` loop whose body always runs this statement. */
function isCountedUp(write: Access): boolean {
  const statement = ts.findAncestor(write, ts.isExpressionStatement);
  const loop = statement && (ts.isBlock(statement.parent) ? statement.parent.parent : statement.parent);
  const isName = ts.isElementAccessExpression(write) && ts.isIdentifier(write.argumentExpression);
  return isName && loop !== undefined && ts.isForStatement(loop) && /\+\+/.test(loop.incrementor?.getText() ?? '');
}
