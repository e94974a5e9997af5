import type { Node } from './syntax/tree.js';

/** Why code that looked like a finding is left alone, or why its fix is unsafe. */
export type Obstacle =
  | 'not-this-idiom'
  | 'unsupported-syntax'
  | 'no-clearer'
  | 'uses-index'
  | 'wrong-container'
  | 'type-differs'
  | 'source-changes'
  | 'order-matters'
  | 'conditional-lookup'
  | 'keys-differ'
  | 'name-taken';

/** Ends the inquiry, however deep the evaluation is. The analysis reports it as a `Refusal`. */
export class Refused extends Error {
  constructor(readonly obstacle: Obstacle) {
    super(obstacle);
  }
}

export function refuse(obstacle: Obstacle): never {
  throw new Refused(obstacle);
}

/** One rule's examination of one piece of code. */
export class Inquiry {
  /** What could not be proved. Any doubt makes the fix unsafe, and the first is given as the reason. */
  readonly doubts: string[] = [];
  /** Earlier links of the chain, which need no finding of their own. */
  readonly covered: Node[] = [];

  doubt(reason: string): void {
    this.doubts.push(reason);
  }
}
