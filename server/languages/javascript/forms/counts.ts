import ts from 'typescript';
import { effectsOf } from '../facts/effects.js';
import { expectUnchanged, gapBetween } from '../facts/interference.js';
import { refuse } from '../inquiry.js';
import { bare, isPath, keyOfName, methodCallOf, rootOf } from '../syntax/nodes.js';
import { argumentsOfGlobal, bindingOf, constantOf, resolve } from '../syntax/scopes.js';
import { literalOf, standardNameOf } from './symbolic/decide.js';
import { operationOf } from './operation.js';
import type { Code, Env } from './symbolic/term.js';
import { sourceOf } from './walks/walk.js';

/** `n` in `range(n)` and `range(0, n)`. */
export function countOfRange(expression: ts.Expression): ts.Expression | undefined {
  const node = bare(expression);
  if (!ts.isCallExpression(node) || standardNameOf(node.expression) !== '_.range') return undefined;
  const [first, second, third] = node.arguments;
  return second ? (first && !third && literalOf(first)?.value === 0 ? second : undefined) : first;
}

/** `n` in `Array(n)` and `{ length: n }`: slots with nothing in them. */
export function countOfSlots(expression: ts.Expression): ts.Expression | undefined {
  const node = bare(expression);
  const [size, extra] = argumentsOfGlobal(node, 'Array') ?? [];
  if (size) return extra ? undefined : size;
  const [only, another] = ts.isObjectLiteralExpression(node) ? node.properties : [];
  if (!only?.name || another || keyOfName(only.name) !== 'length') return undefined;
  return ts.isPropertyAssignment(only)
    ? only.initializer
    : ts.isShorthandPropertyAssignment(only)
      ? only.name
      : undefined;
}

/** `n` in `[...Array(n)]` and `Array(n).fill(0)`: slots that `map` will visit. */
export function countOfFilledSlots(expression: ts.Expression): ts.Expression | undefined {
  const method = methodCallOf(bare(expression));
  if (method?.name === 'fill') {
    const [filler, start] = method.args;
    return !start && (!filler || literalOf(filler)) ? countOfSlots(method.receiver) : undefined;
  }
  const copy = operationOf(expression);
  return copy?.name === 'from' && copy.args.length === 0 ? countOfSlots(copy.input as ts.Expression) : undefined;
}

/** `xs`, where the count is `xs.length` or a constant that still holds it. */
export function measuredBy(count: ts.Expression, env: Env): Code {
  const constant = constantOf(bare(count));
  const length = bare(constant?.initializer ?? count);
  if (!ts.isPropertyAccessExpression(length) || length.name.text !== 'length' || ts.isOptionalChain(length))
    refuse('not-this-idiom');
  if (constant) expectStillMeasured(length.expression, constant, count, env);
  return sourceOf(length.expression, env);
}

function expectStillMeasured(
  source: ts.Expression,
  constant: ts.VariableDeclaration,
  use: ts.Node,
  { inquiry }: Env,
): void {
  const root = rootOf(source);
  if (!isPath(source) || (ts.isIdentifier(root) && resolve(root.text, use) !== bindingOf(root)))
    refuse('not-this-idiom');
  const loop = ts.isForStatement(use.parent.parent) ? use.parent.parent : undefined;
  if (constant.parent.parent === loop) return;
  const gap = gapBetween(constant, loop ?? use) ?? refuse('source-changes');
  expectUnchanged(source, effectsOf({ run: gap.run }, inquiry.types), inquiry);
}
