/**
 * Timing: each piece of the user's code runs under the same guards, as often and in the same order. Or it is inert: it
 * cannot throw, has no effect, and nothing between its two places can change what it reads.
 */
import { isPure, noEffects, type Effects } from '../../facts/effects.js';
import { termsIn } from '../../forms/symbolic/substitute.js';
import type { Term } from '../../forms/symbolic/term.js';
import { gapBetween } from '../../syntax/control-flow.js';
import { quoted } from '../../syntax/nodes.js';
import type { Collection } from '../change.js';
import { refusal, type Objections } from '../objection.js';
import type { Trial } from '../trial.js';
import { keepGuards } from './guards.js';
import { proveHoisted } from './hoisting.js';
import { proveIndependent, proveInert, proveUndisturbed } from './inertia.js';
import { proveScaffolding } from './scaffolding.js';

export function* proveTiming(trial: Trial): Objections {
  yield* keepGuards(trial);
  yield* proveCarried(trial);
  yield* proveRounds(trial);
  for (const hoisted of trial.change.hoisted ?? []) yield* proveHoisted(hoisted, trial);
  yield* proveScaffolding(trial);
}

/** The passes now take turns, element by element, on a source that the call reads as it goes. */
function* proveRounds(trial: Trial): Objections {
  const { source, others = [], rounds = [], isLive, rewritten } = trial.change;
  if (rounds.length === 0) return;
  if (rewritten?.some(({ env }) => [...env.bindings.values()].some(holdsLocal))) {
    const effects = rounds.map((round) => trial.effectsOf(round));
    trial.kept.order ||= effects.some((each) => !isPure(each) || each.ownChanges.length > 0 || trial.throwOf(each));
  }
  for (const [position, round] of rounds.entries()) {
    for (const collection of source && !isLive ? [source, ...others] : others)
      yield* proveUndisturbed(readingOf(collection, trial), [round], trial);
    for (const later of rounds.slice(position + 1))
      yield* proveIndependent(trial.effectsOf(round), trial.effectsOf(later), trial);
  }
}

const holdsLocal = (term: Term): boolean =>
  termsIn(term).some((each) => each.kind === 'variable' && each.role === 'local');

function readingOf({ node, accepted, isReread, isMatchedDeeply }: Collection, trial: Trial): Effects {
  const evaluation = isReread ? trial.effectsOf({ run: [node] }) : noEffects();
  const part = isMatchedDeeply ? 'deep' : accepted.includes('record') ? 'any' : 'contents';
  return { ...evaluation, inspects: [{ object: node, part }, ...evaluation.inspects] };
}

/** Each constant that moves down to the site takes along those that were moved into it. */
function* proveCarried(trial: Trial): Objections {
  const { carried = [] } = trial.change;
  for (const [position, { from, code, to, behind }] of carried.entries()) {
    const gap = gapBetween(from, to);
    if (!gap) return yield refusal('order-matters', `${quoted(code)} would run again for each call or round`);
    const earlier = carried.slice(0, position);
    const moved = trial.effectsOf({ run: [...earlier.map((each) => each.code), code] });
    const isBehindGuard = behind !== undefined && trial.kept.chain?.absorbsDefault === false;
    if (gap.conditional || isBehindGuard) yield* proveInert(moved, trial, 'will run later, or not at all');
    const passed = { run: behind ? [...gap.run, behind] : gap.run, except: earlier.map((each) => each.from) };
    yield* proveIndependent(moved, trial.effectsOf(passed), trial);
  }
}
