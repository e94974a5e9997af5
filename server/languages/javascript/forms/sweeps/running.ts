import ts from 'typescript';
import { isPublic } from '../../syntax/modules.js';
import {
  bare,
  declaredWith,
  enclosingFunction,
  isSuspending,
  isWithin,
  isWritten,
  usesCallContext,
} from '../../syntax/nodes.js';
import { bindingOf, declarationOf, referencesTo, samePlace, type Constant } from '../../syntax/scopes.js';
import { refuse } from '../inquiry.js';
import { resultOfSweep, type Sweep } from './sweep.js';

/** An outer variable that each round of a sweep updates once, and then gives as its value. */
export interface Running {
  readonly declaration: Constant;
  /** `total += x` */
  readonly update: ts.BinaryExpression;
  /** The constants that the round makes first. */
  readonly constants: readonly ts.Node[];
}

export function runningOf(sweep: Sweep): Running | undefined {
  const { body, callback, entry, frame, flattens } = sweep;
  const result = flattens ? undefined : resultOfSweep(sweep);
  if (!result) return undefined;
  const [value, last] = [bare(result.value), result.before.at(-1)];
  const isApart = ts.isIdentifier(value) && last !== undefined && ts.isExpressionStatement(last);
  const update = isApart ? bare(last.expression) : value;
  if (!ts.isBinaryExpression(update) || !isWritten(update.left) || !ts.isIdentifier(update.left)) return undefined;
  const [binding, declaration] = [bindingOf(update.left), declarationOf(update.left)];
  if (!binding || !declaration || !ts.isVariableDeclaration(declaration) || isWithin(declaration, frame))
    return undefined;
  if (!declaration.initializer || (isApart && !samePlace(value, update.left))) return undefined;

  const constants = isApart ? result.before.slice(0, -1) : result.before;
  const uses = referencesTo(binding);
  const readsItself = update.operatorToken.kind !== ts.SyntaxKind.EqualsToken || uses.length > (isApart ? 2 : 1);
  if (!readsItself || !constants.every(ts.isVariableStatement)) refuse('not-this-idiom');
  if (entry && ts.isVariableDeclaration(entry) && declaredWith(entry).length > 1) refuse('no-clearer');
  if (binding.declarations.length > 1 || uses.some((use) => use !== update.left && isWritten(use)))
    refuse('variable-reassigned');
  // A function that is made in one round would go on seeing the variable change.
  const isOwn = (use: ts.Node): boolean => isWithin(use, body) && enclosingFunction(use) === enclosingFunction(update);
  if (isPublic(binding) || !uses.every(isOwn)) refuse('used-elsewhere');
  if (callback && isSuspending(callback)) refuse('suspends');
  if (callback && ts.isFunctionExpression(callback) && usesCallContext(body)) refuse('callback-context');
  return { declaration: declaration as Constant, update, constants };
}
