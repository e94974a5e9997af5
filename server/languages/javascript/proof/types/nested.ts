/** The checker cannot be asked about code that is not there yet, so the type of a call is described from its parts. */
import ts from 'typescript';
import { isAny, membersOf } from '../../facts/shape-of-type.js';
import { resolve } from '../../syntax/scopes.js';
import { stringLiteral, styleOf } from '../../syntax/style.js';
import type { Trial } from '../trial.js';

/** The union of these members, inside this many arrays. */
export interface Nested {
  readonly members: readonly ts.Type[];
  readonly depth: number;
}

export const elementOf = ({ members, depth }: Nested): Nested => ({ members, depth: depth - 1 });

/** The type inside this many arrays that can be written to, as the library's can. `any` holds `any`. */
export function peeled(type: ts.Type, depth: number, checker: ts.TypeChecker): ts.Type | undefined {
  if (depth === 0 || isAny(type)) return type;
  const element = checker.isArrayType(type) && type.getProperty('push') ? type.getNumberIndexType() : undefined;
  return element && peeled(element, depth - 1, checker);
}

/** Whether the two unions can stand for each other, with `any` in the same places. */
export function areSame(a: readonly ts.Type[], b: readonly ts.Type[], checker: ts.TypeChecker): boolean {
  const [left, right] = [a.flatMap(membersOf), b.flatMap(membersOf)];
  const isVague = (types: readonly ts.Type[]): boolean =>
    types.some((type) => /\bany\b/.test(checker.typeToString(type)));
  if (left.every((each) => right.includes(each)) && right.every((each) => left.includes(each))) return true;
  if (left.some(isAny) || right.some(isAny)) return left.some(isAny) && right.some(isAny);
  // Any number can stand for a member of an enum.
  if (
    [...left, ...right].some(
      (each) => each.flags & ts.TypeFlags.EnumLike && !(left.includes(each) && right.includes(each)),
    )
  )
    return false;
  return isCovered(left, right, checker) && isCovered(right, left, checker) && isVague(left) === isVague(right);
}

export const isCovered = (members: readonly ts.Type[], by: readonly ts.Type[], checker: ts.TypeChecker): boolean =>
  members.flatMap(membersOf).every((member) => by.some((target) => checker.isTypeAssignableTo(member, target)));

/** Whether a place of the target's type takes the value. There is no telling where the target is no plain array. */
export function isAssignable(value: Nested, target: ts.Type, checker: ts.TypeChecker): boolean | undefined {
  if (target.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return true;
  if (value.depth === 0) return isCovered(value.members, [target], checker);
  const lists = membersOf(checker.getNonNullableType(target)).filter((each) => checker.isArrayType(each));
  const answers = lists.map((list) => isAssignable(elementOf(value), list.getNumberIndexType() ?? list, checker));
  return answers.includes(true) || (lists.length === 0 || answers.includes(undefined) ? undefined : false);
}

const SPELLABLE =
  ts.TypeFlags.String |
  ts.TypeFlags.Number |
  ts.TypeFlags.BigInt |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.Null |
  ts.TypeFlags.Undefined |
  ts.TypeFlags.Unknown;

/** The union as code that needs no import: in the user's own words, by a name that the site has, or else made of primitives. */
export function spell(members: readonly ts.Type[], { dissolved, types, change }: Trial): string | undefined {
  const { checker } = types;
  if (members.some(isAny)) return undefined;
  const written = dissolved
    .filter(ts.isTypeNode)
    .find(
      (node) =>
        !ts.isTypePredicateNode(node) &&
        !ts.isConstTypeReference(node) &&
        areSame([checker.getTypeFromTypeNode(node)], members, checker),
    );
  if (written) return written.getText();
  const [only, other] = members;
  const alias =
    only && !other && !only.aliasTypeArguments
      ? (only.aliasSymbol ?? (only.flags & ts.TypeFlags.EnumLike ? only.getSymbol() : undefined))
      : undefined;
  const [declared] = (alias && resolve(alias.name, change.site.node)?.declarations) ?? [];
  if (declared && types.declarationsOf(declared)[0] === alias?.declarations?.[0]) return declared.text;
  const style = styleOf(change.site.node.getSourceFile());
  const words = members.flatMap(membersOf).map((member) => {
    if (member.flags & ts.TypeFlags.EnumLike) return undefined;
    if (member.isStringLiteral()) return stringLiteral(member.value, style);
    return member.flags & SPELLABLE || member.isNumberLiteral() ? checker.typeToString(member) : undefined;
  });
  const distinct = [...new Set(words.toSorted((a, b) => Number(isLast(a)) - Number(isLast(b))))];
  return distinct.includes(undefined) ? undefined : distinct.join(' | ').replace('false | true', 'boolean');
}

const isLast = (word: string | undefined): boolean => word === 'null' || word === 'undefined';
