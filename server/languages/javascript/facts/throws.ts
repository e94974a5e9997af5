import type ts from 'typescript';
import type { Effects, Risk } from './effects.js';
import { isPresent, isTakenOnTrust, type Found } from './presence.js';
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

function isRuledOut(risk: Risk, types: Types, found: Found | undefined): boolean {
  switch (risk.unless) {
    case 'present':
      return isPresent(risk.node, types, found);
    case 'as-declared':
      return !isTakenOnTrust(risk.node, types, found);
    case 'never':
      return false;
  }
}
