import type ts from 'typescript';
import type { Types } from './facts/types.js';
import type { Binding } from './syntax/scopes.js';

/** Why code that looked like a finding is left alone, or why its fix is unsafe. */
export type Obstacle =
  | 'not-this-idiom'
  | 'unsupported-syntax'
  | 'no-clearer'
  | 'wrong-container'
  | 'has-holes'
  | 'source-changes'
  | 'order-matters'
  | 'suspends'
  | 'callback-context'
  | 'variable-reassigned'
  | 'used-elsewhere'
  | 'pair-escapes'
  | 'reads-accumulator'
  | 'name-captured'
  | 'conditional-lookup'
  | 'fresh-default'
  | 'values-differ'
  | 'index-zero-intended'
  | 'sharing-harmless'
  | 'ragged'
  | 'loses-a-type'
  | 'repairs-a-bug'
  | 'directive-comment'
  | 'does-not-compile';

/** Ends the inquiry, however deep the evaluation is. The analysis reports it as a `Refusal`. */
export class Refused extends Error {
  constructor(readonly obstacle: Obstacle) {
    super(obstacle);
  }
}

/** Most inquiries end in a refusal, and capturing a stack for each would cost more than the inquiry did. */
const refusals = new Map<Obstacle, Refused>();

export function refuse(obstacle: Obstacle): never {
  const refusal = refusals.get(obstacle) ?? new Refused(obstacle);
  refusals.set(obstacle, refusal);
  throw refusal;
}

/** What the work gives, or nothing if it refuses. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refused) return undefined;
    throw error;
  }
}

export interface Doubt {
  readonly obstacle: Obstacle;
  readonly reason: string;
}

/** One rule's examination of one piece of code. */
export class Inquiry {
  /** What could not be proved. Any doubt makes the fix unsafe. */
  readonly doubts: Doubt[] = [];
  /** Constants whose initialisers move into the rewrite, and which go with it. */
  readonly absorbed: ts.VariableDeclaration[] = [];
  /** Earlier links of the chain, which need no finding of their own. */
  readonly covered: ts.Node[] = [];
  /** Variables that a loop writes, and that nothing reads after it. */
  readonly loopVariables = new Set<Binding>();
  /** The rewrite may change what the compiler infers, so it is compiled before it is offered. */
  shiftsTypes = false;
  /** Checks that need types, put off until a rule has a proposal. Most inquiries end before that. */
  readonly postponed: (() => void)[] = [];

  constructor(readonly types: Types) {}

  doubt(obstacle: Obstacle, reason: string): void {
    this.doubts.push({ obstacle, reason });
  }
}
