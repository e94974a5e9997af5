import type { Node } from '../syntax/tree.js';
import type { Code, Value } from './value.js';

/** A piece of the user's code, or the comparison that a literal pattern makes. */
export type Test = Code | { readonly kind: 'equals'; readonly node: Node };

export interface Arm {
  /** What the element has to match. Without one, any element does. */
  readonly pattern?: Node;
  readonly guard?: Code;
  /** The `case` or the generator that it comes from. */
  readonly origin?: Node;
  readonly flow: Flow;
}

/** What becomes of one element. A `match` throws where no arm applies. */
export type Flow =
  | { readonly kind: 'yield'; readonly value: Value }
  | { readonly kind: 'skip' }
  | { readonly kind: 'branch'; readonly test: Test; readonly passed: Flow; readonly failed: Flow }
  | { readonly kind: 'match'; readonly arms: readonly Arm[] };

export const SKIP: Flow = { kind: 'skip' };
export const yields = (value: Value): Flow => ({ kind: 'yield', value });
export const branch = (test: Test, passed: Flow, failed: Flow): Flow => ({ kind: 'branch', test, passed, failed });

/** Sends each yielded value on through the next link. */
export function andThen(flow: Flow, next: (value: Value) => Flow): Flow {
  switch (flow.kind) {
    case 'yield':
      return next(flow.value);
    case 'skip':
      return flow;
    case 'branch':
      return branch(flow.test, andThen(flow.passed, next), andThen(flow.failed, next));
    case 'match':
      return { kind: 'match', arms: flow.arms.map((arm) => ({ ...arm, flow: andThen(arm.flow, next) })) };
  }
}

/** The flow and all that it leads to. */
export function stepsOf(flow: Flow): Flow[] {
  if (flow.kind === 'branch') return [flow, ...stepsOf(flow.passed), ...stepsOf(flow.failed)];
  return flow.kind === 'match' ? [flow, ...flow.arms.flatMap((arm) => stepsOf(arm.flow))] : [flow];
}

export const yieldedBy = (flow: Flow): Value[] =>
  stepsOf(flow).flatMap((step) => (step.kind === 'yield' ? [step.value] : []));

export const testsIn = (flow: Flow): Test[] =>
  stepsOf(flow).flatMap((step) => {
    if (step.kind === 'match') return step.arms.flatMap(({ guard }) => guard ?? []);
    return step.kind === 'branch' ? [step.test] : [];
  });
