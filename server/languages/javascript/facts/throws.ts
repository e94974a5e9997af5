import ts from 'typescript';
import { findAll, isWithin, siblingsOf } from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scopes.js';
import type { Effects, Risk } from './effects.js';
import { deferralsOf } from './escape/exposure.js';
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

/** Whether the site may run before the variable has a value, when reading it throws. */
export function isDeclaredAfter(name: ts.Identifier, site: ts.Node): boolean {
  const [declared] = bindingOf(name)?.declarations ?? [];
  if (!declared || !isWithin(site, declared.getSourceFile()) || isWithin(declared, site)) return false;
  const declaration = ts.findAncestor(declared, (each) => ts.isVariableDeclaration(each) || ts.isFunctionLike(each));
  if (!declaration || !ts.isVariableDeclaration(declaration) || declaration.end <= site.pos) return false;
  const deferrals = deferralsOf(site, declaration);
  // A function is not run before the declaration if nothing before that calls anything.
  const earlier = (siblingsOf(declaration.parent.parent) ?? []).filter(
    ({ pos, end }) => pos < declaration.pos && (end > site.pos || deferrals.some(ts.isFunctionDeclaration)),
  );
  const isRunAtOnce = (call: ts.Node): boolean =>
    deferralsOf(call, declaration).length === 0 && call.end <= declaration.pos;
  return (
    deferrals.length === 0 ||
    earlier.some((statement) => findAll(statement, ts.isCallOrNewExpression).some(isRunAtOnce))
  );
}
