/**
 * Values: each collection is what the call treats it as, and has no holes. Each default covers the same values. What
 * was fresh is fresh, and what was shared is shared.
 */
import ts from 'typescript';
import { accessorsBehind } from '../../facts/callees.js';
import { Origins, type Origin } from '../../facts/escape/origins.js';
import { holesIn } from '../../facts/holes.js';
import { isNullish, isPrimitive, withoutNullish, type Shape } from '../../facts/shape.js';
import { tamperingWith } from '../../facts/tampering.js';
import type { Types, Value } from '../../facts/types.js';
import { operationOf } from '../../forms/operation.js';
import { literalOf } from '../../syntax/literals.js';
import { findAll, isAccess, isLoop, isWithin, keyOfAccess, quoted, type Access } from '../../syntax/nodes.js';
import { argumentsOfGlobal } from '../../syntax/scopes.js';
import type { Change, Collection, Hoisted } from '../change.js';
import { doubt, refusal, type Objections } from '../objection.js';
import { workOf, type Trial } from '../trial.js';
import { provePremise } from './premises.js';

export function* proveValues(trial: Trial): Objections {
  const { repairs, premises = [], hoisted = [] } = trial.change;
  if (repairs !== undefined) yield doubt('repairs-a-bug', repairs);
  for (const collection of trial.collections) yield* proveCollection(collection, trial);
  for (const search of trial.collections.flatMap(({ searches = [] }) => searches))
    yield* proveOneGroup(search, trial.change);
  for (const premise of premises) yield* provePremise(premise, trial);
  for (const each of hoisted) if (each.shares) yield* proveShareable(each, trial);
}

function* proveCollection(
  { node, accepted, called, skipsHoles, isMatchedDeeply }: Collection,
  { types, escape }: Trial,
): Objections {
  yield* proveKind(node, accepted, called, types);
  if (accepted.includes('number')) return;
  const tampering = accepted.includes('record')
    ? escape.origins.of(node).find((origin) => argumentsOfGlobal(origin.node, 'Proxy'))?.node
    : tamperingWith(node, escape.origins);
  if (tampering) yield refusal('wrong-container', `${quoted(tampering)} makes ${quoted(node)} more than ${called}`);
  const elements = isMatchedDeeply ? types.contentsOf(node) : [];
  const passedOver = `${quoted(node)} may hold null, which lodash passes over`;
  if (elements.some(isNullish)) yield refusal('values-differ', passedOver);
  if (elements.includes('unknown')) yield doubt('wrong-container', passedOver);
  if (escape.origins.of(node).some((origin) => origin.kind === 'outside' && origin.isUnfollowed))
    yield doubt('wrong-container', `${quoted(node)} comes from too many places to follow`);
  const holes = skipsHoles ? holesIn(node, escape.origins) : undefined;
  if (holes?.isCertain) yield refusal('has-holes', `${quoted(holes.node)} leaves holes in ${quoted(node)}`);
  if (holes) yield doubt('has-holes', `${quoted(node)} is filled by index, and may have holes`);
}

/** Refuses where the type is known to be something else, and doubts where it is not known. */
export function* proveKind(node: Value, accepted: readonly Shape[], called: string, types: Types): Objections {
  const shapes = withoutNullish(types.shapesOf(node));
  if (shapes.length === 0 || shapes.some((shape) => shape !== 'unknown' && !accepted.includes(shape)))
    yield refusal('wrong-container', `${quoted(node)} is not ${called}`);
  if (shapes.includes('unknown')) yield doubt('wrong-container', `${quoted(node)} may not be ${called}`);
}

/** Each round gets one array for its group, where a `filter` in an inner loop made one each time round. */
function* proveOneGroup(search: ts.Expression, { site }: Change): Objections {
  const isRepeated = (node: ts.Node): boolean =>
    isLoop(node.parent) &&
    node.parent !== site.node &&
    !(ts.isForOfStatement(node.parent) && node.parent.expression === node);
  const repeats = ts.findAncestor(search, (node) => (node === site.node ? 'quit' : isRepeated(node)));
  if (repeats && operationOf(search)?.name === 'filter')
    yield refusal('fresh-default', `${quoted(search)} makes a new array each time, which would now be shared`);
}

/** Each evaluation gave the same objects, if it made none of them. */
function* proveShareable(hoisted: Hoisted, trial: Trial): Objections {
  const { node, shares } = hoisted;
  const { types } = trial;
  if (!ts.isExpression(node) || literalOf(node) || (ts.isIdentifier(node) && shares === 'value')) return;
  if ((shares === 'value' ? types.shapesOf(node) : types.contentsOf(node)).every(isPrimitive)) return;
  const origins = new Origins(types, () => false);
  const evaluated = [node, ...trial.effectsOf(workOf(hoisted)).followed];
  const isNew = (origin: Origin): boolean =>
    (origin.kind === 'made' || ts.isCallOrNewExpression(origin.node)) &&
    evaluated.some((each) => isWithin(origin.node, each));
  if ((shares === 'value' ? origins.of(node) : origins.ofPartsOf(node)).some(isNew))
    yield refusal('fresh-default', `${quoted(node)} makes new objects each time, which would now be shared`);
  const isHiddenGetter = (access: Access): boolean =>
    accessorsBehind(access.expression, keyOfAccess(access) ?? '', types).some(({ body }) => !body);
  const getter = findAll(node, isAccess).find(isHiddenGetter);
  if (getter)
    yield doubt('fresh-default', `${quoted(getter)} may make new objects each time, which would now be shared`);
}
