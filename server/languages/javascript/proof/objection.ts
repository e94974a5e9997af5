export type Obligation = 'Timing' | 'Values' | 'Bindings' | 'Reach' | 'Types';

/** What stands in the way of a proof. */
export type Obstacle =
  // Timing
  | 'source-changes'
  | 'order-matters'
  | 'may-be-one-object'
  | 'unseen-call'
  | 'may-throw'
  | 'may-be-missing'
  | 'conditional-lookup'
  | 'guard-lost'
  | 'suspends'
  | 'unknown-code'
  // Values
  | 'wrong-container'
  | 'has-holes'
  | 'values-differ'
  | 'fresh-default'
  | 'ragged'
  | 'repairs-a-bug'
  // Bindings
  | 'reads-accumulator'
  | 'used-elsewhere'
  | 'shared-variable'
  | 'callback-context'
  | 'name-captured'
  | 'partial-result'
  // Reach
  | 'out-of-reach'
  // Types
  | 'loses-a-type'
  | 'loses-narrowing'
  | 'directive-comment'
  | 'too-much-work';

export interface Objection {
  /** A doubt makes the fix unsafe. A refusal withholds it, since the code shows that it would differ or not compile. */
  readonly kind: 'doubt' | 'refusal';
  readonly obstacle: Obstacle;
  /** One line, in the user's own names. */
  readonly reason: string;
}

/** An obligation is proved when its part of the prover ends without any. */
export type Objections = Generator<Objection, void, void>;

export const doubt = (obstacle: Obstacle, reason: string): Objection => ({ kind: 'doubt', obstacle, reason });

export const refusal = (obstacle: Obstacle, reason: string): Objection => ({ kind: 'refusal', obstacle, reason });
