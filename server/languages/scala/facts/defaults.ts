import { refuse } from '../inquiry.js';
import { is, subtreeOf, textOf, type Node } from '../syntax/tree.js';
import { typeExpectedOf } from './context.js';
import { elementOf, isNumeric, isOneOf, isSameType, type Type } from './type.js';
import { typeOf } from './types.js';

/** `getOrElse` types its default once the values' type is settled. The helper settles both at once. */
export function expectSameInference(values: Type | undefined, missing: Node, site: Node): void {
  const type = typeOf(missing);
  if (isSameType(values, type)) return;
  // Whether a `0` among Doubles becomes `0.0`.
  if (isNumeric(values) && isNumeric(type)) refuse('type-differs');
  // A bare `Set.empty` takes its element type from the values, or else from the type declared for the result.
  const takesTypeFromContext = subtreeOf(missing).some(
    (each) => isInferredCreation(each) && !isOneOf(typeOf(each), ['List', 'Vector', 'Seq', 'IndexedSeq', 'Option']),
  );
  if (takesTypeFromContext && !elementOf(typeExpectedOf(site))) refuse('type-differs');
}

/** `Set.empty`, `Set(1)` or `new HashSet`, with no type arguments. */
function isInferredCreation(node: Node): boolean {
  if (is(node, 'Term.Select')) return node.name.value === 'empty' && !is(node.parent, 'Term.ApplyType');
  const created = is(node, 'Term.Apply') ? node.fun : is(node, 'Term.New') ? node.init.tpe : undefined;
  return created !== undefined && /(Set|Map|Array|Buffer|Queue)$/.test(textOf(created));
}
