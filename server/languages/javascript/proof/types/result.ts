/** The type of each call, from the types of its arguments. */
import ts from 'typescript';
import { isAny } from '../../facts/shape-of-type.js';
import type { Types } from '../../facts/types.js';
import type { Filled, Row, UniformRow } from '../../forms/sweeps/row.js';
import type { GapFill } from '../../forms/walks/gap-fill.js';
import { literalOf } from '../../syntax/literals.js';
import { isAccess, isCast, withoutParentheses } from '../../syntax/nodes.js';
import { isJavaScript } from '../../syntax/parse.js';
import { declarationOf } from '../../syntax/scopes.js';
import type { Result } from '../change.js';
import type { Objections } from '../objection.js';
import type { Trial } from '../trial.js';
import { proveEntriesType } from './entries.js';
import { keepType, lost } from './keep.js';
import { areSame, peeled } from './nested.js';
import { declaredTypeFor, Reliance } from './reliance.js';
import { proveSweepType } from './sweep.js';

export function* proveResultType(trial: Trial): Objections {
  const { change, types } = trial;
  const { checker } = types;
  const { result, site, source } = change;
  switch (result.of) {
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
      const members = typesInStore(result.fill, source?.node, types);
      return members ? yield* keepType({ members, depth: 1 }, trial) : yield lost(site.node);
    }
    case 'entries':
      return source && (yield* proveEntriesType(result.kind, result.key, source.node, trial));
    case 'cells': {
      const { row } = result;
      const literal = row.kind === 'filled' && !row.type ? [types.typeOf(row.filler)] : undefined;
      return yield* keepType({ members: typesOfCells(row, types), depth: 2 }, trial, literal);
    }
    case 'columns': {
      const [row] = source ? types.heldBy(types.typeOf(source.node)) : [];
      const cell = row && checker.isArrayType(row) ? row.getNumberIndexType() : undefined;
      return cell ? yield* keepType({ members: [cell], depth: 2 }, trial) : yield lost(site.node);
    }
    case 'steps':
      return yield* proveStepsType(result, trial);
    case 'own-rows':
      return yield* proveRowsType(result.matrix, trial);
  }
}

/** As a type argument is inferred from it: `0` gives `number`, and `on ? 0 : 1` gives `0 | 1`. */
export function widenedTypeOf(node: ts.Expression, types: Types): ts.Type {
  const type = types.typeOf(node);
  const declaration = declarationOf(withoutParentheses(node));
  const isInferred = declaration && ts.isVariableDeclaration(declaration) && !declaration.type;
  const written = withoutParentheses((isInferred && declaration.initializer) || node);
  const isEnumMember = (type.flags & ts.TypeFlags.EnumLiteral) !== 0 && !type.isUnion() && isAccess(written);
  const widens = isEnumMember || ts.isTemplateExpression(written) || (!isCast(written) && literalOf(written));
  return widens ? types.checker.getBaseTypeOfLiteralType(type) : type;
}

/** Given `any`, a union of stores or a function with several types, the compiler picks another overload or none. */
function typesInStore(
  { store, missing }: GapFill,
  domain: ts.Expression | undefined,
  types: Types,
): ts.Type[] | undefined {
  const { checker } = types;
  const filler = missing.kind === 'code' ? types.typeOf(missing.node) : checker.getUndefinedType();
  const owner = types.typeOf((store.kind === 'parallel' ? store.values : store.code).node);
  if (isAny(owner) || owner.isUnion()) return undefined;
  if (store.kind !== 'function') return types.heldBy(owner).length > 0 ? [...types.heldBy(owner), filler] : undefined;
  const [signature, overload] = owner.getCallSignatures();
  const hasPlainKeys = domain && !types.contentsOf(domain).includes('unknown') && !types.typeOf(domain).isUnion();
  const isPlain = signature && !overload && !signature.typeParameters && hasPlainKeys;
  return isPlain ? [checker.getNonNullableType(signature.getReturnType()), filler] : undefined;
}

function typesOfCells(row: Row | UniformRow, types: Types): ts.Type[] {
  if (row.kind === 'filled')
    return [row.type ? types.checker.getTypeFromTypeNode(row.type) : widenedTypeOf(row.filler, types)];
  return [peeled(types.typeOf(row.sweep.site.node), 1, types.checker) ?? types.checker.getAnyType()];
}

/** `scan` has one type for the seed and for each step, which a cast would change. So they must all have had it. */
function* proveStepsType({ seed, next, declared }: Extract<Result, { of: 'steps' }>, trial: Trial): Objections {
  const { change, types } = trial;
  const { checker } = types;
  const { site } = change;
  const first = seed ? widenedTypeOf(seed, types) : checker.getNumberType();
  const running = declared ? checker.getTypeFromTypeNode(declared) : first;
  const steps = next.map((each) => widenedTypeOf(each, types));
  if (!areSame(steps, [running], checker)) return yield lost(site.node);
  yield* keepType({ members: [running], depth: 1 }, trial);
  if (trial.kept.resultType !== undefined) yield lost(site.node);
}

/** The rows that `fill` put in were `any`. Those that `Array.from` makes have the type of their own code. */
function* proveRowsType({ filler, type }: Filled, trial: Trial): Objections {
  const { change, types } = trial;
  const { node } = change.site;
  if (type ?? (ts.isExpression(node) && declaredTypeFor(node, types))) return;
  if (ts.isArrayLiteralExpression(filler) && filler.elements.length === 0) {
    trial.kept.rowType = 'any[]';
    return isJavaScript(filler) ? yield lost(node) : undefined;
  }
  const cell = peeled(types.typeOf(filler), 1, types.checker);
  yield* keepType(cell ? { members: [cell], depth: 2 } : { members: [types.checker.getAnyType()], depth: 1 }, trial);
}
