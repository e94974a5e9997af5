import ts from 'typescript';

/** Whether either type can stand for the other, with `any` in the same places. */
export function areAlike(checker: ts.TypeChecker, was: ts.Type, is: ts.Type): boolean {
  const anyIn = (type: ts.Type) => [...new Set(placesOfAny(checker, type))].sort().join();
  return checker.isTypeAssignableTo(was, is) && checker.isTypeAssignableTo(is, was) && anyIn(was) === anyIn(is);
}

/** Where in a type there is `any`, which assignability cannot tell. */
function placesOfAny(checker: ts.TypeChecker, type: ts.Type, path = 'result', depth = 0): string[] {
  const within = (inner: ts.Type, step: string) => placesOfAny(checker, inner, path + step, depth + 1);
  if (type.flags & ts.TypeFlags.Any) return [path];
  if (depth > 6) return [];
  if (type.isUnionOrIntersection()) return type.types.flatMap((member) => within(member, ''));
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference)
    return checker.getTypeArguments(type as ts.TypeReference).flatMap((each, at) => within(each, `<${at}>`));
  if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Interface) return [];
  return [
    ...type.getProperties().flatMap((each) => within(checker.getTypeOfSymbol(each), `.${each.name}`)),
    ...checker.getIndexInfosOfType(type).flatMap((each) => within(each.type, '[]')),
    ...type.getCallSignatures().flatMap((each) => within(each.getReturnType(), '()')),
  ];
}
