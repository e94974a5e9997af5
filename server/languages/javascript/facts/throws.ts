import ts from 'typescript';
import { findAll, isWithin, siblingsOf } from '../syntax/nodes.js';
import { bindingOf, declarationOf, isVariableName } from '../syntax/scopes.js';
import type { Effects, Risk } from './effects.js';
import { deferralsOf } from './escape/exposure.js';
import { isPresent, isTakenOnTrust, type Situation } from './presence.js';
import type { Types } from './types.js';

export interface Throw {
  /** The value that may be missing, or the code that may throw for a reason of its own. */
  readonly node: ts.Node;
  /** Completes "`x` may …". */
  readonly how: 'be missing' | 'throw' | 'have no value yet';
}

/** How code that is all in sight may throw. A missing value comes last, since it is always the same TypeError. */
export function throwOf({ risks }: Effects, types: Types, at: Situation): Throw | undefined {
  const isMissing = ({ unless }: Risk): boolean => unless === 'present' || unless === 'as-declared';
  const isReal = (risk: Risk): boolean => !isRuledOut(risk, types, at);
  const risk = risks.filter((each) => !isMissing(each)).find(isReal) ?? risks.filter(isMissing).find(isReal);
  return risk && { node: risk.node, how: isMissing(risk) ? 'be missing' : 'throw' };
}

function isRuledOut(risk: Risk, types: Types, at: Situation): boolean {
  switch (risk.unless) {
    case 'present':
      return isPresent(risk.node, types, at);
    case 'as-declared':
      return !isTakenOnTrust(risk.node, types, at);
    case 'never':
      return false;
  }
}

/** Whether the site may run before the variable has a value, when reading it throws. */
export function isDeclaredAfter(name: ts.Identifier, site: ts.Node): boolean {
  const [declared] = bindingOf(name)?.declarations ?? [];
  if (!declared || !isWithin(site, declared.getSourceFile()) || isWithin(declared, site)) return false;
  const declaration = ts.findAncestor(declared, (each) => ts.isVariableDeclaration(each) || ts.isFunctionLike(each));
  if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
  const outermost = deferralsOf(site, declaration).at(-1);
  const isHoisted = outermost !== undefined && ts.isFunctionDeclaration(outermost);
  if (!isHoisted && declaration.end <= site.pos) return false;
  if (!outermost) return true;

  // The function runs early only if code that runs before the declaration can get at it.
  const reached = new Set<ts.Node>(
    (siblingsOf(declaration.parent.parent) ?? []).filter((each) => each.end <= declaration.pos && callsAtOnce(each)),
  );
  for (const code of reached) {
    if (isWithin(site, code)) return true;
    for (const name of findAll(code, ts.isIdentifier).filter(isVariableName)) {
      const other = declarationOf(name);
      if (other && (ts.isFunctionDeclaration(other) || ts.isVariableDeclaration(other) || ts.isClassDeclaration(other)))
        reached.add(other);
    }
  }
  return false;
}

const callsAtOnce = (statement: ts.Node): boolean =>
  findAll(statement, ts.isCallOrNewExpression).some((call) => deferralsOf(call, statement.parent).length === 0);
