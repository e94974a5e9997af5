import ts from 'typescript';
import type { Inquiry } from '../../inquiry.js';
import type { Site } from '../../render/site.js';
import { findAll, isAccess, isCallee, isWithin, keyOfAccess, usesCallContext } from '../../syntax/nodes.js';
import { bindingOf, isReassigned, isVariableName } from '../../syntax/scopes.js';
import { Accumulator } from '../symbolic/accumulate.js';
import { indexedWalkOf, usesPosition } from './chain.js';
import { collectorOf, expectUnobserved, type Collector } from '../collector.js';
import { expectFusable } from '../fusion.js';
import { isEmptyArray } from './links.js';
import { loopAt, variablesOf, walkOfLoop, type Loop } from '../loop.js';
import { operationOf } from '../operation.js';
import { emptyEnv } from '../symbolic/term.js';
import type { Walk } from './walk.js';

/** A chain or a loop in its normal form, with the code that it came from. */
export interface Recognised {
  readonly walk: Walk;
  readonly site: Site;
  /** Checks that one call can do what the site does. It may need types, so a rule asks its own question first. */
  readonly expectReplaceable: () => void;
}

export function indexedChainAt(node: ts.Node, inquiry: Inquiry): Recognised | undefined {
  const last = ts.isCallExpression(node) || ts.isArrayLiteralExpression(node) ? operationOf(node) : undefined;
  // A `map` that asks for positions begins a chain, which has dropped nothing yet.
  const isChain = last !== undefined && !(last.name === 'map' && usesPosition(last));
  const walk = isChain ? indexedWalkOf(last.node, emptyEnv(inquiry)) : undefined;
  // An iterator or an open lodash chain is examined at the link that closes it.
  return walk?.container === 'array' ? chainOf(walk, node as ts.Expression, inquiry) : undefined;
}

export const chainOf = (walk: Walk, node: ts.Expression, inquiry: Inquiry): Recognised => ({
  walk,
  site: { kind: 'expression', node },
  expectReplaceable: () => expectFusable(walk, inquiry),
});

/** A loop that fills one array, which starts empty, or which `isStart` accepts and the loop writes by key. */
export function fillingLoopAt(
  node: ts.Node,
  inquiry: Inquiry,
  isStart?: (initial: ts.Expression) => boolean,
): Recognised | undefined {
  const loop = loopAt(node);
  const collector = loop && collectorOf(loop.statement, loop.body);
  if (!collector || !(isStart ?? isEmptyArray)(collector.initial)) return undefined;
  const accumulator = new Accumulator(collector.place, isStart ? 'subscript' : 'append');
  return loopOf(walkOfLoop(loop, accumulator, emptyEnv(inquiry)), { loop, collector, accumulator }, inquiry);
}

export interface Collecting {
  readonly loop: Loop;
  readonly collector: Collector;
  readonly accumulator: Accumulator;
}

export function loopOf(walk: Walk, { loop, collector, accumulator }: Collecting, inquiry: Inquiry): Recognised {
  return {
    walk,
    site: { kind: 'loop', node: loop.statement, collector },
    expectReplaceable() {
      const variables = variablesOf(loop);
      expectUnobserved({ statement: loop.statement, collector, additions: accumulator.additions, variables }, inquiry);
      expectFusable(walk, inquiry);
      // Code that moves into a callback no longer sees what earlier tests proved of a variable that can change.
      inquiry.shiftsTypes ||= loop.kind !== 'forEach' && readsMutableState(loop.body, loop.statement);
    },
  };
}

/** Whether the body reads an outer object's property, or an outer variable that is assigned somewhere. */
export function readsMutableState(body: ts.Node, loop: ts.Node): boolean {
  const isMutable = (name: ts.Identifier): boolean => {
    const binding = isVariableName(name) ? bindingOf(name) : undefined;
    if (!binding || isWithin(binding.scope, loop)) return false;
    const isObject = isAccess(name.parent) && keyOfAccess(name.parent) !== undefined && !isCallee(name.parent);
    return (
      isObject ||
      isReassigned(binding) ||
      binding.declarations.some(
        ({ parent }) => ts.isVariableDeclaration(parent) && !(parent.parent.flags & ts.NodeFlags.Const),
      )
    );
  };
  return usesCallContext(body) || findAll(body, ts.isIdentifier).some(isMutable);
}
