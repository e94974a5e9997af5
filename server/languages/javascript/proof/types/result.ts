/** The call's type follows from its arguments. Where that is not the original's, no code can tell, or a cast keeps it. */
import ts from 'typescript';
import { isAny, membersOf } from '../../facts/shape-of-type.js';
import type { Types } from '../../facts/types.js';
import { writtenTypeOf, type Collector } from '../../forms/collector.js';
import type { LoopSite } from '../../forms/site.js';
import type { Lookup } from '../../forms/sweeps/lookup.js';
import type { Row, UniformRow } from '../../forms/sweeps/row.js';
import type { Sweep } from '../../forms/sweeps/sweep.js';
import type { GapFill } from '../../forms/walks/gap-fill.js';
import { resultsOf } from '../../syntax/control-flow.js';
import { literalOf } from '../../syntax/literals.js';
import { isAccess, isCallback, isCast, isTyped, methodCallOf, quoted, withoutParentheses } from '../../syntax/nodes.js';
import { isJavaScript } from '../../syntax/parse.js';
import { declarationOf } from '../../syntax/scopes.js';
import type { Result } from '../change.js';
import { doubt, refusal, type Objection, type Objections } from '../objection.js';
import type { Trial } from '../trial.js';
import { proveEntriesType } from './entries.js';
import { areSame, isCovered, peeled, spell, type Nested } from './nested.js';
import { Reliance, type Fit } from './reliance.js';

export function* proveResultType(trial: Trial): Objections {
  const { change, types } = trial;
  const { checker } = types;
  const { result, site, source } = change;
  switch (result.of) {
    case 'own-rows':
      return;
    case 'indices': {
      const index = checker.getNumberType();
      if (!result.uses) return yield* keepType({ members: [index], depth: 1 }, trial);
      const differs = (use: ts.Node): boolean =>
        types.typeOf(use) !== index &&
        new Reliance(types, isAny(types.typeOf(use))).at(use, { members: [index], depth: 0 }) !== 'fits';
      const use = result.uses.find(differs);
      return use ? yield lost(use) : undefined;
    }
    case 'sweep':
      return yield* proveSweepType(result.sweep, result.lookup, trial);
    case 'store': {
      // Keys of type `any` make the compiler take a lookup function for a record.
      const hasVagueKeys =
        result.fill.store.kind === 'function' && source && types.contentsOf(source.node).includes('unknown');
      const members = hasVagueKeys ? undefined : typesInStore(result.fill, types);
      return members ? yield* keepType({ members, depth: 1 }, trial) : yield lost(site.node);
    }
    case 'entries':
      return source && (yield* proveEntriesType(result.kind, result.key, source.node, trial));
    case 'cells': {
      const members = typesOfCells(result.row, types);
      return yield* keepType({ members, depth: 2 }, trial);
    }
    case 'columns': {
      const cell = source && peeled(types.typeOf(source.node), 2, checker);
      return cell ? yield* keepType({ members: [cell], depth: 2 }, trial) : yield lost(site.node);
    }
    case 'steps': {
      const { seed, next, declared } = result;
      const first = seed ? widenedTypeOf(seed, types) : checker.getNumberType();
      const later = next.map((each) => widenedTypeOf(each, types));
      const running = declared ? checker.getTypeFromTypeNode(declared) : first;
      if (!isCovered(later, [running], checker)) return yield lost(site.node);
      return yield* keepType({ members: declared ? [first, ...later] : [first], depth: 1 }, trial);
    }
  }
}

export const lost = (node: ts.Node): Objection =>
  refusal('loses-a-type', `${quoted(node)} would no longer have its type`);

/** As a type argument is inferred from it: `0` gives `number`, and `on ? 0 : 1` gives `0 | 1`. */
export function widenedTypeOf(node: ts.Expression, types: Types): ts.Type {
  const type = types.typeOf(node);
  const declaration = declarationOf(withoutParentheses(node));
  const written =
    declaration && ts.isVariableDeclaration(declaration) && !declaration.type
      ? (declaration.initializer ?? node)
      : node;
  const isEnumMember = (type.flags & ts.TypeFlags.EnumLiteral) !== 0 && !type.isUnion() && isAccess(written);
  return isEnumMember || (!isCast(written) && literalOf(written)) ? types.checker.getBaseTypeOfLiteralType(type) : type;
}

function typesInStore({ store, missing }: GapFill, types: Types): ts.Type[] | undefined {
  const { checker } = types;
  const filler = missing.kind === 'code' ? types.typeOf(missing.node) : checker.getUndefinedType();
  const owner = types.typeOf((store.kind === 'parallel' ? store.values : store.code).node);
  // Given `any`, or a function with more than one type, the compiler picks another overload or infers `unknown`.
  const [signature, overload] = owner.getCallSignatures();
  const given =
    signature && !overload && !signature.typeParameters ? [checker.getNonNullableType(signature.getReturnType())] : [];
  const held = store.kind === 'function' ? given : isAny(owner) ? [] : types.heldBy(owner);
  return held.length > 0 ? [...held, filler] : undefined;
}

function typesOfCells(row: Row | UniformRow, types: Types): ts.Type[] {
  if (row.kind === 'filled')
    return [row.type ? types.checker.getTypeFromTypeNode(row.type) : widenedTypeOf(row.filler, types)];
  const own =
    row.sweep.site.kind === 'expression' ? peeled(types.typeOf(row.sweep.site.node), 1, types.checker) : undefined;
  return [own ?? types.checker.getAnyType()];
}

/** The body stays as it is, so it gives what it did if what it finds has the type that it had. */
function* proveSweepType(sweep: Sweep, { calls, cursor, operation }: Lookup, trial: Trial): Objections {
  const { types } = trial;
  const { checker } = types;
  const { site, flattens, callback, pushes } = sweep;
  const rows = types.heldBy(types.typeOf(cursor.source.node));
  for (const call of rows.length > 0 ? calls : []) {
    const found = types.typeOf(call);
    const [was, now] =
      operation.name === 'find'
        ? [
            [found, checker.getUndefinedType()],
            [...rows, checker.getUndefinedType()],
          ]
        : [types.heldBy(found), rows];
    if (!areSame(was, now, checker))
      yield refusal('loses-narrowing', `${quoted(call)} narrows the type of what it finds`);
  }
  if (site.kind === 'loop')
    return yield* keepType(
      { members: [...pushes.values()].map((value) => widenedTypeOf(value, types)), depth: 1 },
      trial,
      'in context',
    );
  // lodash maps a tuple to a tuple.
  if (!peeled(types.typeOf(site.node).getNonNullableType(), 1, checker)) yield lost(site.node);
  if (!flattens || !callback || callback.type) return;
  // `.flat()` after the call keeps the place's type from reaching the callback, and cannot flatten a type parameter.
  const isGeneric = types
    .heldBy(types.typeOf(site.node))
    .flatMap(membersOf)
    .some(({ flags }) => flags & ts.TypeFlags.Instantiable);
  const needsContext =
    checker.getContextualType(site.node) !== undefined &&
    resultsOf(callback).some((each) => takesTypeFromContext(each, 0));
  if (isGeneric || needsContext || (site.node as ts.CallExpression).typeArguments) yield lost(site.node);
}

function takesTypeFromContext(expression: ts.Expression, depth: number): boolean {
  const node = withoutParentheses(expression);
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].some((each) => takesTypeFromContext(each, depth));
  if (ts.isArrayLiteralExpression(node))
    return depth > 0 || node.elements.some((each) => takesTypeFromContext(each, 1));
  if (ts.isObjectLiteralExpression(node))
    return node.properties.some((each) =>
      ts.isPropertyAssignment(each) ? takesTypeFromContext(each.initializer, 1) : ts.isFunctionLike(each),
    );
  return isCallback(node) || ts.isTemplateExpression(node) || (!isCast(node) && literalOf(node)?.value != null);
}

/** A value that is typed `in context` takes its type from an annotation just as it did when it was pushed. */
function* keepType(now: Nested, trial: Trial, typed?: 'in context'): Objections {
  const { change, types } = trial;
  const { checker } = types;
  const { site } = change;
  const { was, isDeclared } =
    site.kind === 'loop'
      ? typeOfCollector(site, now, types)
      : { was: [peeled(types.typeOf(site.node).getNonNullableType(), now.depth, checker)], isDeclared: false };
  const before = was.filter((each) => each !== undefined);
  const wasAny = before.some(isAny);
  const reliance = new Reliance(types, wasAny, site.kind === 'loop' ? site.node : undefined);
  const literal = { ...now, members: literalsOf(change.result, types) ?? now.members };
  const isSame = before.length > 0 && areSame(before, now.members, checker);
  if (site.kind === 'expression' && isSame) return;

  const fitOfLoop = ({ place }: Collector): Fit => {
    if (isDeclared) return typed || isCovered(literal.members, before, checker) ? 'fits' : 'breaks';
    const fit = ts.isIdentifier(place) ? reliance.ofName(place, now) : 'shows';
    // An array without a type took its type from whatever was put in it, later on too.
    return isSame && fit === 'shows' ? 'fits' : fit;
  };
  const fit = site.kind === 'loop' ? fitOfLoop(site.collector) : reliance.at(site.node, literal);
  if (fit === 'fits' || (fit === 'shows' && change.repairs !== undefined)) return;

  const subject = site.kind === 'loop' ? site.collector.place : site.node;
  if (before.length === 0) return yield lost(subject);
  const isComparable = isCovered(now.members, before, checker) || isCovered(before, now.members, checker);
  const element = !isSame && !wasAny && isComparable && !isJavaScript(site.node) ? spell(before, trial) : undefined;
  if (element !== undefined)
    trial.kept.resultType = (/^[\w.]+$/.test(element) ? element : `(${element})`) + '[]'.repeat(now.depth);
  else if (fit === 'breaks' || holdsOnlyNothing(now)) yield lost(subject);
  else yield doubt('loses-a-type', `${quoted(subject)} will have a narrower type than it has now`);
}

/** A matrix of nulls is made to be filled with something else. */
const holdsOnlyNothing = ({ members }: Nested): boolean =>
  members.every(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined));

/** Where its place asks for a type, a literal keeps its own. */
function literalsOf(result: Result, types: Types): ts.Type[] | undefined {
  if (result.of !== 'cells' || result.row.kind !== 'filled' || result.row.type) return undefined;
  return [types.typeOf(result.row.filler)];
}

/** The type of the elements that the loop's collection had, and whether the result is still declared with that. */
function typeOfCollector(
  { collector: { place, creation, initial }, additions }: LoopSite,
  now: Nested,
  types: Types,
): { was: (ts.Type | undefined)[]; isDeclared: boolean } {
  const { checker } = types;
  const name = ts.isVariableDeclaration(creation) ? creation.name : place;
  const declaration = declarationOf(name);
  const isBare =
    declaration !== undefined &&
    ts.isVariableDeclaration(declaration) &&
    !isTyped(declaration) &&
    (!declaration.initializer || declaration.initializer === initial);
  if (isBare && ts.isArrayLiteralExpression(initial) && types.strictness().infersArrays) {
    const pushed = [...additions].flatMap(
      (each) => methodCallOf(each.parent.parent)?.args.filter((value) => !ts.isSpreadElement(value)) ?? [],
    );
    const members = pushed.length > 0 ? pushed.map((value) => types.typeOf(value)) : now.members;
    return {
      was: members.map((each) => peeled(checker.getBaseTypeOfLiteralType(each), now.depth - 1, checker)),
      isDeclared: false,
    };
  }
  const declared = ts.isVariableDeclaration(creation)
    ? types.typeOf(name)
    : types.typeOf((creation.expression as ts.BinaryExpression).left);
  const isDeclared = !isBare || writtenTypeOf(initial) !== undefined;
  const list = membersOf(checker.getNonNullableType(declared)).find((each) => isAny(each) || checker.isArrayType(each));
  return { was: [isBare && !isDeclared ? checker.getAnyType() : list && peeled(list, now.depth, checker)], isDeclared };
}
