import { contains } from '../../../engine/edits.js';
import { expectNoEffect } from '../facts/effects.js';
import { refuse, type Inquiry } from '../inquiry.js';
import { isLiteral, type Node } from '../syntax/tree.js';
import { stepsOf, testsIn } from './flow.js';
import type { Value } from './value.js';
import type { Walk } from './walk.js';

/** Decides, for all spellings, whether one test of each element does what the links did one pass after another. */
export function expectFusable({ links, flow, intermediates }: Walk, isLazy: boolean, inquiry: Inquiry): void {
  const tests = testsIn(flow).map(({ node }) => node);
  const patterns = stepsOf(flow).flatMap((step) =>
    step.kind === 'match' ? step.arms.flatMap(({ pattern }) => pattern ?? []) : [],
  );
  // Code that would be dropped or written twice.
  if (new Set(tests).size < tests.length || intermediates.flatMap(computedIn).some((node) => !tests.includes(node))) {
    refuse('no-clearer');
  }
  const testing = links.map(({ node, input }) =>
    [...tests, ...patterns].some((test) => contains(node, test) && !contains(input, test)),
  );
  const beforeLastTest = links.slice(testing.indexOf(true), testing.lastIndexOf(true));
  if (beforeLastTest.length > 0 && patterns.length > 0) refuse('no-clearer');
  if (!isLazy && beforeLastTest.some(({ isDeferred }) => !isDeferred)) {
    const reason = 'the tests would take turns on each element, and one may have an effect';
    expectNoEffect(tests, 'order-matters', reason, inquiry);
  }
}

function computedIn(value: Value): Node[] {
  if (value.kind === 'pair') return value.parts.flatMap(computedIn);
  if (value.kind === 'option') return value.content ? computedIn(value.content) : [];
  return value.kind === 'code' && !isLiteral(value.node) ? [value.node] : [];
}
