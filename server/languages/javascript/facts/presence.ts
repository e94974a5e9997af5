/**
 * Whether a value is there. A declared type is believed. What the compiler only takes on trust is not: that an index
 * finds an element, that `!` or a cast is right, and that a variable has been assigned.
 */
import ts from 'typescript';
import { isAssignedBefore, resultsOf } from '../syntax/control-flow.js';
import { remembered } from '../syntax/remembered.js';
import {
  bare,
  findAll,
  hasModifier,
  isAccess,
  isBinary,
  isCallee,
  isCast,
  isChoice,
  isThis,
  isUnary,
  isWithin,
  isWritten,
  keyOfAccess,
  keyOfName,
  statementsOf,
  withoutParentheses,
} from '../syntax/nodes.js';
import { assignmentsTo, bindingOf, constantOf, functionOf, isReassigned, isVar, samePlace } from '../syntax/scopes.js';
import { isFresh } from './fresh.js';
import { isNullish } from './shape.js';
import { isPattern, type Types, type Value } from './types.js';

const { SyntaxKind: Kind } = ts;

/** What the asker knows of where the code will run. */
export interface Situation {
  /** Whether a subscript is known to find an element, as the `xs[i]` of a loop over `xs` does. */
  readonly finds?: (subscript: ts.ElementAccessExpression) => boolean;
  /** Whether the code moves out from behind this test. */
  readonly leaves?: (test: ts.Expression) => boolean;
}

/** `[a, b]` and `xs.slice()`, but not `xs?.slice()`. */
export const isAlwaysMade = (node: ts.Expression): boolean => isFresh(node) && !ts.isOptionalChain(bare(node));

export function isPresent(value: Value, types: Types, at: Situation = {}): boolean {
  const node = isPattern(value) ? value : withoutParentheses(value);
  if (node.kind === Kind.ThisKeyword || node.kind === Kind.SuperKeyword || (!isPattern(node) && isAlwaysMade(node)))
    return true;
  // In `a?.b.c`, it is `b` that must be there.
  const goesOn = ts.isOptionalChain(node) && ts.isOptionalChain(node.parent) && node.parent.expression === node;
  const shapes = goesOn ? types.shapesOfLink(node) : types.shapesOf(node);
  if (shapes.some((shape) => isNullish(shape) || shape === 'unknown')) return false;
  if (!types.strictness().checksNull) return false;
  return !(isPattern(node) ? isTrusted(node.parent, types, at, 0) : isTakenOnTrust(node, types, at));
}

/** Whether the value may be missing though its type says otherwise. */
export function isTakenOnTrust(expression: ts.Expression, types: Types, at: Situation = {}, depth = 0): boolean {
  const node = withoutParentheses(expression);
  const trusted = (part: ts.Expression | undefined): boolean =>
    !part || depth > 12 || isTakenOnTrust(part, types, at, depth + 1);
  if (isCast(node)) {
    const inner = node.expression;
    const isFound = ts.isElementAccessExpression(inner) && at.finds?.(inner);
    return isFound
      ? types.contentsOf(inner.expression).some(isNullish)
      : trusted(inner) || types.shapesOf(inner).some((shape) => isNullish(shape) || shape === 'unknown');
  }
  if (ts.isConditionalExpression(node)) return trusted(node.whenTrue) || trusted(node.whenFalse);
  if (isChoice(node))
    return trusted(node.right) || (isBinary(node, Kind.AmpersandAmpersandToken) && trusted(node.left));
  if (ts.isAwaitExpression(node)) return trusted(node.expression);
  if (ts.isCallExpression(node)) {
    const called = functionOf(node.expression);
    return called !== undefined && !called.type && resultsOf(called).some(trusted);
  }
  if (isAccess(node)) {
    if (ts.isElementAccessExpression(node) && at.finds?.(node)) return false;
    if (types.declarationsOfProperty(node.expression, keyOfAccess(node) ?? '').some(isSetLate))
      return !isTested(node, at);
    const key = keyOfAccess(node) ?? (node as ts.ElementAccessExpression).argumentExpression;
    const isSubscript = !types.isDeclaredProperty(node.expression, key);
    if (!isSubscript && isDeclaredByCast(node.expression, key, types)) return !isTested(node, at);
    const endsEarly = ts.isOptionalChain(node) && !ts.isOptionalChain(node.parent) && trusted(node.expression);
    return ((isSubscript && !types.strictness().checksIndices) || endsEarly) && !isTested(node, at);
  }
  const binding = bindingOf(node);
  if (!binding || (!isReassigned(binding) && isTested(node, at))) return false;
  const mayBeSkipped = (declaration: ts.Node): boolean =>
    ts.isVariableDeclaration(declaration) &&
    isVar(declaration) &&
    (node.pos < declaration.end || !isWithin(node, declaration.parent.parent.parent));
  const isUnassigned =
    binding.declarations.some(({ parent }) => isLeftEmpty(parent) || mayBeSkipped(parent)) &&
    !isAssignedBefore(binding, node);
  return (
    isUnassigned ||
    assignmentsTo(binding).some(trusted) ||
    binding.declarations.some(({ parent }) => isTrusted(parent, types, at, depth + 1))
  );
}

function isTrusted(declaration: ts.Node, types: Types, at: Situation, depth: number): boolean {
  if (ts.isBindingElement(declaration)) {
    const { parent, propertyName, name, initializer, dotDotDotToken } = declaration;
    const key = ts.isArrayBindingPattern(parent)
      ? String(parent.elements.indexOf(declaration))
      : keyOfName(propertyName ?? name);
    const isCovered = (initializer ?? dotDotDotToken) !== undefined || types.strictness().checksIndices;
    return !isCovered && (key === undefined || !types.isDeclaredProperty(parent, key));
  }
  const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return value !== undefined && (depth > 12 || isTakenOnTrust(value, types, at, depth + 1));
}

/** `(event as RowEvent).row`, where not every event has a row. */
function isDeclaredByCast(owner: ts.Expression, key: string | ts.Expression, types: Types): boolean {
  const written = withoutParentheses(constantOf(withoutParentheses(owner))?.initializer ?? owner);
  return isCast(written) && !types.isDeclaredProperty(bare(written), key);
}

/** `rows!: Row[]`, or a field that its constructor assigns only after it has called a method. */
function isSetLate(field: ts.Node): boolean {
  if (!ts.isPropertyDeclaration(field) || field.initializer) return false;
  const body = field.parent.members.find(ts.isConstructorDeclaration)?.body;
  const first =
    body &&
    findAll(body, isAccess).find(
      (each) => isThis(each.expression) && (isCallee(each) || keyOfAccess(each) === field.name.getText()),
    );
  return field.exclamationToken !== undefined || (first !== undefined && !isWritten(first));
}

/** `let rows: Row[];` */
export const isLeftEmpty = (declaration: ts.Node): boolean =>
  ts.isVariableDeclaration(declaration) &&
  !declaration.initializer &&
  ts.isVariableStatement(declaration.parent.parent) &&
  !hasModifier(declaration.parent.parent, Kind.DeclareKeyword);

/** Whether the code is reached only where this very value has been found truthy. */
function isTested(node: ts.Expression, { leaves }: Situation): boolean {
  const implies = (test: ts.Expression, outcome: boolean): boolean => {
    const inner = bare(test);
    if (isUnary(inner, Kind.ExclamationToken)) return implies(inner.operand, !outcome);
    if (isBinary(inner, outcome ? Kind.AmpersandAmpersandToken : Kind.BarBarToken))
      return implies(inner.left, outcome) || implies(inner.right, outcome);
    return outcome && samePlace(inner, node) && !leaves?.(inner);
  };
  const isReachedOnlyIfTrue = (part: ts.Node): boolean => {
    const { parent } = part;
    if (ts.isIfStatement(parent) && parent.expression !== part)
      return implies(parent.expression, parent.thenStatement === part);
    if (ts.isConditionalExpression(parent) && parent.condition !== part)
      return implies(parent.condition, parent.whenTrue === part);
    return isBinary(parent, Kind.AmpersandAmpersandToken) && parent.right === part && implies(parent.left, true);
  };
  const file = node.getSourceFile();
  const root = bindingOf(node)?.scope ?? ts.findAncestor(node, ts.isFunctionLike) ?? file;
  const followsExit = ({ parent, pos }: ts.Node): boolean =>
    exitsIn(parent).some((exit) => exit.end <= pos && implies(exit.expression, false));
  return (
    ts.findAncestor(node, (part) => part !== file && isReachedOnlyIfTrue(part)) !== undefined ||
    ts.findAncestor(node, (part) => (part === root || part === file ? 'quit' : followsExit(part))) !== undefined
  );
}

/** The statements of a block that are like `if (!row) return;`. */
const exitsIn = remembered((block: ts.Node): ts.IfStatement[] =>
  [...('statements' in block ? (block as ts.Block).statements : [])]
    .filter(ts.isIfStatement)
    .filter(({ thenStatement }) =>
      /^(return|throw|continue|break)\b/.test(statementsOf(thenStatement).at(-1)?.getText() ?? ''),
    ),
);
