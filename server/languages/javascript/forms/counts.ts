import ts from 'typescript';
import { gapBetween } from '../syntax/control-flow.js';
import { literalOf } from '../syntax/literals.js';
import { bare, isPath, keyOfName, methodCallOf, rootOf } from '../syntax/nodes.js';
import { argumentsOfGlobal, bindingOf, constantOf, resolve } from '../syntax/scopes.js';
import { operationOf } from './operation.js';
import { standardNameOf } from './symbolic/decide.js';
import type { Code, Cursor, Env, Term } from './symbolic/term.js';
import { sourceOf, startWalk, type Walk } from './walks/walk.js';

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
export function measuredBy(count: ts.Expression, env: Env): Code | undefined {
  const constant = constantOf(bare(count));
  const length = bare(constant?.initializer ?? count);
  if (!ts.isPropertyAccessExpression(length) || length.name.text !== 'length' || ts.isOptionalChain(length))
    return undefined;
  const list = length.expression;
  if (!constant) return sourceOf(list, env);

  const root = rootOf(list);
  if (!isPath(list) || (ts.isIdentifier(root) && resolve(root.text, count) !== bindingOf(root))) return undefined;
  const loop = ts.isForStatement(count.parent.parent) ? count.parent.parent : undefined;
  const since = constant.parent.parent === loop ? [] : gapBetween(constant, loop ?? count)?.run;
  if (since) env.inquiry.supposed.push({ that: 'still-as-long', list, since });
  return since && sourceOf(list, env);
}

/** The walk of the numbers below a count: along the list that it measures, or else on its own. */
export function walkOfCount(
  count: ts.Expression,
  reading: 'count' | 'slots',
  env: Env,
  first: (cursor: Cursor) => Term,
): Walk {
  const list = measuredBy(count, env);
  return list ? startWalk(list, 'length', first) : startWalk(sourceOf(count, env), reading, first);
}
