import { expectFunction, listOf } from './arguments.js';

/**
 * A new array without the elements at the end for which `predicate` holds. They are tested from the last one back.
 *
 * @example dropRightWhile([1, 2, 3, 5], (x) => x % 2 === 1) // [1, 2]
 */
export function dropRightWhile<S extends readonly unknown[]>(
  source: S,
  predicate: (element: S[number], index: number, source: S) => unknown,
): S[number][];
export function dropRightWhile<T>(
  source: Iterable<T>,
  predicate: (element: T, index: number, source: readonly T[]) => unknown,
): T[];
export function dropRightWhile<T>(
  source: Iterable<T>,
  predicate: (element: T, index: number, source: readonly T[]) => unknown,
): T[] {
  const list = listOf('source', source);
  expectFunction('predicate', predicate);
  for (let i = list.length - 1; i >= 0; i--) {
    if (!predicate(list[i] as T, i, list)) return list.slice(0, i + 1);
  }
  return [];
}
