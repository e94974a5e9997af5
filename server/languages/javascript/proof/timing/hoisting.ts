import ts from 'typescript';
import { isPresent, type Situation } from '../../facts/presence.js';
import type { Work } from '../../facts/survey.js';
import { isPattern } from '../../facts/types.js';
import { precursorsOf } from '../../syntax/control-flow.js';
import { dressed, findAll, isWithin, quoted, suspensionsIn } from '../../syntax/nodes.js';
import { isReferenceTo } from '../../syntax/scopes.js';
import type { Change, Hoisted } from '../change.js';
import { refusal, type Objections } from '../objection.js';
import { workOf, type Trial } from '../trial.js';
import { doubtOf, proveEffectless, proveUndisturbed } from './inertia.js';

/** Code that leaves its place in the rounds must be inert, since it leaves their guards behind too. */
export function* proveHoisted(hoisted: Hoisted, trial: Trial): Objections {
  const { node, to, ranFirst } = hoisted;
  const { rounds = [] } = trial.change;
  const effects = trial.effectsOf(workOf(hoisted));
  const precursors = precursorsInRound(hoisted, trial.change);
  if (precursors.some((each) => suspensionsIn(each.node).length > 0))
    yield refusal('suspends', `${quoted(node)} would be read before the wait that now comes first`);
  yield* proveEffectless(effects, 'is called a different number of times');

  trial.kept.order ||= effects.ownChanges.length > 0;
  // With no frame, what the round has made so far counts as outer state.
  const before: Work = { run: precursors.map((each) => each.node) };
  yield* proveUndisturbed(effects, to === 'any' ? rounds : [before], trial);
  if (ranFirst) return;

  const guards = precursors.filter((each) => each.guards).map((each) => each.node);
  const isCollection = trial.collections.some((each) => each.node === node);
  const needed = [
    ...effects.risks.filter(({ unless }) => unless === 'present').map((each) => each.node),
    ...(isCollection ? [node] : []),
  ];
  const moved = trial.afterMoving(workOf(hoisted));
  const thrown = trial.throwOf(effects, moved);
  const guarded =
    guards.length === 0
      ? undefined
      : (needed.find((each) => isGuarded(each, guards, trial, moved)) ??
        (thrown && !isUntyped(thrown.node, trial) ? thrown.node : undefined));
  if (guarded) yield refusal('conditional-lookup', `${quoted(guarded)} would be evaluated without the test before it`);
  if (thrown) yield doubtOf(thrown, 'will be evaluated even where it was not needed');
}

/** The callback or loop body of the original in which this code stands. */
function roundAround(node: ts.Node, { site, callback }: Change): ts.Node | undefined {
  const round = site.kind === 'loop' ? site.body : callback?.body;
  return round && isWithin(node, round) ? round : undefined;
}

/** What ran before the code in its round. The test that chooses between a store's value and its default is gone. */
export function precursorsInRound({ node, to }: Hoisted, change: Change): ReturnType<typeof precursorsOf> {
  const round = roundAround(node, change);
  if (!round || change.result.of !== 'sweep') return [];
  const { calls } = change.result.lookup;
  const places = to === 'any' ? calls : [...calls, to.roundOf];
  return places
    .flatMap((place) => precursorsOf(place, round))
    .filter((each) => !calls.some((call) => isWithin(each.node, call)));
}

const isUntyped = (node: ts.Node, { types }: Trial): boolean =>
  (ts.isExpression(node) || isPattern(node)) && types.shapesOf(node).includes('unknown');

/** Whether the guards may be all that keeps a missing value from being used. With no type, they have to test it. */
function isGuarded(value: ts.Node, guards: readonly ts.Node[], { types }: Trial, moved: Situation): boolean {
  if (!ts.isExpression(value) || isPresent(value, types, moved)) return false;
  if (!types.shapesOf(value).includes('unknown') && !ts.isOptionalChain(dressed(value).parent)) return true;
  const isTest = (node: ts.Node): boolean =>
    isReferenceTo(value, node) &&
    !(
      ts.isPropertyAccessExpression(node.parent) &&
      !ts.isOptionalChain(node.parent) &&
      node.parent.name.text !== 'length'
    );
  return guards.some((guard) => findAll(guard, isTest).length > 0);
}
