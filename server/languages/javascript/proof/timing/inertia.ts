/** When code can run at another time, or another number of times, with nothing to show for it. */
import ts from 'typescript';
import { isPure, visibleEffectOf, type Effects } from '../../facts/effects.js';
import type { Disturbance } from '../../facts/escape/disturbance.js';
import type { Work } from '../../facts/survey.js';
import type { Throw } from '../../facts/throws.js';
import { isCallee, quoted } from '../../syntax/nodes.js';
import { remembered } from '../../syntax/remembered.js';
import { doubt, refusal, type Objection, type Objections, type Obstacle } from '../objection.js';
import type { Trial } from '../trial.js';

export function* proveInert(effects: Effects, trial: Trial, how: string): Objections {
  yield* proveEffectless(effects, how);
  const thrown = trial.throwOf(effects);
  if (thrown) yield doubtOf(thrown, how);
}

export function* proveEffectless(effects: Effects, how: string): Objections {
  const [effect, callee] = [visibleEffectOf(effects), effects.opaque[0]];
  if (effect) yield refusal('order-matters', `${quoted(effect)} has an effect, and ${how}`);
  const called = effects.opaque.find((each) => ts.isIdentifier(each) && isCallee(each));
  if (callee)
    yield doubt(called ? 'unseen-call' : 'order-matters', `${quoted(called ?? callee)} may have effects, and ${how}`);
}

/** `then` completes "`f()` may throw, and …". */
export const doubtOf = ({ node, how }: Throw, then: string): Objection =>
  doubt(how === 'be missing' ? 'may-be-missing' : 'may-throw', `${quoted(node)} may ${how}, and ${then}`);

/** Nothing that these rounds do, short of ending them all with a throw, changes what the reader depends on. */
export function* proveUndisturbed(reader: Effects, rounds: readonly Work[], trial: Trial): Objections {
  for (const round of rounds) {
    const found = trial.escape.disturbanceOf(reader, trial.effectsOf(untilThrow(round)));
    if (found) yield objectionTo(found, 'source-changes');
  }
}

const untilThrow = remembered((work: Work): Work => ({ ...work, untilThrow: true }));

function objectionTo({ by, of, evidence }: Disturbance, obstacle: Obstacle): Objection {
  if (evidence === 'unseen')
    return doubt(
      obstacle,
      `${quoted(by)} may ${isCallee(by) || ts.isNewExpression(by.parent) ? 'change' : 'run code that changes'} ${quoted(of)}`,
    );
  return evidence === 'seen'
    ? refusal(obstacle, `a change to ${quoted(by)} reaches ${quoted(of)}`)
    : doubt('may-be-one-object', `a change to ${quoted(by)} may change ${quoted(of)} too`);
}

/** Two pieces of code can run in either order. */
export function* proveIndependent(a: Effects, b: Effects, trial: Trial): Objections {
  const [first, second] = [visibleEffectOf(a), visibleEffectOf(b)];
  if (first && second)
    yield refusal('order-matters', `the effects of ${quoted(first)} and ${quoted(second)} would come in another order`);
  for (const [one, other] of [
    [a, b],
    [b, a],
  ] as const) {
    const found = trial.escape.disturbanceOf(other, one);
    if (found) yield objectionTo(found, 'order-matters');
    const [callee] = one.opaque;
    if (callee && !isPure(other))
      yield doubt('order-matters', `${quoted(callee)} may have effects, and the order of evaluation changes`);
    const thrown = trial.throwOf(one);
    // Whichever missing value comes first, the error is a TypeError.
    if (thrown && (!isPure(other) || (thrown.how !== 'be missing' && trial.throwOf(other))))
      yield doubtOf(thrown, 'the order of evaluation changes');
  }
}
