/** The one place that calls a fix safe. A change starts unsafe, and is safe once no obligation has an objection. */
import type { Fix } from '../../../engine/finding.js';
import type { Types } from '../facts/types.js';
import type { Manifest } from '../project/manifest.js';
import { proveBindings } from './bindings/index.js';
import type { Change } from './change.js';
import type { Objection, Objections, Obligation, Obstacle } from './objection.js';
import { proveReach } from './reach.js';
import { proveTiming } from './timing/index.js';
import { Trial, type Kept } from './trial.js';
import { proveTypes } from './types/index.js';
import { proveValues } from './values/index.js';

const OBLIGATIONS: readonly (readonly [Obligation, (trial: Trial) => Objections])[] = [
  ['Values', proveValues],
  ['Bindings', proveBindings],
  ['Timing', proveTiming],
  ['Reach', proveReach],
  ['Types', proveTypes],
];

export type Verdict =
  | { readonly safety: Fix['safety']; readonly kept: Kept }
  | { readonly refusal: Objection; readonly obligation: Obligation };

export function prove(change: Change, types: Types, manifest: () => Manifest | undefined): Verdict {
  const trial = new Trial(change, types, manifest);
  const doubts: Objection[] = [];
  for (const [obligation, objectionsTo] of OBLIGATIONS) {
    for (const objection of objectionsTo(trial)) {
      if (objection.kind === 'refusal') return { refusal: objection, obligation };
      doubts.push(objection);
    }
  }
  const reason = weightiestOf(doubts)?.reason;
  return { safety: reason === undefined ? { safe: true } : { safe: false, reason }, kept: trial.kept };
}

/** A fix names one doubt. One that the code itself gives cause for must not hide behind a type that is merely unknown. */
const WEIGHTIEST: readonly Obstacle[] = [
  'repairs-a-bug',
  'too-much-work',
  'ragged',
  'values-differ',
  'may-be-one-object',
  'may-throw',
  'unseen-call',
];

const weightiestOf = (doubts: readonly Objection[]): Objection | undefined =>
  WEIGHTIEST.flatMap((kind) => doubts.filter(({ obstacle }) => obstacle === kind))[0] ?? doubts[0];
