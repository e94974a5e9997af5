import ts from 'typescript';
import { AN_ARRAY, expectContainer, type Expectation } from '../facts/container.js';
import { effectsOf, elementsEnteredBy, isPure, type Effects } from '../facts/effects.js';
import { expectNoHoles } from '../facts/holes.js';
import { absorb, expectIndependent, expectUnchanged } from '../facts/interference.js';
import { INDEXABLE, TYPED } from '../facts/shape.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { isLoop, isPath, isWithin } from '../syntax/nodes.js';
import { samePlace } from '../syntax/scopes.js';
import { localsOf, testsOf, yieldedBy } from './symbolic/flow.js';
import { termsIn } from './symbolic/substitute.js';
import type { Term } from './symbolic/term.js';
import type { Reading, Walk } from './walks/walk.js';

const A_LIST: Expectation = { ...AN_ARRAY, accepted: ['array', ...TYPED] };

const SOURCES: Readonly<Record<Reading, Expectation>> = {
  method: AN_ARRAY,
  forEach: A_LIST,
  positions: A_LIST,
  iteration: { ...AN_ARRAY, accepted: ['array', 'set', ...TYPED] },
  length: { ...AN_ARRAY, accepted: INDEXABLE },
  'own-keys': AN_ARRAY,
  toolkit: { ...A_LIST, toleratesNullish: true },
};

/** Checks that the library would meet the same elements as this way of reading the source does. */
export function expectSource(source: ts.Expression, reading: Reading, inquiry: Inquiry): 'proved' | 'assumed' {
  const certainty = expectContainer(source, SOURCES[reading], inquiry);
  if (reading === 'method' || reading === 'forEach' || reading === 'own-keys') expectNoHoles(source, inquiry);
  if (reading === 'own-keys' && certainty === 'assumed') refuse('wrong-container');
  return certainty;
}

/**
 * Checks that running all the links on one element at a time, on the source itself, does what the chain did.
 * This is decided here once, for every spelling.
 */
export function expectFusable(walk: Walk, inquiry: Inquiry): void {
  if (walk.container !== 'array') refuse('wrong-container');
  for (const { constant, use } of walk.via ?? []) absorb(constant, use, inquiry);
  const passes = passesOf(walk);
  const [only] = passes;
  const isLive = ({ run }: Pass): boolean =>
    !walk.cursor.subscripted && run.every((node) => walk.live && isWithin(node, walk.live));
  if (!only || (passes.length === 1 && only.call.length === 0 && isLive(only))) return;

  const effects = passes.map((pass) => effectsOfPass(pass, inquiry));
  for (const [position, each] of effects.entries()) {
    if (!isPure(each)) expectUnchanged(walk.cursor.source.node, each, inquiry);
    for (const later of effects.slice(position + 1)) expectIndependent(each, later, inquiry);
  }
}

/** Whether the walk's code may run later than it did, or not at all: it has no effect, and no missing element throws. */
export function isMovable(walk: Walk, inquiry: Inquiry): boolean {
  const isOwn = ({ expression, argumentExpression }: ts.ElementAccessExpression): boolean =>
    ts.isIdentifier(argumentExpression) && samePlace(expression, walk.cursor.source.node);
  return passesOf(walk)
    .map((pass) => effectsOfPass(pass, inquiry))
    .every((effects) => isPure(effects) && elementsEnteredBy(effects).every(isOwn));
}

/** The user's code that one callback or loop body runs for each element. */
interface Pass {
  readonly run: ts.Node[];
  readonly call: ts.Expression[];
  readonly subscripts: ts.Expression[];
}

function effectsOfPass(pass: Pass, { types }: Inquiry): Effects {
  const effects = effectsOf(pass, types);
  return { ...effects, inspects: [...effects.inspects, ...pass.subscripts] };
}

function passesOf({ flow }: Walk): Pass[] {
  const passes = new Map<ts.Node | undefined, Pass>();
  const passAt = (owner: ts.Node | undefined): Pass => {
    const pass = passes.get(owner) ?? { run: [], call: [], subscripts: [] };
    passes.set(owner, pass);
    return pass;
  };
  const passAround = (node: ts.Node): Pass =>
    passAt(
      ts.findAncestor(
        node.parent,
        (each) => ts.isFunctionLike(each) || (isLoop(each) && isWithin(node, each.statement)),
      ),
    );
  const add = (term: Term): void => {
    for (const each of termsIn(term)) {
      if (each.kind === 'code') passAround(each.node).run.push(each.node);
      if (each.kind === 'call') passAt(each.callee.node).call.push(each.callee.node);
      if (each.kind === 'member' && each.object.kind === 'code') {
        // A zipped list was evaluated once, and will now be named for each element.
        if (!isPath(each.object.node)) refuse('no-clearer');
        passAt(each.object.node).subscripts.push(each.object.node);
      }
    }
  };
  for (const local of localsOf(flow)) {
    if (ts.isBindingElement(local.origin)) passAround(local.origin).run.push(local.origin);
    add(local.value);
  }
  [...testsOf(flow), ...yieldedBy(flow)].forEach(add);
  return [...passes.values()];
}
