import ts from 'typescript';
import { isEmptyArray } from '../../syntax/literals.js';
import { collectorOf, type Collector } from '../collector.js';
import type { Inquiry } from '../inquiry.js';
import { loopAt, variablesOf, walkOfLoop, type Loop } from '../loop.js';
import { operationOf } from '../operation.js';
import type { Site } from '../site.js';
import { Accumulator } from '../symbolic/accumulate.js';
import { emptyEnv } from '../symbolic/term.js';
import { indexedWalkOf, usesPosition } from './chain.js';
import type { Walk } from './walk.js';

/** A chain or a loop in its normal form, with the code that it came from. */
export interface Recognised {
  readonly walk: Walk;
  readonly site: Site;
}

export function indexedChainAt(node: ts.Node, inquiry: Inquiry): Recognised | undefined {
  const last = ts.isCallExpression(node) || ts.isArrayLiteralExpression(node) ? operationOf(node) : undefined;
  // A `map` that asks for positions begins a chain, which has dropped nothing yet.
  const isChain = last !== undefined && !(last.name === 'map' && usesPosition(last));
  const walk = isChain ? indexedWalkOf(last.node, emptyEnv(inquiry)) : undefined;
  // An iterator or an open lodash chain is examined at the link that closes it.
  return walk?.container === 'array' ? chainOf(walk, node as ts.Expression) : undefined;
}

export const chainOf = (walk: Walk, node: ts.Expression): Recognised => ({ walk, site: { kind: 'expression', node } });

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
  return loopOf(walkOfLoop(loop, accumulator, emptyEnv(inquiry)), loop, collector, accumulator);
}

export function loopOf(walk: Walk, loop: Loop, collector: Collector, { additions }: Accumulator): Recognised {
  const { statement: node, body } = loop;
  return { walk, site: { kind: 'loop', node, body, collector, additions, variables: variablesOf(loop) } };
}
