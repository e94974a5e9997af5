/** A bound on the checker's work, counted in the types that it makes and instantiates. No result depends on the clock. */
import type ts from 'typescript';
import { objectAllocator, type InternalChecker } from './internals.js';

export class TooMuchWork extends Error {}

/**
 * The steps that one candidate may take, by how many in its project have run out before. The first question that leads
 * into the router of a large tRPC application takes a million. Work that is cut off is lost, and the next candidate may
 * well need the same, so the allowance shrinks to what ordinary code needs.
 */
export const allowanceAfter = (overruns: number): number => [2_500_000, 500_000][overruns] ?? 100_000;

const stepsOf = (checker: ts.TypeChecker): number =>
  (checker as InternalChecker).getTypeCount() + (checker as InternalChecker).getInstantiationCount();

let bound: { readonly checker: ts.TypeChecker; readonly steps: number } | undefined;

// The checker heeds a cancellation only between statements, but it can do little without making a type.
const Type = objectAllocator.getTypeConstructor();
class CountedType extends Type {
  constructor(checker: ts.TypeChecker, flags: ts.TypeFlags) {
    if (checker === bound?.checker && stepsOf(checker) > bound.steps) throw new TooMuchWork();
    super(checker, flags);
  }
}
objectAllocator.getTypeConstructor = () => CountedType;

/** Until the bound is lifted, the checker throws `TooMuchWork` once it has taken so many more steps. */
export function setBound(checker: ts.TypeChecker, allowance: number): void {
  bound = { checker, steps: stepsOf(checker) + allowance };
}

export function liftBound(): void {
  bound = undefined;
}
