/** A bound on the checker's work, counted in the types that it makes and instantiates. No result depends on the clock. */
import type ts from 'typescript';
import { objectAllocator, type InternalChecker } from './internals.js';

export class TooMuchWork extends Error {}

const MAX_STEPS = Number(process.env.STEPS ?? 3_000_000);

const stepsOf = (checker: InternalChecker): number => checker.getTypeCount() + checker.getInstantiationCount();

let bound: { readonly checker: ts.TypeChecker; readonly steps: number } | undefined;

// The checker heeds a cancellation only between statements, but it can do little without making a type.
const Type = objectAllocator.getTypeConstructor();
class CountedType extends Type {
  constructor(checker: InternalChecker, flags: ts.TypeFlags) {
    if (checker === bound?.checker && stepsOf(checker) > bound.steps) throw new TooMuchWork();
    super(checker, flags);
  }
}
objectAllocator.getTypeConstructor = () => CountedType;

/** From now on, until the bound is lifted or set anew, the checker throws `TooMuchWork` once it has done so much more. */
export function setBound(checker: ts.TypeChecker): void {
  bound = { checker, steps: stepsOf(checker as InternalChecker) + MAX_STEPS };
}

export function liftBound(): void {
  if (bound && process.env.SHOW) {
    const used = stepsOf(bound.checker as InternalChecker) - bound.steps + MAX_STEPS;
    if (used > 10000) console.error('steps', used, Math.round(performance.now()));
  }
  bound = undefined;
}
