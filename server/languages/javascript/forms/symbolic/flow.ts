import type { Local, Piece, Term } from './term.js';

/**
 * What happens to one element: the tests that it meets, the constants made for it, and what it ends as.
 *
 *     map((x, i) => (x > 1 ? i : -1))     branch(x > 1, yield i, yield -1)
 *       .filter((i) => i !== -1)          branch(x > 1, yield i, skip)
 */
export type Flow =
  | { readonly kind: 'yield'; readonly value: Term }
  | { readonly kind: 'skip' }
  | { readonly kind: 'branch'; readonly test: Term; readonly yes: Flow; readonly no: Flow }
  | { readonly kind: 'let'; readonly local: Local; readonly rest: Flow }
  /** A statement that has no part in the outcome, and stays as it is. */
  | { readonly kind: 'do'; readonly statement: Piece; readonly rest: Flow };

export const SKIP: Flow = { kind: 'skip' };

export const yields = (value: Term): Flow => ({ kind: 'yield', value });

/** Continues each path that yields. */
export function andThen(flow: Flow, next: (value: Term) => Flow): Flow {
  switch (flow.kind) {
    case 'yield':
      return next(flow.value);
    case 'skip':
      return flow;
    case 'branch':
      return { ...flow, yes: andThen(flow.yes, next), no: andThen(flow.no, next) };
    case 'let':
    case 'do':
      return { ...flow, rest: andThen(flow.rest, next) };
  }
}

/** The flow and all that follows from it. */
export function stepsOf(flow: Flow): Flow[] {
  const [steps, waiting] = [[] as Flow[], [flow]];
  for (let step; (step = waiting.pop()); steps.push(step)) {
    if (step.kind === 'branch') waiting.push(step.no, step.yes);
    else if ('rest' in step) waiting.push(step.rest);
  }
  return steps;
}

export const yieldedBy = (flow: Flow): Term[] =>
  stepsOf(flow)
    .filter((step) => step.kind === 'yield')
    .map(({ value }) => value);

export const testsOf = (flow: Flow): Term[] =>
  stepsOf(flow)
    .filter((step) => step.kind === 'branch')
    .map(({ test }) => test);

export const localsOf = (flow: Flow): Local[] =>
  stepsOf(flow).flatMap((step) => (step.kind === 'let' ? [step.local] : []));

export const statementsIn = (flow: Flow): Piece[] =>
  stepsOf(flow).flatMap((step) => (step.kind === 'do' ? [step.statement] : []));

export const skips = (flow: Flow): boolean => stepsOf(flow).some((step) => step.kind === 'skip');

/** The flow from its first test or result on. */
export const pastLocals = (flow: Flow): Exclude<Flow, { kind: 'let' }> =>
  flow.kind === 'let' ? pastLocals(flow.rest) : flow;
