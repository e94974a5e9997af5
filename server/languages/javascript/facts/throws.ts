import type ts from 'typescript';
import type { Effects, Risk } from './effects.js';
import { isPresent, isTakenOnTrust, type Found } from './presence.js';
import { isPrimitive, type Shape } from './shape.js';
import type { Types } from './types.js';

export interface Throw {
  /** The value that may be missing, or the code that may throw for a reason of its own. */
  readonly node: ts.Node;
  readonly isMissing: boolean;
}

/** How code that is all in sight may throw. A missing value comes last, since it is always the same TypeError. */
export function throwOf({ risks }: Effects, types: Types, found?: Found): Throw | undefined {
  const isMissing = ({ unless }: Risk): boolean => unless === 'present' || unless === 'as-declared';
  const isReal = (risk: Risk): boolean => !isRuledOut(risk, types, found);
  const risk = risks.filter((each) => !isMissing(each)).find(isReal) ?? risks.filter(isMissing).find(isReal);
  return risk && { node: risk.node, isMissing: isMissing(risk) };
}

/** Arithmetic on a bigint can throw. */
const convertsSafely = (shape: Shape): boolean => shape === 'date' || (isPrimitive(shape) && shape !== 'bigint');

function isRuledOut(risk: Risk, types: Types, found: Found | undefined): boolean {
  switch (risk.unless) {
    case 'present':
      return isPresent(risk.node, types, found);
    case 'as-declared':
      return !isTakenOnTrust(risk.node, types, found);
    case 'primitive':
      return types.shapesOf(risk.node).every(convertsSafely);
    case 'holds-primitives':
      return types.contentsOf(risk.node).every(isPrimitive);
    case 'never':
      return false;
  }
}
