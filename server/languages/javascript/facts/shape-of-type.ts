import ts from 'typescript';
import { isBuiltIn } from '../project/standard-library.js';
import { shapeNamed, type Shape } from './shape.js';

const { TypeFlags: Flags } = ts;

export const membersOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

export const isAny = (type: ts.Type): boolean => (type.flags & Flags.Any) !== 0;

export function shapesOfType(type: ts.Type, checker: ts.TypeChecker): Shape[] {
  const members = membersOf(type).flatMap((member) => membersOf(checker.getBaseConstraintOfType(member) ?? member));
  return [...new Set(members.map((member) => shapeOf(member, checker)))];
}

const PRIMITIVES: readonly [ts.TypeFlags, Shape][] = [
  [Flags.Any | Flags.Unknown | Flags.Never | Flags.NonPrimitive | (Flags.Instantiable & ~Flags.StringLike), 'unknown'],
  [Flags.StringLike, 'string'],
  [Flags.NumberLike, 'number'],
  [Flags.BooleanLike, 'boolean'],
  [Flags.BigIntLike, 'bigint'],
  [Flags.Null, 'null'],
  [Flags.VoidLike, 'undefined'],
  [Flags.ESSymbolLike, 'other'],
];

function shapeOf(type: ts.Type, checker: ts.TypeChecker): Shape {
  const parts = type.isIntersection() ? type.types : [type];
  const primitive = PRIMITIVES.find(([flags]) => parts.some((part) => part.flags & flags));
  const builtIn = primitive?.[1] ?? parts.map((part) => builtInShapeOf(part, checker)).find(Boolean);
  if (builtIn) return builtIn;
  if (type.getCallSignatures().length > 0) return 'function';
  if (type.getProperty('length')) return type.getNumberIndexType() ? 'array-like' : 'other';
  const isClass = ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  if (isClass || type.getProperty('forEach')) return 'other';
  // `{}` admits 0 and '' too.
  const admitsPrimitives = [checker.getNumberType(), checker.getStringType()].some((each) =>
    checker.isTypeAssignableTo(each, type),
  );
  return admitsPrimitives ? 'unknown' : 'record';
}

/** A built-in, or an interface that extends one. A type that only has the same members is not known to be one. */
function builtInShapeOf(type: ts.Type, checker: ts.TypeChecker): Shape | undefined {
  if (checker.isTupleType(type)) return 'array';
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Interface) || symbol.flags & ts.SymbolFlags.Class) return undefined;
  const named = shapeNamed(symbol.name);
  if (named && symbol.declarations?.some(isBuiltIn)) return named;
  const bases = checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
  return bases.map((base) => builtInShapeOf(base, checker)).find(Boolean);
}
