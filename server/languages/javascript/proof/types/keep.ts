/** Where a call's type is not the original's, either no code can tell, or a cast keeps it. */
import ts from 'typescript';
import { isAny, membersOf } from '../../facts/shape-of-type.js';
import type { Types } from '../../facts/types.js';
import { writtenTypeOf, type Collector } from '../../forms/collector.js';
import type { LoopSite } from '../../forms/site.js';
import { isEmptyArray } from '../../syntax/literals.js';
import { isTyped, methodCallOf, quoted } from '../../syntax/nodes.js';
import { isJavaScript } from '../../syntax/parse.js';
import { declarationOf } from '../../syntax/scopes.js';
import { doubt, refusal, type Objection, type Objections } from '../objection.js';
import type { Trial } from '../trial.js';
import { areSame, isAssignable, isCovered, peeled, spell, type Nested } from './nested.js';
import { declaredTypeFor, Reliance, type Fit } from './reliance.js';

export const lost = (node: ts.Node): Objection =>
  refusal('loses-a-type', `${quoted(node)} would no longer have its type`);

export const narrower = (node: ts.Node): Objection =>
  doubt('loses-a-type', `${quoted(node)} will have a narrower type than it has now`);

/** `inContext` is what the members are where the call's place has a declared type, which its literals then take. */
export function* keepType(now: Nested, trial: Trial, inContext?: readonly ts.Type[] | 'as-pushed'): Objections {
  const { change, types } = trial;
  const { checker } = types;
  const { site } = change;
  const before =
    site.kind === 'loop'
      ? elementsCollected(site, now, types)
      : elementsOf(types.typeOf(site.node), now.depth, checker);
  const isSame = before.length > 0 && areSame(before, now.members, checker);
  const wasAny = before.some(isAny);
  const members = typeof inContext === 'object' ? inContext : now.members;

  const fitOf = (): Fit => {
    if (site.kind === 'loop' && isDeclaredWithType(site.collector))
      return inContext === 'as-pushed' || isCovered(members, before, checker) ? 'fits' : 'breaks';
    if (site.kind === 'expression' && isSame) return 'fits';
    const declared = site.kind === 'expression' ? declaredTypeFor(site.node, types) : undefined;
    if (declared && isAssignable({ ...now, members }, declared, checker)) return 'fits';
    // Code that made do with a type can do with a narrower one, mostly. With a wider one it cannot.
    if (before.length > 0 && !isCovered(now.members, before, checker)) return 'breaks';
    const reliance = new Reliance(types, wasAny && !isSame, site.kind === 'loop' ? site.node : undefined);
    if (site.kind === 'expression') return isWhollyAny(trial) ? 'shows' : reliance.at(site.node, now);
    const { place } = site.collector;
    const fit = ts.isIdentifier(place) ? reliance.ofName(place, now) : 'shows';
    // An array without a type took its type from whatever was put in it, later on too.
    return isSame && fit !== 'breaks' ? 'fits' : fit;
  };
  const fit = fitOf();
  // What was `any` may be used in any way, so only where it leaves is there nothing in sight to break.
  const mayBreak = fit === 'breaks' || (wasAny && fit === 'shows');
  if (fit === 'fits' || (change.repairs !== undefined && !mayBreak)) return;

  const subject = site.kind === 'loop' ? site.collector.place : site.node;
  const isComparable = isCovered(now.members, before, checker) || isCovered(before, now.members, checker);
  const element =
    before.length > 0 && !isSame && isComparable && !isJavaScript(site.node) ? spell(before, trial) : undefined;
  if (element !== undefined) trial.kept.resultType = arrayOf(element, now.depth);
  else yield mayBreak || before.length === 0 || holdsOnlyNothing(now) ? lost(subject) : narrower(subject);
}

/** A fold over an `any[]` is `any`, and so is even its length. A source with no type has a doubt of its own. */
const isWhollyAny = ({ change: { site, source }, types }: Trial): boolean =>
  source !== undefined && !types.shapesOf(source.node).includes('unknown') && isAny(types.typeOf(site.node));

const arrayOf = (element: string, depth: number): string =>
  (/^([\w.]+|\([^()]*\))$/.test(element) ? element : `(${element})`) + '[]'.repeat(depth);

/** A matrix of nulls is made to be filled with something else. */
const holdsOnlyNothing = ({ members }: Nested): boolean =>
  members.every(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined));

function elementsOf(type: ts.Type, depth: number, checker: ts.TypeChecker): ts.Type[] {
  const element = peeled(type.getNonNullableType(), depth, checker);
  return element ? [element] : [];
}

/** Whether the collection has a type of its own, which the call's result will be given too. */
export function isDeclaredWithType({ place, creation, initial }: Collector): boolean {
  const declaration = ts.isVariableDeclaration(creation) ? creation : declarationOf(place);
  if (!declaration || !ts.isVariableDeclaration(declaration) || isTyped(declaration)) return true;
  return declaration === creation
    ? writtenTypeOf(initial) !== undefined
    : declaration.initializer !== undefined && !isEmptyArray(declaration.initializer);
}

/** The types of the elements that the loop's collection had. */
function elementsCollected({ collector, additions }: LoopSite, now: Nested, types: Types): ts.Type[] {
  const { checker } = types;
  const { creation, initial } = collector;
  if (isDeclaredWithType(collector)) {
    const name = ts.isVariableDeclaration(creation) ? creation.name : (creation.expression as ts.BinaryExpression).left;
    let held = [types.typeOf(name)];
    for (let depth = 0; depth < now.depth; depth++)
      held = held
        .flatMap(membersOf)
        .flatMap((each) => (isAny(each) ? each : (checker.isArrayType(each) && each.getNumberIndexType()) || []));
    return held;
  }
  if (!ts.isArrayLiteralExpression(initial) || !types.strictness().infersArrays) return [checker.getAnyType()];
  const pushed = [...additions]
    .flatMap((each) => methodCallOf(each.parent.parent)?.args ?? [])
    .filter((value) => !ts.isSpreadElement(value));
  const members = pushed.length > 0 ? pushed.map((value) => types.typeOf(value)) : now.members;
  return members.flatMap((each) => peeled(checker.getBaseTypeOfLiteralType(each), now.depth - 1, checker) ?? []);
}
