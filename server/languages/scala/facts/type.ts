import type { Node } from '../syntax/tree.js';

/** A static type, as far as the file shows it. Where it shows nothing, the type is `undefined`. */
export interface Type {
  /** A container's name if it is that container, and never otherwise: a `java.util.List` is not named `List`. */
  readonly name: string;
  readonly args: readonly (Type | undefined)[];
  /** The class or object, if it is in this file. */
  readonly declaration?: Node;
  /** Only a method's name suggests it, as `groupBy` on something unknown suggests a Map. */
  readonly isGuess?: boolean;
}

export const named = (name: string, ...args: (Type | undefined)[]): Type => ({ name, args });

export const SEQUENCES = [
  'List',
  'Vector',
  'Array',
  'Seq',
  'IndexedSeq',
  'Range',
  'ArrayBuffer',
  'ListBuffer',
  'Iterator',
] as const;
export const MAPS = ['Map', 'mutable.Map'] as const;

/** The types on which the helper gives the very type that the long way round gave. */
export type Container = (typeof SEQUENCES)[number] | (typeof MAPS)[number] | 'String';

export const isOneOf = (type: Type | undefined, names: readonly string[]): type is Type & { name: Container } =>
  type !== undefined && names.includes(type.name);

const isLibrary = (type: Type | undefined, names: RegExp): boolean =>
  type !== undefined && !type.declaration && names.test(type.name);

export const isAnyMap = (type: Type | undefined): boolean =>
  isLibrary(type, /^(mutable\.)?(Hash|Sorted|Tree|List|LinkedHash|Vector|Seq|Trie)?Map$/);

/** Whether it can be passed as an `Iterable`, and gone through more than once. */
export const isIterable = (type: Type | undefined): boolean =>
  isAnyMap(type) ||
  (isOneOf(type, [...SEQUENCES, 'String']) && type.name !== 'Iterator') ||
  isLibrary(type, /^(mutable\.)?(Iterable|(Indexed)?Seq|(Hash|Sorted|Tree)?Set|Buffer|Queue|Stream|LazyList)$/);

export const isMutable = (type: Type | undefined): boolean =>
  isLibrary(type, /^(mutable\..*|Array|\w*Buffer|TrieMap|LinkedHashMap|Iterator)$/);

export const isNumeric = (type: Type | undefined): boolean =>
  isLibrary(type, /^(Byte|Short|Char|Int|Long|Float|Double|BigInt|BigDecimal)$/);

export function elementOf(type: Type | undefined): Type | undefined {
  if (type?.name === 'String') return named('Char');
  if (type && isAnyMap(type)) return named('Tuple', type.args[0], type.args[1]);
  return isIterable(type) || type?.name === 'Iterator' ? type?.args[0] : undefined;
}

/** Whether both are known throughout, and alike. */
export function isSameType(a: Type | undefined, b: Type | undefined): boolean {
  if (!a || a.name !== b?.name || a.args.length !== b.args.length) return false;
  return a.args.every((argument, position) => isSameType(argument, b.args[position]));
}
