/** A loop, `Array`, `Array.from` and the library each make something else of a count such as 2.5 or -1. */
import ts from 'typescript';
import { isTakenOnTrust } from '../../facts/presence.js';
import { INDEXABLE, isNullish } from '../../facts/shape.js';
import type { Types } from '../../facts/types.js';
import { literalOf } from '../../syntax/literals.js';
import { findAll, isBinary, quoted } from '../../syntax/nodes.js';
import { argumentsOfGlobal, originOf } from '../../syntax/scopes.js';
import { doubt, refusal, type Objections } from '../objection.js';
import { proveKind } from './index.js';

export function* proveWhole(count: ts.Expression, types: Types): Objections {
  const literal = literalOf(originOf(count))?.value;
  const reason = `${quoted(count)} may not be a whole number`;
  if (!isWhole(count, types)) yield (literal === undefined ? doubt : refusal)('values-differ', reason);
}

/** Whether it is one of 0, 1, 2 and so on. */
function isWhole(count: ts.Expression, types: Types): boolean {
  const node = originOf(count);
  const literal = literalOf(node)?.value;
  if (literal !== undefined) return Number.isInteger(literal) && Number(literal) >= 0;
  if (isBinary(node, ts.SyntaxKind.PlusToken, ts.SyntaxKind.AsteriskToken))
    return isWhole(node.left, types) && isWhole(node.right, types);
  const extremes = argumentsOfGlobal(node, 'Math.min') ?? argumentsOfGlobal(node, 'Math.max');
  if (extremes) return extremes.length > 0 && extremes.every((each) => isWhole(each, types));
  if (!ts.isPropertyAccessExpression(node) || !/^(length|size)$/.test(node.name.text)) return false;
  return types
    .shapesOf(node.expression)
    .every((shape) => INDEXABLE.includes(shape) || /^(map|set|unknown)$/.test(shape));
}

/** A matrix's sizes are taken to be whole, unless the code computes them in a way that can give any other number. */
export function* proveSize(size: ts.Expression, types: Types): Objections {
  yield* proveKind(size, ['number'], 'a number', types);
  if (types.shapesOf(size).some(isNullish)) yield refusal('values-differ', `${quoted(size)} may be null or undefined`);
  if (isTakenOnTrust(size, types))
    yield doubt('may-be-missing', `${quoted(size)} may be missing, and the call would throw`);
  const origin = originOf(size);
  const rounds = /^Math\.(floor|ceil|round|trunc)\(/.test(origin.getText());
  const operators = findAll(origin, ts.isBinaryExpression).map(({ operatorToken }) => operatorToken.getText());
  if (operators.includes('-')) yield doubt('values-differ', `${quoted(size)} may be negative, which would throw`);
  if (operators.includes('/') && !rounds)
    yield doubt('values-differ', `${quoted(size)} may not be a whole number, which would throw`);
}
