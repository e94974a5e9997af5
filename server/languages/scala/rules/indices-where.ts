/**
 * Code that collects the indices at which a test holds.
 *
 *     xs.zipWithIndex.filter(_._1 > 1).map(_._2)
 *     xs.indicesWhere(_ > 1)
 */
import { stepsOf, testsIn, yieldedBy } from '../forms/flow.js';
import { expectFusable } from '../forms/fusion.js';
import { COMPANION, readsIn } from '../forms/value.js';
import { indexedWalkAt, type Walk } from '../forms/walk.js';
import { expectNoConversion } from '../facts/conversions.js';
import { effectOf, expectNoEffect, mayBeReassigned, mayChange } from '../facts/effects.js';
import { containerOf, expectNoStream, expectOwnBuilder, isShort } from '../facts/receiver.js';
import { elementOf, named, SEQUENCES, type Container } from '../facts/type.js';
import { typeOf } from '../facts/types.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { callOf, callOn } from '../syntax/calls.js';
import { quoted, type Node } from '../syntax/tree.js';
import type { ElementFunction, Rewrite } from './rewrite.js';
import type { Proposal, Rule } from './rule.js';

/** A chain that ends in one of these has its type before its context is looked at. */
const KEEPS_TYPE = /^(filter|filterNot|_1|_2)$/;

function examine(site: Node, inquiry: Inquiry): Proposal | undefined {
  const walk = indexedWalkAt(site);
  if (!walk) return undefined;
  const { source, flow } = walk;
  expectMatchingIndices(walk);
  if (walk.startsFrom === 'source') expectNoStream(source, site);
  const container = containerOf(source, [...SEQUENCES, 'String'], inquiry);
  if (container === 'Iterator' && (walk.repeatsSource || walk.conversion)) refuse('wrong-container');
  expectOwnBuilder(site, walk.startsFrom === 'source' && !walk.conversion ? container : undefined, inquiry);
  if (!KEEPS_TYPE.test(callOf(site)?.name ?? '')) {
    expectNoConversion(site, { noun: 'indices', type: named('Int'), areFixed: true }, inquiry);
  }
  expectFusable(walk, container === 'Iterator', inquiry);

  const { before, after, receiver } = conversionsFor(walk, site, container);
  expectSteadySource(walk, receiver === 'Iterator' && container === 'Array', inquiry);
  const test: ElementFunction = { kind: 'element-function', flow, type: elementOf(typeOf(source)), fallback: 'x' };
  inquiry.covered.push(...walk.links.map(({ node }) => node));
  return {
    ...describe(walk, container),
    rewrite: { receiver: source, before, method: 'indicesWhere', lists: [[test]], after },
    container: receiver,
  };
}

function expectMatchingIndices({ flow }: Walk): void {
  const yielded = yieldedBy(flow);
  const steps = stepsOf(flow).map(({ kind }) => kind);
  if (yielded.length === 0 || yielded.some((value) => value !== COMPANION) || !steps.includes('skip'))
    refuse('not-this-idiom');
  const reads = testsIn(flow).flatMap((test) =>
    test.kind === 'code' ? readsIn(test).map(({ value }) => value.kind) : ['element'],
  );
  if (reads.includes('companion') || reads.includes('pair')) refuse('uses-index');
  if (reads.length === 0 && !steps.includes('match')) refuse('not-this-idiom');
}

/** `xs(i)` reads the source as it is at that moment. Of the rewrites, only an array's iterator does the same. */
function expectSteadySource({ source, flow, repeatsSource, value }: Walk, readsLive: boolean, inquiry: Inquiry): void {
  if (!repeatsSource) return;
  expectNoEffect(
    [source],
    'source-changes',
    `${quoted(source)} would be evaluated once, and may have an effect`,
    inquiry,
  );
  if (value === COMPANION && (readsLive ? mayBeReassigned(source) : mayChange(source))) {
    const tests = testsIn(flow).map(({ node }) => node);
    expectNoEffect(tests, 'source-changes', `the test may change ${quoted(source)}`, inquiry);
  }
}

/** What follows gives the same on any sequence, and runs none of the user's code. */
const IGNORES_CONTAINER = /^(toList|toVector|toArray|toSet|mkString|sum|size|length|min|max)$/;

/** What keeps the result's type and class. Filtering a Range gives a Vector, typed as an IndexedSeq. */
function conversionsFor(
  { startsFrom, conversion, flow }: Walk,
  site: Node,
  container: Container | undefined,
): Pick<Rewrite, 'before' | 'after'> & { receiver: Container | undefined } {
  const plain = { receiver: container };
  if (conversion) return conversion === container ? plain : { before: `to${conversion}`, receiver: conversion };
  if (startsFrom === 'source' || container === 'String' || container === 'Range') return plain;
  const isHarmless = effectOf(testsIn(flow).map(({ node }) => node)) === 'none';
  const iterated = { before: 'iterator', receiver: 'Iterator' } as const;
  if (IGNORES_CONTAINER.test(callOn(site)?.name ?? '')) return container === 'Array' && !isHarmless ? iterated : plain;
  // From Scala 2.13 on, `toIndexedSeq` on an array or an ArraySeq gives an ArraySeq.
  const mayBeArray = container === undefined || ['Array', 'Seq', 'IndexedSeq'].includes(container);
  return { ...(mayBeArray ? iterated : plain), after: 'toIndexedSeq' };
}

function describe({ source, value }: Walk, container: Container | undefined): Pick<Proposal, 'severity' | 'message'> {
  const what = `This collects the indices of ${quoted(source)} that pass a test`;
  if (value !== COMPANION) return { severity: 'info', message: `${what}, by way of pairs that it then throws away.` };
  if ((container === 'List' || container === 'ListBuffer') && !isShort(source)) {
    const cost = `Reading a ${container} by index walks it from its head, so the time grows with the square of its length`;
    return { severity: 'warning', message: `${what}. ${cost}.` };
  }
  const mayBeLinked = container === undefined || ['List', 'ListBuffer', 'Seq'].includes(container);
  return { severity: mayBeLinked ? 'info' : 'hint', message: `${what}.` };
}

export const indicesWhere: Rule = {
  name: 'indices-where',
  clues: [
    /\b(zip(WithIndex)?|indices|Range)\b|\b0(x0+|0*)[\s.)`]*(until|to\b|\/[/*])/,
    /\b(filter(Not)?|withFilter|collect|flatMap|flatten|yield)\b/,
  ],
  examine,
};
