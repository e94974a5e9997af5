import ts from 'typescript';
import { isAny, membersOf } from '../../facts/shape-of-type.js';
import type { Lookup } from '../../forms/sweeps/lookup.js';
import type { Sweep } from '../../forms/sweeps/sweep.js';
import { resultsOf } from '../../syntax/control-flow.js';
import { literalOf } from '../../syntax/literals.js';
import { isCallback, isCast, isChoice, quoted, withoutParentheses } from '../../syntax/nodes.js';
import { refusal, type Objections } from '../objection.js';
import type { Trial } from '../trial.js';
import { isDeclaredWithType, keepType, lost, narrower } from './keep.js';
import { areSame, peeled } from './nested.js';
import { widenedTypeOf } from './result.js';

/** A sweep's body stays as it is, so it gives what it did if what it finds has the type that it had. */
export function* proveSweepType(sweep: Sweep, { calls, cursor, operation }: Lookup, trial: Trial): Objections {
  const { types } = trial;
  const { checker } = types;
  const { site, flattens, callback, pushes, subscripts } = sweep;
  const rows = types.heldBy(types.typeOf(cursor.source.node));
  const missing = operation.name === 'find' ? [checker.getUndefinedType()] : [];
  for (const call of rows.length > 0 ? calls : []) {
    const found = operation.name === 'find' ? [types.typeOf(call)] : types.heldBy(types.typeOf(call));
    if (!areSame([...found, ...missing], [...rows, ...missing], checker))
      yield refusal('loses-narrowing', `${quoted(call)} narrows the type of what it finds`);
  }

  if (site.kind === 'loop') {
    const values = [...pushes.values()];
    // Of several results, each literal keeps its own type.
    const members = values.map((value) => (values.length > 1 ? types.typeOf(value) : widenedTypeOf(value, types)));
    const unchecked =
      types.strictness().checksIndices && subscripts.find(({ parent }) => !ts.isNonNullExpression(parent));
    if (unchecked && !isDeclaredWithType(site.collector)) yield narrower(unchecked);
    return yield* keepType({ members, depth: 1 }, trial, 'as-pushed');
  }
  const type = types.typeOf(site.node).getNonNullableType();
  const [signature] = callback && isAny(type) ? types.typeOf(callback).getCallSignatures() : [];
  if (signature)
    return flattens
      ? yield lost(site.node)
      : yield* keepType({ members: [signature.getReturnType()], depth: 1 }, trial);
  // lodash maps a tuple to a tuple.
  if (!peeled(type, 1, checker)) yield lost(site.node);
  // The call has one place for a written type, and the callback's own takes it.
  const argument = (site.node as ts.CallExpression).typeArguments?.at(-1);
  if (argument && callback?.type && argument.getText() !== callback.type.getText()) yield lost(site.node);
  if (!flattens || !callback || callback.type) return;

  // `.flat()` after the call keeps the place's type from reaching the callback, and cannot flatten a type parameter.
  const parts = types
    .heldBy(type)
    .flatMap(membersOf)
    .flatMap((each) => (each.isIntersection() ? each.types : [each]));
  const isGeneric = parts.some(({ flags }) => flags & ts.TypeFlags.Instantiable);
  const needsContext =
    checker.getContextualType(site.node) !== undefined &&
    resultsOf(callback).some((each) => takesTypeFromContext(each, 0));
  if (isGeneric || needsContext || (site.node as ts.CallExpression).typeArguments) yield lost(site.node);
}

function takesTypeFromContext(expression: ts.Expression, depth: number): boolean {
  const node = withoutParentheses(expression);
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].some((each) => takesTypeFromContext(each, depth));
  if (isChoice(node)) return [node.left, node.right].some((each) => takesTypeFromContext(each, depth));
  if (ts.isArrayLiteralExpression(node))
    return depth > 0 || node.elements.some((each) => takesTypeFromContext(each, 1));
  if (ts.isObjectLiteralExpression(node))
    return node.properties.some((each) =>
      ts.isPropertyAssignment(each) ? takesTypeFromContext(each.initializer, 1) : ts.isFunctionLike(each),
    );
  return isCallback(node) || ts.isTemplateExpression(node) || (!isCast(node) && literalOf(node)?.value != null);
}
